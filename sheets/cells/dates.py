"""Dates, however they are spelt."""

import re
from datetime import date

from acceptance.documents.fields import Fault, half_width, quoted
from calc.text import say
from sheets.cells.numbers import chinese_number
from sheets.cells.words import shown
from sheets.files.formats import from_serial
from sheets.grid import Value

_YEARS = range(1980, 2100)
_MONTHS = "january february march april may june july august september october november december".split()  # noqa: SIM905
_TIME = re.compile(
    r"(?:[\sT]+|(?<=日))(?:[上下]午\s*)?\d\d?[:时]\d\d?[\d:.分秒]*\s*(?:[AP]M|\+08:?00)?$|[\s,(]*(?:星期|周)[一二三四五六日天]\)?",
    re.I,
)
_MARK = r"\s*[-–—/.·、\\\s]\s*"
_YEAR_FIRST = (
    re.compile(rf"(\d{{4}}){_MARK}(\d\d?){_MARK}(\d\d?)[.日号]?"),
    re.compile(r"(\w{2}|\w{4}|[\w○]{4})\s*年\s*(\w\w?)\s*月\s*(\w{1,3}?)\s*[日号]?"),
    re.compile(r"(\d{4})(\d\d)(\d\d)(?:\.0+)?"),
)
_YEAR_LAST = re.compile(rf"(\d\d?){_MARK}(\d\d?){_MARK}(\d{{4}})")
_NAMED = (
    re.compile(r"(?P<day>\d\d?)(?:st|nd|rd|th)?[-/\s]*(?P<month>[a-z]{3,9})[-/\s.,]*(?P<year>(?:\d\d){1,2})"),
    re.compile(r"(?P<month>[a-z]{3,9})[-/\s.]*(?P<day>\d\d?)(?:st|nd|rd|th)?[-/\s,]+(?P<year>\d{4})"),
    re.compile(r"(?P<year>\d{4})[-/\s](?P<month>[a-z]{3,9})[-/\s](?P<day>\d\d?)"),
)


def read_date(value: Value, from_1904: bool = False) -> date:
    text = _TIME.sub("", _TIME.sub("", half_width(shown(value))[:60])).lower()
    try:
        if re.fullmatch(r"\d{5}(\.\d+)?", text):
            day = from_serial(int(float(text)), from_1904).date()
        else:
            day = date(*_parts(text))
    except Fault:
        raise
    except (TypeError, ValueError):
        day = None
    if day is None or day.year not in _YEARS:
        zh, en = "“{value}”不是有效的日期，请写成 2026-05-04", "“{value}” is no date; write it like 2026-05-04"
        raise Fault(say(zh, en, value=quoted(shown(value))))
    return day


def _parts(text: str) -> tuple[int, int, int]:
    if match := next(filter(None, (pattern.fullmatch(text) for pattern in _YEAR_FIRST)), None):
        year, month, day = (
            chinese_number(part.replace("o", "〇") if "二" in part else part) or 0 for part in match.groups()
        )
        return year + (2000 if len(match[1]) == 2 else 0), month, day
    if match := next(filter(None, (pattern.fullmatch(text) for pattern in _NAMED)), None):
        month = next((number for number, name in enumerate(_MONTHS, 1) if name.startswith(match["month"])), 0)
        return int(match["year"]) + (2000 if len(match["year"]) == 2 else 0), month, int(match["day"])
    if not (match := _YEAR_LAST.fullmatch(text)):
        raise ValueError(text)
    month, day = sorted(map(int, match.groups()[:2]))
    if month != day <= 12:
        zh = "“{value}”分不清是几月几日，请把年份写在前面，如 2026-05-04"
        raise Fault(say(zh, "“{value}” could be either of two days; write it like 2026-05-04", value=quoted(text)))
    return int(match[3]), month, day
