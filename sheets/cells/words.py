"""Text, codes and strings of digits."""

import re
import unicodedata
from datetime import date

from acceptance.documents.fields import Fault, half_width
from calc.numbers import plain
from calc.text import Text, say
from sheets.files.formats import KEPT_DIGITS, exact
from sheets.grid import Value

# Written in a cell to say that it is blank on purpose, and not a repeat of the one above.
NOTHING = "—"
DITTO = ("同上", "〃", "″", "”", "ditto")

_PLACEHOLDERS = {NOTHING, "——", "-", "--", "–", "－", "/", "／", "\\"}
_UNSEEN = re.compile("[\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff\0\ud800-\udfff]")
_FULL_WIDTH_CODE = re.compile("[０-９Ａ-Ｚａ-ｚ－．＿＃／]+")
_EXPONENT = re.compile(r"\d([.,]\d+)?E\+\d\d", re.I)
_WAS_A_CODE = re.compile(r"\d\d?月\d\d?日|\d\d?-(Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)")
_ORDINARY_CODE = re.compile("[0-9A-Z]+")
_GUARDED = re.compile(r"['‘’]\d+[Xx]?")
TURNED_INTO_A_DATE = Text(
    "Excel 已把它变成日期，请把该列设为文本后重新输入",
    "Excel has turned it into a date; format the column as text and retype it",
)


def tidy(text: str) -> str:
    if text.isprintable():
        return unicodedata.normalize("NFC", text).strip()
    return unicodedata.normalize("NFC", _UNSEEN.sub("", text)).replace("\r\n", "\n").replace("\r", "\n").strip()


def is_placeholder(text: str) -> bool:
    return text in _PLACEHOLDERS


def plain_code(text: str) -> str:
    return text if text.isascii() else _FULL_WIDTH_CODE.sub(lambda match: half_width(match[0]), text)


def shown(value: Value) -> str:
    """Roughly as the sheet shows it."""
    if type(value) is str:
        return value
    if isinstance(value, float):
        return plain(exact(value))
    if isinstance(value, date):
        return value.isoformat()[:10]
    return str(value) if isinstance(value, str | int) else ""


def read_code(value: Value) -> str:
    text = plain_code(shown(value))
    if type(value) is str and _ORDINARY_CODE.fullmatch(text):
        return text
    if isinstance(value, date) or _WAS_A_CODE.fullmatch(text):
        raise Fault(TURNED_INTO_A_DATE)
    if _EXPONENT.fullmatch(text) or (isinstance(value, int | float) and abs(value) >= 10**KEPT_DIGITS):
        raise Fault(
            say(
                "Excel 把它当作数字，舍去了末尾几位（{value}）。请把该列设为文本，再照原件重新输入",
                "Excel took it for a number and rounded off its last digits ({value}); "
                "format the column as text and retype it from the original",
                value=f"{value:.5E}" if isinstance(value, int | float) else text,
            )
        )
    # A text file's own guard has gone by now. This is one that was typed into a workbook.
    return text[1:] if _GUARDED.fullmatch(text) else text


def read_codes(value: Value) -> list[str]:
    return [code.strip() for code in re.split(r"[、,，;；\n]", read_code(value)) if code.strip()]
