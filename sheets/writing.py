"""Rows out, as xlsx or CSV. Text stays text, and what is written reads back the same."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date, datetime
from decimal import Decimal
from functools import lru_cache
from tempfile import TemporaryFile
from typing import IO, Any
from unicodedata import east_asian_width

from xlsxwriter import Workbook

from calc.numbers import plain
from sheets.cells.words import NOTHING
from sheets.columns import Column, Layout
from sheets.files.worksheet import Rows
from sheets.files.worksheet import Written as Written
from sheets.layouts import RECORD

MOST_LINES = 1_048_575
DATE_FORMAT, _MOMENT_FORMAT = "yyyy-mm-dd", "yyyy-mm-dd hh:mm"
HEADING_STYLE = {"bold": True, "bg_color": "#E5EEF4", "border": 1, "text_wrap": True, "valign": "vcenter"}
_LINES_MEASURED, _NARROWEST, _WIDEST = 200, 8, 50
_MOST_REMEMBERED = 4_000
_AS_THEY_ARE = ("text", "code", "number", "degrees")
_COULD_START_A_FORMULA = ("=", "+", "-", "@", "'")
# What Excel would make a number, a date or a truth value of.
_COULD_BE_CONVERTED = re.compile(r"\d+|[\d.(¥￥$０-９].{0,40}|[a-z]{3,9}[-/ ]?\d+|true|false", re.I | re.S)


class TooManyLines(Exception):
    """The writer would leave out, without a word, what a worksheet cannot hold."""


def headings(columns: Sequence[Column], language: str) -> list[str]:
    return [column.heading(language, number) for column, number in cells_of(columns)]


def cells_of(columns: Sequence[Column]) -> list[tuple[Column, int | None]]:
    """A list of numbers takes several cells, which are numbered."""
    return [(column, number) for column in columns for number in range(1, column.slots + 1) or [None]]


def lines_of(columns: Sequence[Column], values: Mapping[str, Any], language: str) -> Iterator[list[Written]]:
    """A line for each of the row's parts, or one if it has none."""
    parent, plan = _plan_of(tuple(columns))
    for part in values.get(parent) or [{}]:
        line: list[Written] = []
        for column, field, is_nested, is_plain in plan:
            value = (part if is_nested else values).get(field)
            if is_plain and value:
                line.append(value)
            elif column.slots:
                line += _numbers(value or [], column.slots)
            else:
                line.append(_written(value, column, language))
        yield line


@lru_cache(maxsize=100)
def _plan_of(columns: tuple[Column, ...]) -> tuple[str, list[tuple[Column, str, bool, bool]]]:
    """The list of parts, if any. For each column its field, if that is a part's, and if it is written as it is."""
    parent = next((column.parent for column in columns if column.parent), "")
    return parent, [(c, c.field, bool(c.parent), c.type in _AS_THEY_ARE and not c.slots) for c in columns]


def _numbers(numbers: list[float], slots: int) -> list[Written]:
    if len(numbers) > slots:
        return [*numbers[: slots - 1], "、".join(plain(Decimal(str(number))) for number in numbers[slots - 1 :])]
    return [*numbers, *[None] * (slots - len(numbers))]


def _written(value: Any, column: Column, language: str) -> Written:
    if value is None or value == "":
        return NOTHING if column.repeat_rank else None
    if column.type == "choice" and type(value) is not int:
        return title.in_language(language) if (title := column.titles.get(value)) else value
    if column.type == "date" and isinstance(value, str):
        return date.fromisoformat(value)
    return "、".join(value) if isinstance(value, list) else value


def spelt(value: Any, column: Column, language: str) -> str:
    """One field as a person reads it."""
    if isinstance(value, list):
        return "、".join(spelt(each, column, language) for each in value)
    written = _written(value, column, language)
    return plain(Decimal(str(written))) if isinstance(written, int | float | Decimal) else str(written or "")


def as_shown(layout: Layout, rows: Sequence[Mapping[str, Any]], language: str) -> tuple[list[str], list[list[str]]]:
    """Headings and a line for each row, without the columns that none of them fills."""

    def field(values: Mapping[str, Any], column: Column) -> Any:
        if not column.parent:
            return values.get(column.name)
        return [part[column.field] for part in values.get(column.parent, ()) if column.field in part] or None

    columns = [c for c in layout.columns if c is not RECORD and any(field(values, c) is not None for values in rows)]
    lines = [[spelt(field(values, column), column, language) for column in columns] for values in rows]
    return [column.heading(language) for column in columns], lines


def width_of(value: Written) -> int:
    text = "yyyy-mm-dd hh:mm" if isinstance(value, datetime) else str(value or "")
    return sum(2 if east_asian_width(character) in "WFA" else 1 for character in text[:_WIDEST]) + 3


def write_xlsx(stream: IO[bytes], title: str, names: Sequence[str], lines: Iterable[Sequence[Written]]) -> None:
    with TemporaryFile() as spool:
        rows, widths = Rows(spool, len(names)), [width_of(name) + 1 for name in names]
        for line in lines:
            if rows.count >= MOST_LINES:
                raise TooManyLines
            rows.add(line)
            if rows.count <= _LINES_MEASURED:
                widths = [max(width, width_of(value)) for width, value in zip(widths, line, strict=True)]
        rows.write_into(_frame(title, names, widths, rows.count), stream)


def _frame(title: str, names: Sequence[str], widths: Sequence[int], count: int) -> IO[bytes]:
    """The workbook, with all but its rows."""
    with Workbook(frame := io.BytesIO(), {"in_memory": True}) as workbook:
        page = workbook.add_worksheet(title[:31])
        for code in ("@", DATE_FORMAT, _MOMENT_FORMAT):
            # This numbers the style, which no cell of the frame uses.
            workbook.add_format({"num_format": code})._get_xf_index()
        page.write_row(0, 0, names, workbook.add_format(HEADING_STYLE))
        for index, width in enumerate(widths):
            page.set_column(index, index, min(max(width, _NARROWEST), _WIDEST))
        page.autofilter(0, 0, count, len(names) - 1)
        set_up_page(page)
    return frame


def set_up_page(page: Any) -> None:
    page.freeze_panes(1, 1)
    page.set_landscape()
    page.set_paper(9)
    page.fit_to_pages(1, 0)
    page.repeat_rows(0)


def write_csv(stream: IO[bytes], names: Sequence[str], lines: Iterable[Sequence[Written]]) -> None:
    """With a byte-order mark, without which Excel reads Chinese as nonsense."""
    text = io.TextIOWrapper(stream, encoding="utf-8-sig", errors="replace", newline="")
    writer = csv.writer(text)
    writer.writerow(names)
    # Places, dates and choices come again and again.
    guarded = lru_cache(maxsize=_MOST_REMEMBERED, typed=True)(_guarded)
    writer.writerows(
        ["" if v is None else plain(v) if type(v) is Decimal else guarded(v) for v in line] for line in lines
    )
    text.detach()


def _guarded(value: Written) -> str:
    if isinstance(value, str):
        if (bare := value.lstrip()).startswith(_COULD_START_A_FORMULA):
            return f"'{bare}"
        # Excel leaves a cell that ends in a tab as text, and does not show the tab.
        return f"{value}\t" if _COULD_BE_CONVERTED.fullmatch(bare) else value
    if isinstance(value, date):
        return value.isoformat(" ", "minutes")[:16] if isinstance(value, datetime) else value.isoformat()
    return "" if value is None else plain(Decimal(str(value)))
