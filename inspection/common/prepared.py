"""Queries that every reading makes. Building and planning one takes ten times as long as running it, so that is done
once."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache
from typing import Any, Generic, TypeVar
from uuid import UUID, uuid4

import psycopg
from django.db import DEFAULT_DB_ALIAS, connections
from django.db.models import QuerySet
from django.db.models.query import ModelIterable, get_related_populators

Found = TypeVar("Found")
Key = UUID | str
_MOST_SHAPES = 128


class _PreparingCursor(psycopg.Cursor[Any]):
    def execute(self, query: Any, params: Any = None, **_options: Any) -> Any:
        # Django turns preparing off, and it stays off for every other statement.
        self.connection.prepare_threshold = 0
        try:
            return super().execute(query, params, prepare=True)
        finally:
            self.connection.prepare_threshold = None


@contextmanager
def preparing_cursor() -> Iterator[Any]:
    """PostgreSQL keeps the plan of what it is given. SQLite does so anyway."""
    connection = connections[DEFAULT_DB_ALIAS]
    with connection.cursor() as cursor:
        # Django cannot log a prepared statement.
        if connection.vendor == "postgresql" and not connection.queries_logged:
            cursor.cursor = _PreparingCursor(connection.connection)
        yield cursor


class Prepared(Generic[Found]):
    """Decorates a function from ids or texts, or lists of them, to a queryset. Calling it gives the rows, as a list.

    The function is called only once, with stand-ins, so it may do nothing but hand them to exact or `in` lookups.
    It gives models, or the tuples of `values_list`.
    """

    def __init__(self, build: Callable[..., QuerySet[Any, Found]]) -> None:
        self._statement = lru_cache(_MOST_SHAPES)(lambda _vendor, *shape: _Statement(build, shape))

    def __call__(self, *arguments: Key | list[Any]) -> list[Found]:
        shape: list[Any] = [tuple(map(type, each)) if isinstance(each, list) else type(each) for each in arguments]
        keys = [key for each in arguments for key in (each if isinstance(each, list) else [each])]
        return self._statement(connections[DEFAULT_DB_ALIAS].vendor, *shape).run(keys)


class _Statement:
    def __init__(self, build: Callable[..., QuerySet[Any, Any]], shape: Sequence[Any]) -> None:
        self._keeps_uuids = connections[DEFAULT_DB_ALIAS].features.has_native_uuid_field
        stand_ins: list[Any] = []

        def stand_in(kind: type) -> Key:
            stand_ins.append(key := uuid4() if issubclass(kind, UUID) else f"?{uuid4()}")
            return key

        rows = build(*(list(map(stand_in, each)) if isinstance(each, tuple) else stand_in(each) for each in shape))
        compiler: Any = rows.query.get_compiler(DEFAULT_DB_ALIAS)
        self._sql, self._parameters = compiler.as_sql()
        stored = self._stored(stand_ins)
        self._slots = [(at, stored.index(each)) for at, each in enumerate(self._parameters) if each in stored]
        assert len({key for _at, key in self._slots}) == len(stand_ins), "each is in the statement as it was given"
        columns = [column for column, *_sql in compiler.select]
        self._width, self._converters = len(columns), list(compiler.get_converters(columns).items())
        self._made = _model_maker(compiler) if rows._iterable_class is ModelIterable else tuple

    def _stored(self, keys: list[Any]) -> list[Any]:
        return keys if self._keeps_uuids else [key.hex if isinstance(key, UUID) else key for key in keys]

    def run(self, keys: list[Key]) -> list[Any]:
        connection, parameters, stored = connections[DEFAULT_DB_ALIAS], list(self._parameters), self._stored(keys)
        for at, key in self._slots:
            parameters[at] = stored[key]
        with preparing_cursor() as cursor:
            cursor.execute(self._sql, parameters)
            rows = [list(row[: self._width]) for row in cursor.fetchall()]
        for row in rows:
            for at, (converters, column) in self._converters:
                for convert in converters:
                    row[at] = convert(row[at], column, connection)
        return list(map(self._made, rows))


def _model_maker(compiler: Any) -> Callable[[list[Any]], Any]:
    model, own = compiler.klass_info["model"], compiler.klass_info["select_fields"]
    names = [compiler.select[at][0].target.attname for at in own]
    related = get_related_populators(compiler.klass_info, compiler.select, DEFAULT_DB_ALIAS)  # type: ignore[call-arg]

    def make(row: list[Any]) -> Any:
        made = model.from_db(DEFAULT_DB_ALIAS, names, [row[at] for at in own])
        for each in related:
            each.populate(row, made)
        for name, at in compiler.annotation_col_map.items():
            setattr(made, name, row[at])
        return made

    return make
