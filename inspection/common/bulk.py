"""Write rows at the database's own speed. Building an ORM statement takes far longer than running it."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache
from operator import attrgetter
from typing import Any, NamedTuple

from django.db import DEFAULT_DB_ALIAS, DatabaseError, connections, transaction
from django.db.models import FileField, JSONField, Model
from pydantic_core import to_json

from inspection.common.models import AppendOnly, AppendOnlyError
from inspection.common.prepared import preparing_cursor

# COPY takes longer to begin.
_MOST_INSERTED = 4


class _Columns(NamedTuple):
    table: str
    names: list[str]
    # By position, for those that the driver does not take as they are.
    converters: list[tuple[int, Callable[[Any], Any]]]

    def stored(self, values: Iterable[Any]) -> list[Any]:
        row = list(values)
        for at, convert in self.converters:
            if row[at] is not None:
                row[at] = convert(row[at])
        return row

    def target(self) -> str:
        return f"{self.table} ({', '.join(self.names)})"

    def inserting(self, rows: int = 1) -> str:
        marks = f"({', '.join(['%s'] * len(self.names))})"
        return f"INSERT INTO {self.target()} VALUES {', '.join([marks] * rows)}"


def _as_json(value: object) -> str:
    return to_json(value).decode()


@cache
def _columns(vendor: str, model: type[Model], names: tuple[str, ...]) -> _Columns:
    connection = connections[DEFAULT_DB_ALIAS]
    fields: list[Any] = [model._meta.get_field(name) for name in names]

    def converter(field: Any) -> Callable[[Any], Any] | None:
        if vendor != "postgresql":
            return lambda value: field.get_db_prep_save(value, connection)
        return _as_json if isinstance(field, JSONField) else str if isinstance(field, FileField) else None

    converters = [(at, convert) for at, field in enumerate(fields) if (convert := converter(field))]
    quote = connection.ops.quote_name
    return _Columns(quote(model._meta.db_table), [quote(field.column) for field in fields], converters)


@cache
def _given_fields(model: type[Model]) -> tuple[str, ...]:
    return tuple(field.attname for field in model._meta.concrete_fields if field is not model._meta.auto_field)


def insert(rows: Sequence[Model]) -> None:
    """Rows of one model. One whose id the database gives is not told it."""
    if not rows:
        return
    names = _given_fields(model := type(rows[0]))
    values = map(attrgetter(*names), rows)
    if len(rows) > _MOST_INSERTED:
        insert_rows(model, names, values)
    else:
        columns = _columns(connections[DEFAULT_DB_ALIAS].vendor, model, names)
        _execute(columns.inserting(len(rows)), [value for row in values for value in columns.stored(row)])
    for row in rows:
        row._state.adding, row._state.db = False, DEFAULT_DB_ALIAS


def insert_rows(model: type[Model], names: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    """Each row has a value of the field's own type for each name. No default is filled in, and nothing is validated.

    `rows` may be a generator, but must make no query.
    """
    connection = connections[DEFAULT_DB_ALIAS]
    columns = _columns(connection.vendor, model, tuple(names))
    stored: Any = map(columns.stored, rows)
    with transaction.atomic(savepoint=False), connection.cursor() as cursor, connection.wrap_database_errors:
        if connection.vendor == "postgresql":
            connection.validate_no_broken_transaction()
            with cursor.copy(f"COPY {columns.target()} FROM STDIN") as copy:
                for row in stored:
                    copy.write_row(row)
        else:
            cursor.executemany(columns.inserting(), stored)


def update(row: Model, names: Sequence[str]) -> None:
    """As `save(update_fields=names)`. Name a foreign key by its `_id`."""
    if isinstance(row, AppendOnly):
        raise AppendOnlyError(type(row).__name__)
    with_key = (*names, row._meta.pk.attname)
    columns = _columns(connections[DEFAULT_DB_ALIAS].vendor, type(row), with_key)
    *changes, key = (f"{name} = %s" for name in columns.names)
    values = columns.stored(getattr(row, name) for name in with_key)
    if not _execute(f"UPDATE {columns.table} SET {', '.join(changes)} WHERE {key}", values):
        raise DatabaseError(f"{type(row).__name__} {row.pk} is gone")


def _execute(statement: str, values: list[Any]) -> int:
    with transaction.mark_for_rollback_on_error(), preparing_cursor() as cursor:
        cursor.execute(statement, values)
        return int(cursor.rowcount)
