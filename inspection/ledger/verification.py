"""Hold what is stored against what the ledger says was written. Its findings are for an administrator, in English."""

import hashlib
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any
from uuid import UUID

from django.apps import apps
from django.db import connection, transaction
from django.db.models import Model

from inspection.ledger.covers import Cover, cover
from inspection.ledger.models import Action, Chain, Entry

# For each row, by field, the latest cover and the number of the entry that gave it.
Vouched = dict[tuple[str, str], dict[str, tuple[Cover, int]]]


@cache
def _models_under(subject_type: str) -> list[tuple[type[Model], str]]:
    paths = [(model, getattr(model, "ledger_paths", {})) for model in apps.get_models()]
    return [(model, lookups[subject_type]) for model, lookups in paths if subject_type in lookups]


def alterations(subject_type: str, subject_id: UUID, *, files: bool = False) -> Iterator[str]:
    """Each way in which one subject differs from its chain. The caller keeps writers out meanwhile."""
    vouched: Vouched = {}
    head, last = "", None
    for last in Entry.objects.filter(subject_id=subject_id).order_by("number"):
        if last.digest != last.digest_after(head):
            yield f"ledger entry {last.number} ({last.action}) was altered, or the one before it was removed"
        head = last.head()
        for given in map(Cover._make, last.covers):
            vouched.setdefault((given.model, given.row), {})[given.field] = given, last.number
    chain = Chain.objects.filter(subject_id=subject_id).values_list("subject_type", "length", "head").first()
    if chain != (last and (subject_type, last.number, head)):
        yield "the end of its ledger was altered or removed"
    if last and last.action == Action.DELETED:
        vouched.clear()

    for model, lookup in _models_under(subject_type):
        for row in model._default_manager.filter(**{lookup: subject_id}):
            yield from _row_alterations(row, vouched.pop((model._meta.label_lower, str(row.pk)), {}))
            if files and hasattr(row, "sha256") and not _file_is_intact(row):
                yield f"the file of {model._meta.model_name} {row.pk} is missing or was altered"
    for (label, pk), fields in vouched.items():
        yield f"{label.partition('.')[2]} {pk} of entry {min(number for _, number in fields.values())} was removed"


def _row_alterations(row: Model, fields: dict[str, tuple[Cover, int]]) -> Iterator[str]:
    name = f"{row._meta.model_name} {row.pk}"
    if not fields:
        yield f"{name} was added with no ledger entry"
    for field, (given, number) in fields.items():
        if cover(row, field) != given:
            yield f"{name} was altered after entry {number}" + (f", in {field}" if field else "")


def _file_is_intact(row: Any) -> bool:
    try:
        with row.file.open("rb") as stream:
            return bool(hashlib.file_digest(stream, "sha256").hexdigest() == row.sha256)
    except OSError:
        return False


def every_subject() -> Iterator[tuple[str, UUID]]:
    """Also those whose chain is gone."""
    yield from Chain.objects.order_by("subject_type", "subject_id").values_list("subject_type", "subject_id")
    chained = Chain.objects.values("subject_id")
    unchained = Entry.objects.exclude(subject_id__in=chained).order_by()
    yield from unchained.values_list("subject_type", "subject_id").distinct()
    for model in apps.get_models():
        for subject_type, lookup in getattr(model, "ledger_paths", {}).items():
            rows = model._default_manager.exclude(**{f"{lookup}__in": chained}).exclude(**{lookup: None})
            for subject_id in rows.order_by().values_list(lookup, flat=True).distinct():
                yield subject_type, subject_id


def key_fits() -> bool:
    """False when the seal key is not the one that this ledger was written with."""
    firsts = list(Entry.objects.filter(number=1)[:3])
    return not firsts or any(entry.digest == entry.digest_after("") for entry in firsts)


@contextmanager
def one_moment() -> Iterator[None]:
    """Read the database as it stood at one moment, without holding up those who write."""
    if connection.in_atomic_block:
        yield
    elif connection.vendor == "postgresql":
        with transaction.atomic(), connection.cursor() as cursor:
            cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
            yield
    else:
        # Django's own transactions take SQLite's write lock.
        with connection.cursor() as cursor:
            cursor.execute("BEGIN DEFERRED")
            try:
                yield
            finally:
                cursor.execute("ROLLBACK")
