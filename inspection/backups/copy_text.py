"""SQLite's values to and from the text of PostgreSQL's COPY, in which a backup holds the rows of either database."""

import json
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from datetime import datetime, time
from decimal import Decimal
from typing import Any, NamedTuple

_NULL = r"\N"
_ESCAPED = {"b": "\b", "f": "\f", "n": "\n", "r": "\r", "t": "\t", "v": "\v"}
_ESCAPE = re.compile(r"\\(.)")
_LARGE_FLOAT_OR_STRING = re.compile(r'"(?:[^"\\]|\\.)*"|(\d+(?:\.\d+)?e\+\d+)')


def _escaped(text: str) -> str:
    return text.replace("\\", r"\\").replace("\n", r"\n").replace("\r", r"\r").replace("\t", r"\t")


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda match: _ESCAPED.get(match[1], match[1]), text) if "\\" in text else text


def _json_out(text: str) -> str:
    """PostgreSQL would give 1e+16 back as a whole number, which has another digest."""
    if "e+" in text:
        text = _LARGE_FLOAT_OR_STRING.sub(lambda match: f"{Decimal(match[1]):.1f}" if match[1] else match[0], text)
    return _escaped(text)


def _json_in(text: str) -> str:
    """In ASCII, as Django writes it: SQLite compares JSON as text."""
    return _unescaped(text) if text.isascii() else json.dumps(json.loads(_unescaped(text)))


class _Spelling(NamedTuple):
    write: Callable[[Any], str]
    read: Callable[[str], Any]


_INTEGER, _TEXT = _Spelling(str, int), _Spelling(_escaped, _unescaped)
_SPELLINGS = {
    **dict.fromkeys(("AutoField", "BigAutoField", "IntegerField", "BigIntegerField", "SmallIntegerField"), _INTEGER),
    **dict.fromkeys(("PositiveIntegerField", "PositiveBigIntegerField", "PositiveSmallIntegerField"), _INTEGER),
    **dict.fromkeys(("CharField", "TextField", "SlugField", "FileField", "GenericIPAddressField"), _TEXT),
    "BooleanField": _Spelling(lambda value: "t" if value else "f", lambda text: text == "t"),
    "UUIDField": _Spelling(str, lambda text: text.replace("-", "")),
    "DecimalField": _Spelling(str, str),
    "FloatField": _Spelling(repr, float),
    "DateField": _Spelling(str, str),
    "TimeField": _Spelling(str, lambda text: str(time.fromisoformat(text))),
    # SQLite compares these as text too, and PostgreSQL drops the microseconds' last zeros.
    "DateTimeField": _Spelling("{}+00".format, lambda text: str(datetime.fromisoformat(text.removesuffix("+00")))),
    "JSONField": _Spelling(_json_out, _json_in),
}


def spelling_of(field: Any) -> _Spelling:
    return spelling_of(field.target_field) if field.is_relation else _SPELLINGS[field.get_internal_type()]


def lines_of(rows: Iterable[Sequence[Any]], fields: Iterable[Any]) -> Iterator[bytes]:
    writers = [spelling_of(field).write for field in fields]
    for row in rows:
        cells = [_NULL if value is None else write(value) for write, value in zip(writers, row, strict=True)]
        yield ("\t".join(cells) + "\n").encode()


def rows_of(lines: bytes, fields: Iterable[Any]) -> Iterator[list[Any]]:
    readers = [spelling_of(field).read for field in fields]
    for line in lines.split(b"\n")[:-1]:
        cells = line.decode().split("\t")
        yield [None if cell == _NULL else read(cell) for read, cell in zip(readers, cells, strict=True)]
