"""Copy a house or a batch with all its rows, under new ids, codes and dates, and with a ledger that verifies.

Entering 100,000 houses through the services would take hours. So rows are copied as text, and each digest is worked
out again from the text that it was made of.
"""

import hashlib
import hmac
import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from datetime import date, timedelta
from uuid import UUID, uuid4

from django.apps import apps
from django.conf import settings
from django.db import connection
from django.db.models import Model

from inspection.common.digests import canonical
from inspection.ledger.covers import Cover, contents
from inspection.ledger.models import Chain, Entry
from inspection.signatures.models import SignOff

# What stands in a copy for each id, code, digest and day of the original.
Renaming = dict[str, str]
Lines = dict[type[Model], list[str]]
_DAY = r"\d{4}-\d\d-\d\d(?=[T ]\d\d:)"
_NAMES = re.compile(rf"([0-9a-f]{{8}}-[0-9a-f-]{{27}}|[0-9a-f]{{64}}|[0-9a-f]{{32}}|\b[HB]\d{{5,6}}\b|{_DAY})")


class _Text:
    def __init__(self, text: str) -> None:
        self._parts = _NAMES.split(text)
        self.names = self._parts[1::2]

    def renamed(self, names: Renaming) -> str:
        self._parts[1::2] = map(names.get, self.names, self.names)
        return "".join(self._parts)


def _plain_digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:32]


def _keyed_digest(text: str) -> str:
    return hmac.digest(settings.SEAL_KEY.encode(), text.encode(), "sha256").hex()


def _columns(model: type[Model]) -> str:
    given = (field for field in model._meta.concrete_fields if field is not model._meta.auto_field)
    return ", ".join(f'"{field.column}"' for field in given)


def _dumped(model: type[Model], rows: list[Model]) -> str:
    table, key = model._meta.db_table, model._meta.pk.column
    query = f"COPY (SELECT {_columns(model)} FROM {table} WHERE {key} = ANY(%s) ORDER BY {key}) TO STDOUT"
    with connection.cursor() as cursor, cursor.copy(query, [[row.pk for row in rows]]) as copy:
        return b"".join(copy).decode()


def _rows_under(subjects: list[Model]) -> Iterator[Model]:
    for model in apps.get_models():
        for subject_type, lookup in getattr(model, "ledger_paths", {}).items():
            keys = [subject.pk for subject in subjects if subject._meta.model_name == subject_type]
            yield from model._default_manager.filter(**{f"{lookup}__in": keys})


def _digests(rows: list[Model], entries: list[Entry]) -> Iterator[tuple[str, Callable[[str], str], object]]:
    """Each with how it is made and of what, and none before those that it rests on."""
    by_key = {(row._meta.label_lower, str(row.pk)): row for row in rows}
    heads: dict[UUID, str] = defaultdict(str)
    for entry in entries:
        for given in map(Cover._make, entry.covers):
            row = by_key[given.model, given.row]
            if isinstance(row, SignOff):
                yield row.seal, _keyed_digest, ("seal", contents(row, but="seal"))
            value = getattr(row, given.field) if given.field else contents(row)
            if _plain_digest(canonical(value).decode()) == given.digest:
                yield given.digest, _plain_digest, value
        yield entry.digest, _keyed_digest, entry.digested_after(heads[entry.subject_id])
        heads[entry.subject_id] = entry.head()
        yield entry.head(), _keyed_digest, ("head", entry.digest)


class Original:
    """`subjects` have chains. `links` are their rows that no ledger covers, and rows of `but` are not copied."""

    def __init__(self, subjects: list[Model], links: Iterable[Model] = (), but: Iterable[Model] = ()) -> None:
        keys = [subject.pk for subject in subjects]
        entries = list(Entry.objects.filter(subject_id__in=keys))
        rows = list(dict.fromkeys([*subjects, *_rows_under(subjects), *links]))
        by_model = defaultdict(list)
        for row in {*rows, *entries, *Chain.objects.filter(subject_id__in=keys)} - set(but):
            by_model[type(row)].append(row)
        self._tables = {model: _Text(_dumped(model, own)) for model, own in by_model.items()}
        # In order, so that a sorted list of them stays sorted.
        self._ids = sorted({str(row.pk) for row in rows if isinstance(row.pk, UUID)})
        self._days = {name for text in self._tables.values() for name in text.names if len(name) == 10}
        made = ((old, make, _Text(canonical(value).decode())) for old, make, value in _digests(rows, entries))
        self._digests = [(old, make, text) for old, make, text in made if text.names]

    def new_names(self, days_ago: int = 0) -> Renaming:
        ids = dict(zip(self._ids, sorted(str(uuid4()) for _id in self._ids), strict=True))
        return ids | {day: str(date.fromisoformat(day) - timedelta(days_ago)) for day in self._days}

    def copy_into(self, lines: Lines, names: Renaming) -> None:
        for old, make, text in self._digests:
            names[old] = names.get(old) or make(text.renamed(names))
        for model, text in self._tables.items():
            lines.setdefault(model, []).append(text.renamed(names))


def store(lines: Lines) -> None:
    """Call it in a transaction, as the rows refer to each other."""
    for model, own in lines.items():
        statement = f"COPY {model._meta.db_table} ({_columns(model)}) FROM STDIN"
        with connection.cursor() as cursor, cursor.copy(statement) as copy:
            copy.write("".join(own))
