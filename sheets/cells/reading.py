"""A cell, read as its column's type."""

import re
from decimal import Decimal
from typing import Any

from acceptance.documents.fields import Fault, half_width, json_number, quoted
from calc.text import Text, listing, say
from sheets.cells import numbers, words
from sheets.cells.dates import read_date
from sheets.cells.numbers import Scale
from sheets.columns import Column, key_of
from sheets.grid import Damaged, Value
from sheets.synonyms import choice_words

_NUMBER_READERS = {"degrees": numbers.read_degrees, "floor": numbers.read_floor, "size": numbers.read_face_area}
_MEANS_NOTHING = ("无", "暂无")


def read_cell(value: Value, column: Column, scale: Scale, from_1904: bool = False) -> Any:
    """As JSON would hold it, or None for a blank. A list's column gives a list."""
    if isinstance(value, Damaged):
        raise Fault(value.why)
    if value is None or (isinstance(value, str) and words.is_placeholder(value)):
        return None
    if column.type == "text":
        return words.shown(value)
    if column.type == "choice" and (chosen := _choice(value, column)) is not None:
        return chosen
    # "None" could be a reading of 0 or no reading, and a code can be any word.
    if value in _MEANS_NOTHING and not (column.required or (column.is_part and column.type != "choice")):
        return None
    if column.type == "choice":
        known = listing(title for _value, title in column.choices)
        zh, en = "“{value}”无效，可选：{known}", "“{value}” is not one of {known}"
        raise Fault(say(zh, en, value=quoted(words.shown(value)), known=known))
    if column.type in ("code", "codes"):
        return words.read_code(value) if column.type == "code" else words.read_codes(value)
    if column.type == "date":
        return read_date(value, from_1904).isoformat()
    if column.slots and column.type == "number":
        return [_checked(number, column, scale) for number in numbers.read_numbers(value, scale)]
    number = _checked(_NUMBER_READERS.get(column.type, numbers.read_number)(value, scale), column, scale)
    return [number] if column.slots else number


def _choice(value: Value, column: Column) -> Any:
    """Also C级, 8度 and 8度（0.20g）. Words in brackets could turn a yes into a no, so only figures may stand there."""
    text = half_width(words.shown(value))
    bare = re.sub(
        r"(?:级危房|级|度区?|类)?(?:\([\d. g]*\)|(?<=度)\s*[\d.]+g)?$",
        "",
        re.sub(r"^(\d+)\.0+$", r"\1", text[:100]),
        count=1,
    )
    if re.fullmatch(r"-\d.*|\d+[.,]\d+", bare):
        return None
    known = choice_words(column)
    return known.get(key_of(text), known.get(key_of(bare)))


def _checked(number: Decimal, column: Column, scale: Scale) -> int | float:
    least, most = column.usual or (0, 10**12)
    if abs(number) > most or (0 < number < least and not scale.given):
        zh = "{value} 不像是“{heading}”的数，请核对，并在表头注明单位"
        en = "{value} is unlikely for “{heading}”; check it, and put its unit in the heading"
        raise Fault(say(zh, en, value=quoted(number), heading=Text(column.heading("zh"), column.heading("en"))))
    return json_number(number)
