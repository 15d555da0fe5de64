"""Stream whole tables out of either database, and into it."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from django.core.management.color import no_style
from django.db import connection, transaction
from django.db.models import Model

from inspection.backups.copy_text import lines_of, rows_of
from inspection.backups.schema import Tables, quoted, stored_fields

_BYTES_IN_A_PIECE = 4 * 1024 * 1024


def _lines(model: type[Model]) -> Iterator[Any]:
    fields, table = stored_fields(model), quoted(model._meta.db_table)
    with connection.cursor() as cursor, connection.wrap_database_errors:
        if connection.vendor == "postgresql":
            cursor.execute("SET LOCAL DateStyle = ISO; SET LOCAL statement_timeout = 0")
            with cursor.copy(f"COPY {table} ({quoted(*fields)}) TO STDOUT") as copy:
                yield from copy
        else:
            # The plus sign changes no value, and keeps Python from parsing dates only for them to be spelt again.
            cursor.execute(f"SELECT {', '.join('+' + quoted(column) for column in fields)} FROM {table}")
            yield from lines_of(cursor, fields.values())


def pieces_of(model: type[Model]) -> Iterator[bytes]:
    """Each is a number of whole lines, one for a row."""
    piece = bytearray()
    for line in _lines(model):
        piece += line
        if len(piece) >= _BYTES_IN_A_PIECE:
            yield bytes(piece)
            piece.clear()
    if piece:
        yield bytes(piece)


def load_piece(model: type[Model], columns: Sequence[str], piece: bytes) -> None:
    into = f"{quoted(model._meta.db_table)} ({quoted(*columns)})"
    with connection.cursor() as cursor, connection.wrap_database_errors:
        if connection.vendor == "postgresql":
            with cursor.copy(f"COPY {into} FROM STDIN") as copy:
                copy.write(piece)
        else:
            rows = list(rows_of(piece, map(stored_fields(model).__getitem__, columns)))
            cursor.executemany(f"INSERT INTO {into} VALUES ({', '.join(['%s'] * len(columns))})", rows)


@contextmanager
def loading(tables: Tables) -> Iterator[None]:
    """One transaction, which empties the tables first. Indexes and keys are built at its end, which is far quicker."""
    with connection.constraint_checks_disabled(), transaction.atomic(), connection.cursor() as cursor:
        is_postgresql = connection.vendor == "postgresql"
        if is_postgresql:
            cursor.execute("SET LOCAL statement_timeout = 0")
        set_aside = (_postgresql_keys if is_postgresql else _sqlite_indexes)(cursor, list(tables))
        for drop, _create in set_aside:
            cursor.execute(drop)
        for name in tables:
            cursor.execute(f"DELETE FROM {quoted(name)}")
        yield
        for _drop, create in reversed(set_aside):
            cursor.execute(create)
        for statement in connection.ops.sequence_reset_sql(no_style(), list(tables.values())):
            cursor.execute(statement)
        if is_postgresql:
            cursor.execute(f"ANALYZE {quoted(*tables)}")
        else:
            connection.check_constraints()


def _postgresql_keys(cursor: Any, tables: list[str]) -> list[tuple[str, str]]:
    """How to drop each and make it again. Foreign keys come first, as they rest on the others."""
    cursor.execute(
        """
        SELECT format('ALTER TABLE %%s DROP CONSTRAINT %%I', conrelid::regclass, conname),
               format('ALTER TABLE %%s ADD CONSTRAINT %%I %%s', conrelid::regclass, conname, pg_get_constraintdef(oid))
        FROM pg_constraint WHERE conrelid = ANY(%s::regclass[]) AND contype IN ('f', 'p', 'u') ORDER BY contype
        """,
        [tables],
    )
    constraints = cursor.fetchall()
    cursor.execute(
        """
        SELECT format('DROP INDEX %%s', indexrelid::regclass), pg_get_indexdef(indexrelid) FROM pg_index
        WHERE indrelid = ANY(%s::regclass[]) AND indexrelid NOT IN (SELECT conindid FROM pg_constraint)
        """,
        [tables],
    )
    return [*constraints, *cursor.fetchall()]


def _sqlite_indexes(cursor: Any, tables: list[str]) -> list[tuple[str, str]]:
    cursor.execute("SELECT name, tbl_name, sql FROM sqlite_master WHERE type = 'index' AND sql IS NOT NULL")
    return [(f"DROP INDEX {quoted(name)}", create) for name, table, create in cursor.fetchall() if table in tables]
