"""Numbers, with their units."""

import re
import unicodedata
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cached_property

from acceptance.documents.fields import Fault, half_width, quoted
from calc.text import Text, listing, say
from sheets.cells import units
from sheets.cells.words import TURNED_INTO_A_DATE, shown
from sheets.files.formats import exact
from sheets.grid import Value

_LONGEST = 2_000
_MEASURE = re.compile(
    r"[¥￥]?\s*([+-]?\s?[\d.,]++(?:[ \xa0\u202f]\d{3}(?!\d)[\d.,]*+)*(?:e[+-]?\d\d?)?)\s*(\D.*)?", re.I | re.S
)
_PLAIN = re.compile(r"[+-]?(\d{1,20}\.?\d{0,25}|\.\d{1,25})(e[+-]?\d\d?)?", re.I | re.A)
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?|[+-]?[1-9]\d{0,2}([ \xa0\u202f]\d{3})+(\.\d*)?", re.A)
_DECIMAL_COMMA = re.compile(r"[+-]?\d{1,20},\d{1,25}", re.A)
_DEGREES = re.compile(r"(\d{1,3})[°度]\s*(\d\d?(?:\.\d+)?)['′’分]\s*(?:(\d\d?(?:\.\d+)?)(?:[\"″”秒]|''|′′))?", re.A)
_CHINESE_DIGITS = "〇一二三四五六七八九"
# Units in which a thousand is an everyday figure, so that 1,500 can be nothing else.
_RUN_TO_THOUSANDS = {"元", "yuan", "n", "牛", "mm2", "kg"}


@dataclass(frozen=True)
class Scale:
    """How a column's numbers are to be read."""

    wanted: tuple[str, ...]
    # The unit that the sheet gives, if it gives one.
    given: str = ""
    # Cells are parted by semicolons, as they are where a comma is the decimal mark.
    decimal_commas: bool = False

    @cached_property
    def factor(self) -> Decimal | None:
        return units.factor(self.given, self.wanted)


def chinese_number(text: str) -> int | None:
    """Up to 99, or digit by digit as in a year."""
    digits = text.translate({ord(c): str(n) for n, c in enumerate(_CHINESE_DIGITS)} | {ord(c): "0" for c in "零○"})
    if match := re.fullmatch(r"(\d?)十(\d?)", digits, re.A):
        return int(match[1] or 1) * 10 + int(match[2] or 0)
    return int(digits) if re.fullmatch(r"\d{1,9}", digits, re.A) else None


def _not_a_number(text: str) -> Fault:
    if re.fullmatch(r"(?=.*\d)[\d.OoIl]+", text):
        zh, en = "“{value}”不是数字：把 0 或 1 输成了字母", "“{value}” is not a number: a letter stands for 0 or 1"
    else:
        zh, en = "“{value}”不是数字", "“{value}” is not a number"
    return Fault(say(zh, en, value=quoted(text)))


def _ambiguous(text: str) -> Fault:
    return Fault(
        say(
            "“{value}”中的逗号分不清是小数点、千位符还是两个数的间隔，请改用小数点，几个数之间用“、”",
            "the comma in “{value}” could mark decimals, thousands or two numbers; use a point, and ; between numbers",
            value=quoted(text),
        )
    )


def _digits(text: str, unit: str, scale: Scale) -> Decimal:
    if _PLAIN.fullmatch(text):
        if scale.decimal_commas and re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", text) and unit in (*_RUN_TO_THOUSANDS, "mm"):
            raise _not_a_number(text)
        return Decimal(text)
    if _GROUPED.fullmatch(text):
        if _DECIMAL_COMMA.fullmatch(text) and (scale.decimal_commas or unit not in _RUN_TO_THOUSANDS):
            raise _ambiguous(text)
        return Decimal(re.sub(r"[,\s]", "", text))
    if _DECIMAL_COMMA.fullmatch(text):
        return Decimal(text.replace(",", "."))
    raise _not_a_number(text)


