"""Add rows at the database's own speed. Building an ORM statement takes far longer than running it."""

import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, partial
from operator import attrgetter
from typing import Any

from django.db import DEFAULT_DB_ALIAS, connections, transaction
from django.db.models import FileField, JSONField, Model


def insert(rows: Sequence[Model]) -> None:
    """Rows of one model. One whose id the database gives is not told it."""
    if not rows:
        return
    names = _given_fields(type(rows[0]))
    insert_rows(type(rows[0]), names, map(attrgetter(*names), rows))
    for row in rows:
        row._state.adding, row._state.db = False, DEFAULT_DB_ALIAS


@cache
def _given_fields(model: type[Model]) -> tuple[str, ...]:
    return tuple(field.attname for field in model._meta.concrete_fields if field is not model._meta.auto_field)


def insert_rows(model: type[Model], names: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    """Each row has a value of the field's own type for each name. No default is filled in, and nothing is validated.

    `rows` may be a generator, but must make no query.
    """
    connection = connections[DEFAULT_DB_ALIAS]
    fields: list[Any] = [model._meta.get_field(name) for name in names]
    quote = connection.ops.quote_name
    target = f"{quote(model._meta.db_table)} ({', '.join(quote(field.column) for field in fields)})"
    with transaction.atomic(savepoint=False), connection.cursor() as cursor, connection.wrap_database_errors:
        if connection.vendor == "postgresql":
            connection.validate_no_broken_transaction()
            with cursor.copy(f"COPY {target} FROM STDIN") as copy:
                for row in _converted(rows, [_for_copy(field) for field in fields]):
                    copy.write_row(row)
        else:
            converters = [partial(field.get_db_prep_save, connection=connection) for field in fields]
            marks = ", ".join(["%s"] * len(fields))
            values: Any = _converted(rows, converters)
            cursor.executemany(f"INSERT INTO {target} VALUES ({marks})", values)


def _for_copy(field: object) -> Callable[[Any], Any] | None:
    return json.dumps if isinstance(field, JSONField) else str if isinstance(field, FileField) else None


def _converted(rows: Iterable[Sequence[Any]], converters: Sequence[Callable[[Any], Any] | None]) -> Iterator[list[Any]]:
    needed = [(at, convert) for at, convert in enumerate(converters) if convert]
    for row in map(list, rows):
        for at, convert in needed:
            if row[at] is not None:
                row[at] = convert(row[at])
        yield row
