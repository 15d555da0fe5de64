"""Hold what is stored against what the ledger says was written. Its findings are for an administrator, in English."""

import hashlib
from bisect import insort
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any
from uuid import UUID

from django.apps import apps
from django.db.models import Exists, F, Model, OuterRef, QuerySet

from inspection.common.digests import digest_of
from inspection.ledger.covers import Cover, cover
from inspection.ledger.models import Action, Chain, Entry

# For each row, by field, the latest cover and the number of the entry that gave it.
Vouched = dict[tuple[str, str], dict[str, tuple[Cover, int]]]
# By a row's key and a property's name, the value.
Joined = dict[tuple[Any, str], Any]

# Covered properties that would each cost a query for every row: where they are read from, and whether they list ids.
_JOINED = {
    "lots.lot": {"member_ids": ("members", True), "batch_ids": ("batches", True)},
    "programmes.member": {"level": ("floor__level", False)},
}


@cache
def _models_under(subject_type: str) -> list[tuple[type[Model], str]]:
    paths = [(model, getattr(model, "ledger_paths", {})) for model in apps.get_models()]
    return [(model, lookups[subject_type]) for model, lookups in paths if subject_type in lookups]


def alterations(subject_type: str, subject_id: UUID, *, files: bool = False) -> Iterator[str]:
    """Each way in which one subject differs from its chain. The caller keeps writers out meanwhile."""
    return (fault for _subject, fault in alterations_among(subject_type, [UUID(str(subject_id))], files=files))


def alterations_among(subject_type: str, ids: Sequence[UUID], *, files: bool = False) -> Iterator[tuple[UUID, str]]:
    """The same for many subjects of a type, in as few queries as for one."""
    entries, vouched = defaultdict(list), defaultdict[UUID, Vouched](dict)
    for entry in Entry.objects.filter(subject_id__in=ids).order_by("subject_id", "number"):
        entries[entry.subject_id].append(entry)
    ends = Chain.objects.filter(subject_id__in=ids).values_list("subject_id", "subject_type", "length", "head")
    end_of = {end[0]: end[1:] for end in ends}
    for subject in ids:
        for fault in _chain_alterations(subject_type, entries.pop(subject, []), end_of.get(subject), vouched[subject]):
            yield subject, fault

    for model, lookup in _models_under(subject_type):
        label = model._meta.label_lower
        rows = model._default_manager.filter(**{f"{lookup}__in": ids})
        joined = _joined_values(rows) if len(ids) > 1 else {}
        row: Any
        for row in rows.annotate(ledger_subject=F(lookup)):
            subject = row.ledger_subject
            for fault in _row_alterations(row, vouched[subject].pop((label, str(row.pk)), {}), joined):
                yield subject, fault
            if files and hasattr(row, "sha256") and not _file_is_intact(row):
                yield subject, f"the file of {model._meta.model_name} {row.pk} is missing or was altered"
    for subject, unmet in vouched.items():
        for (label, pk), fields in unmet.items():
            first = min(number for _, number in fields.values())
            yield subject, f"{label.partition('.')[2]} {pk} of entry {first} was removed"


def _chain_alterations(subject_type: str, entries: list[Entry], end: object, vouched: Vouched) -> Iterator[str]:
    """It fills in `vouched` as it goes."""
    head, last = "", None
    for last in entries:
        if last.digest != last.digest_after(head):
            yield f"ledger entry {last.number} ({last.action}) was altered, or the one before it was removed"
        head = last.head()
        for given in map(Cover._make, last.covers):
            vouched.setdefault((given.model, given.row), {})[given.field] = given, last.number
    if end != (last and (subject_type, last.number, head)):
        yield "the end of its ledger was altered or removed"
    if last and last.action == Action.DELETED:
        vouched.clear()


def _joined_values(rows: QuerySet[Any]) -> Joined:
    joined: Joined = {}
    for name, (lookup, lists_ids) in _JOINED.get(rows.model._meta.label_lower, {}).items():
        for pk, value in rows.order_by().values_list("pk", lookup):
            if not lists_ids:
                joined[pk, name] = value
            elif value is None:
                joined[pk, name] = []
            else:
                insort(joined.setdefault((pk, name), []), str(value))
    return joined


def _row_alterations(row: Model, fields: dict[str, tuple[Cover, int]], joined: Joined) -> Iterator[str]:
    name = f"{row._meta.model_name} {row.pk}"
    if not fields:
        yield f"{name} was added with no ledger entry"
    for field, (given, number) in fields.items():
        if joined and (key := (row.pk, field)) in joined and digest_of(joined[key])[:32] == given.digest:
            continue
        if cover(row, field) != given:
            yield f"{name} was altered after entry {number}" + (f", in {field}" if field else "")


def _file_is_intact(row: Any) -> bool:
    try:
        with row.file.open("rb") as stream:
            return bool(hashlib.file_digest(stream, "sha256").hexdigest() == row.sha256)
    except OSError:
        return False


def every_subject() -> Iterator[tuple[str, UUID]]:
    """Each once, and last those whose chain is gone."""
    yield from Chain.objects.order_by("subject_type", "subject_id").values_list("subject_type", "subject_id").iterator()
    unchained = set(_unchained(Entry.objects.all(), "subject_id").values_list("subject_type", "subject_id"))
    for model in apps.get_models():
        for subject_type, lookup in getattr(model, "ledger_paths", {}).items():
            ids = _unchained(model._default_manager.all(), lookup).values_list(lookup, flat=True)
            unchained.update((subject_type, each) for each in ids)
    yield from sorted(unchained)


def _unchained(rows: QuerySet[Any], lookup: str) -> QuerySet[Any]:
    # Not NOT IN, which takes PostgreSQL days once the chains outgrow its working memory.
    chain = Chain.objects.filter(subject_id=OuterRef(lookup))
    return rows.filter(~Exists(chain), **{f"{lookup}__isnull": False}).order_by().distinct()


def key_fits() -> bool:
    """False when the seal key is not the one that this ledger was written with."""
    # The first release's columns, so that a backup can ask before `migrate` has added any.
    columns = "subject_type", "subject_id", "number", "actor", "action", "detail", "covers", "at", "digest"
    firsts = list(Entry.objects.filter(number=1).only(*columns)[:3])
    return not firsts or any(entry.digest == entry.digest_after("") for entry in firsts)
