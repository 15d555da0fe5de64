"""Read and write JSON with exact decimals, within stated limits."""

import json
from collections.abc import Callable
from dataclasses import fields, is_dataclass
from decimal import Decimal, InvalidOperation
from functools import cache
from typing import Any

from acceptance.decoding import decode
from acceptance.documents.fields import json_number, quoted
from acceptance.errors import InvalidInput, Problem, refusal
from calc.text import Text, say

MOST_MEGABYTES = 10
MOST_BYTES = MOST_MEGABYTES * 1024 * 1024
MOST_DEPTH = 20
_PLAIN = frozenset({type(None), bool, int, float, str})
_TOO_DEEP = Problem("", say("嵌套超过 {most} 层", "nested more than {most} levels deep", most=MOST_DEPTH))


def read_json(content: bytes) -> Any:
    if len(content) > MOST_BYTES:
        raise refusal("超过 {most} MB", "larger than {most} MB", most=MOST_MEGABYTES)
    try:
        data = json.loads(decode(content), parse_float=Decimal, parse_constant=Decimal, object_pairs_hook=_no_repeats)
    except json.JSONDecodeError as error:
        raise refusal(
            "第 {line} 行第 {column} 列不是有效的 JSON",
            "not valid JSON at line {line}, column {column}",
            line=error.lineno,
            column=error.colno,
        ) from None
    except RecursionError:
        raise InvalidInput(_TOO_DEEP) from None
    except (ValueError, InvalidOperation):
        raise refusal("含有位数过多的数字", "holds a number with too many digits") from None
    _refuse_deep(data)
    return data


def _no_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """JSON readers keep the last of two equal keys, which could drop a list of readings unseen."""
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found:
            raise InvalidInput(Problem(quoted(key), Text("该字段出现了两次", "this field is given twice")))
        found[key] = value
    return found


def _refuse_deep(data: Any) -> None:
    level = [data]
    for _ in range(MOST_DEPTH + 1):
        containers = [
            value.values() if isinstance(value, dict) else value for value in level if isinstance(value, dict | list)
        ]
        if not containers:
            return
        level = [value for container in containers for value in container]
    raise InvalidInput(_TOO_DEEP)


def jsonable(value: Any) -> Any:
    """A result as plain JSON data: decimals become numbers, and texts `{"zh", "en"}`."""
    kind: type = type(value)
    return value if kind in _PLAIN else _writer_of(kind)(value)


@cache
def _writer_of(kind: type) -> Callable[[Any], Any]:
    """Chosen once for each type, as a result has a thousand values."""
    if kind is Text:
        return lambda text: {"zh": text.zh, "en": text.en}
    if issubclass(kind, int | float):
        return lambda number: number
    if issubclass(kind, str):
        return str
    if issubclass(kind, Decimal):
        return json_number
    if issubclass(kind, dict):
        return lambda pairs: {key: v if type(v) in _PLAIN else jsonable(v) for key, v in pairs.items()}
    if is_dataclass(kind):
        names = [field.name for field in fields(kind)]
        return lambda parts: {name: jsonable(getattr(parts, name)) for name in names}
    return lambda entries: list(map(jsonable, entries))
