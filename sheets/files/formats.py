"""What a workbook's number is to the person who sees it, which depends on the cell's format."""

import re
from collections.abc import Callable
from datetime import datetime, timedelta
from decimal import Decimal
from functools import lru_cache
from math import isfinite

from calc.numbers import plain
from calc.text import Text, say
from sheets.grid import Damaged, Value

Shown = Callable[[float], Value]

# A workbook keeps 15 digits. Past them is the noise of binary fractions, or what it has thrown away.
KEPT_DIGITS = 15
# Formats that files name by number alone. Those from 27 up are the Chinese dates and times.
_BUILT_IN = {9: "0%", 10: "0%"} | dict.fromkeys([*range(14, 23), *range(27, 37), 45, 46, 47, *range(50, 59)], "y")
_PART = re.compile(r'"([^"]*)"|\\(.)|\[[^\]]*\]|[_*].|(general|g/通用格式|e[+-]|.)', re.I | re.S)
_LAST_SERIAL = 2_958_465
NOT_CALCULATED = Damaged(
    Text(
        "公式尚未算出结果，请用 Excel 或 WPS 打开后重新保存",
        "its formula has no result; open the file and save it again",
    )
)


def error_cell(shown: str) -> Damaged:
    return Damaged(say("单元格是错误值 {shown}", "the cell holds the error {shown}", shown=shown[:20]))


def exact(number: float) -> Decimal:
    return Decimal(number) if isinstance(number, int) else Decimal(f"{number:.{KEPT_DIGITS}g}")


def from_serial(serial: float, from_1904: bool) -> datetime:
    return (datetime(1904, 1, 1) if from_1904 else datetime(1899, 12, 30)) + timedelta(seconds=round(serial * 86400))


def _as_it_is(number: float) -> Value:
    if not isfinite(number):
        return error_cell("#NUM!")
    return int(number) if number.is_integer() and abs(number) < 10**KEPT_DIGITS else number


@lru_cache(maxsize=1000)
def shown_as(format_id: int, code: str | None, from_1904: bool) -> Shown:
    before, pattern, after = _parts((code or _BUILT_IN.get(format_id, ""))[:255])
    if re.search("[ymdhs]", pattern):
        return lambda number: from_serial(number, from_1904) if 0 <= number <= _LAST_SERIAL else error_cell("####")
    width = len(pattern) if re.fullmatch("0+", pattern) else 0
    scale = 100 if "%" in pattern else 1
    # A comma at the end shows thousands, and the words after it belong to what is shown.
    if pattern.endswith(",") or (width < 2 and scale == 1 and not any(map(str.isalpha, before + after))):
        return _as_it_is

    def as_text(number: float) -> Value:
        if not abs(number) < 10**KEPT_DIGITS:
            return _as_it_is(number)
        return f"{before}{plain(exact(number) * scale).zfill(width)}{'%' if scale > 1 else ''}{after}".strip()

    return as_text


def _parts(code: str) -> tuple[str, str, str]:
    """Of a format's first section: the words before the number, its pattern, and the words after."""
    words, pattern = ["", ""], ""
    for match in _PART.finditer(code):
        symbol = (match[3] or "").lower()
        if symbol == ";":
            break
        if len(symbol) > 1:
            pattern += "#"
        elif symbol and symbol in "0#?.,%@ymdhs":
            pattern += symbol
        else:
            words[bool(pattern)] += match[1] or match[2] or match[3] or ""
    return words[0], pattern, words[1]
