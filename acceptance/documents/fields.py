"""The kinds of value that documents hold."""

import re
from datetime import date
from decimal import Decimal
from typing import Annotated, Any

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, PlainSerializer, StrictBool, WithJsonSchema

from calc.text import Text, say

_NUMERAL = re.compile(r"[+-]?(\d{1,40}(\.\d{0,40})?|\.\d{1,40})([eE][+-]?\d{1,3})?", re.ASCII)
_ISO_DATE = re.compile(r"\d{4}-\d\d-\d\d", re.ASCII)
_SMALLEST, _LARGEST = Decimal("1e-20"), 10**9
_SMALLEST_FLOAT = float(_SMALLEST)
_CONTROL = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff]")
_HALF_WIDTH = {code + 0xFEE0: chr(code) for code in range(ord("!"), ord("~") + 1)} | {ord("−"): "-", ord("。"): "."}
_LONGEST_TEXT, LONGEST_REMARKS = 500, 2000
_SMALLEST_DIVISOR = Decimal("0.001")


class Fault(ValueError):
    """Raised by a validator. `field` narrows the path to one field of the model being checked."""

    def __init__(self, message: Text, field: str = "") -> None:
        super().__init__(message.en)
        self.message = message
        self.field = field


class Strict(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


def quoted(value: object, most: int = 40) -> str:
    """A user's value, short and safe to print."""
    text = "".join(character if character.isprintable() else "?" for character in str(value)[: most + 1])
    return text if len(text) <= most else text[:most] + "…"


def half_width(text: str) -> str:
    """Full-width digits and signs as ASCII. Unlike NFKC, it leaves ² and ½ alone, which would read as digits."""
    return (text if text.isascii() else text.translate(_HALF_WIDTH)).strip()


def _number(value: Any) -> Decimal:
    if type(value) is int and abs(value) <= _LARGEST:
        return Decimal(value)
    if type(value) is float and _SMALLEST_FLOAT < abs(value) < _LARGEST:
        return Decimal(repr(value))
    text = half_width(value) if isinstance(value, str) and len(value) <= _LONGEST_TEXT else str(value)
    if isinstance(value, bool) or not isinstance(value, str | int | float | Decimal) or not _NUMERAL.fullmatch(text):
        raise Fault(say("“{value}”不是数字", "“{value}” is not a number", value=quoted(value)))
    number = Decimal(text)
    # Stored documents hold JSON numbers, so a value must come back from a double unchanged.
    if abs(number) > _LARGEST or 0 < abs(number) < _SMALLEST or Decimal(repr(float(number))) != number:
        raise Fault(say("{value} 过大或位数过多", "{value} is too large or has too many digits", value=quoted(value)))
    return number


def _whole(value: Any) -> int:
    number = _number(value)
    if number != int(number):
        raise Fault(say("{value} 不是整数", "{value} is not a whole number", value=number))
    return int(number)


def _day(value: Any) -> date:
    if type(value) is date:
        return value
    if isinstance(value, str) and _ISO_DATE.fullmatch(value.strip()):
        try:
            return date.fromisoformat(value.strip())
        except ValueError:
            pass
    raise Fault(
        say("“{value}”不是 2026-03-19 格式的日期", "“{value}” is not a date like 2026-03-19", value=quoted(value))
    )


def _text(value: Any) -> Any:
    if type(value) is int:
        return str(value)
    if not isinstance(value, str):
        return value
    value = value.strip()
    if len(value) <= LONGEST_REMARKS and _CONTROL.search(value):
        raise Fault(Text("含有控制字符", "holds a control character"))
    return value


def json_number(value: Decimal) -> int | float:
    return int(value) if value == value.to_integral_value() else float(value)


Number = Annotated[
    Decimal,
    BeforeValidator(_number),
    PlainSerializer(json_number, when_used="json"),
    WithJsonSchema({"type": "number"}),
]
NonNegative = Annotated[Number, Field(ge=0)]
Positive = Annotated[Number, Field(ge=_SMALLEST_DIVISOR)]
Percent = Annotated[Number, Field(ge=0, le=100)]
Millimetres = Annotated[Number, Field(ge=0, le=1000)]
AS_WHOLE = BeforeValidator(_whole)
Whole = Annotated[int, AS_WHOLE]
Day = Annotated[date, BeforeValidator(_day)]
Flag = StrictBool
Code = Annotated[str, Field(min_length=1, max_length=64), BeforeValidator(_text)]
Words = Annotated[str, Field(max_length=_LONGEST_TEXT), BeforeValidator(_text)]
Remarks = Annotated[str, Field(max_length=LONGEST_REMARKS), BeforeValidator(_text)]