def read_number(value: Value, scale: Scale) -> Decimal:
    if isinstance(value, date):
        raise Fault(TURNED_INTO_A_DATE)
    if isinstance(value, (int, float)) and not isinstance(value, bool):
        number, unit = exact(value), scale.given
    else:
        text = half_width(shown(value)).replace("–", "-")
        if not (match := _MEASURE.fullmatch(text[:_LONGEST])) or (match[2] and not units.is_unit(match[2].strip("()"))):
            raise _not_a_number(text)
        unit = (match[2] or "").strip("()") or scale.given
        number = _digits(re.sub(r"^([+-])\s", r"\1", match[1]), units.spelling(unit or "".join(scale.wanted)), scale)
    if not unit:
        return number
    if (factor := scale.factor if unit == scale.given else units.factor(unit, scale.wanted)) is None:
        raise Fault(wrong_unit(unit, scale.wanted))
    return number * factor


def wrong_unit(unit: str, wanted: tuple[str, ...]) -> Text:
    if not wanted:
        return say("此项不应带单位“{unit}”", "this takes no unit, but has “{unit}”", unit=quoted(unit))
    zh, en = "“{unit}”不能换算成 {wanted}", "“{unit}” cannot be converted to {wanted}"
    return say(zh, en, unit=quoted(unit), wanted=listing(wanted))


def read_numbers(value: Value, scale: Scale) -> list[Decimal]:
    """One number, or several. A unit after the last is the unit of all."""
    if not isinstance(value, str):
        return [read_number(value, scale)]
    text = half_width(value)
    if len(text) > _LONGEST or re.search(r"\d\.\s+\d", text):
        raise _not_a_number(text)
    if _DECIMAL_COMMA.match(text) and re.fullmatch(r"[^,.]*,[^,.]*", text) and not _GROUPED.match(text):
        # 16,12 read as 16.12 would hide a thin core.
        if not scale.decimal_commas:
            raise _ambiguous(text)
        return [read_number(text, scale)]
    if (whole := _MEASURE.fullmatch(text)) and "," in whole[1] and re.fullmatch(r"\d+,\d{3}(\.\d*)?", whole[1]):
        return [read_number(text, scale)]
    parts = re.split(r"\s*[、;,]\s*|\s+(?=[\d+-])", text.strip("、;, "))
    if len(parts) > 2 and re.search(r"\d,\d", text) and re.search(r"[、;\s]\d", text):
        raise _ambiguous(text)
    last = _MEASURE.fullmatch(parts[-1])
    if len(parts) > 1 and last and last[2] and units.is_unit(last[2].strip("()")):
        scale = Scale(scale.wanted, last[2].strip("()"))
    return [read_number(part, scale) for part in parts]


def read_degrees(value: Value, scale: Scale) -> Decimal:
    """Decimal degrees, or degrees, minutes and seconds."""
    if not isinstance(value, str):
        return read_number(value, scale)
    text = half_width(value)
    sign = -1 if re.search("南纬|西经|[SW]", text) else 1
    text = re.sub("[东西]经|[南北]纬|^[NSEW]|[NSEW]$", "", text).strip()
    if (match := _DEGREES.fullmatch(text)) and max(Decimal(match[2]), Decimal(match[3] or 0)) < 60:
        return sign * round(Decimal(match[1]) + Decimal(match[2]) / 60 + Decimal(match[3] or 0) / 3600, 7)
    return sign * read_number(text, scale)


def read_floor(value: Value, scale: Scale) -> Decimal:
    text = unicodedata.normalize("NFKC", shown(value)).upper()
    match = re.fullmatch(r"(地下|负|B|-)?第?F?(\w{1,3}?)(?:层|楼|F)?", text)
    level = match and (1 if match[2] in ("首", "底") else chinese_number(match[2]))
    if match is None or level is None:
        return read_number(value, scale)
    return Decimal(-level if match[1] else level)


def read_face_area(value: Value, scale: Scale) -> Decimal:
    """A cube's loaded face in mm², from a size such as 150×150×150."""
    sides = read_numbers(re.sub(r"\s*[×xX*✕]\s*", ";", half_width(shown(value))), scale)
    if len(sides) > 3:
        raise _not_a_number(shown(value))
    return sides[0] * sides[len(sides) > 1]
