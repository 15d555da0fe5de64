"""Rows out, as xlsx or CSV. Text stays text, and what is written reads back the same."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date, datetime
from decimal import Decimal
from typing import IO, Any
from unicodedata import east_asian_width

from xlsxwriter import Workbook

from calc.numbers import plain
from sheets.cells.words import NOTHING
from sheets.columns import Column, Layout
from sheets.layouts import RECORD

Written = str | int | float | Decimal | date | None

MOST_LINES = 1_048_575
DATE_FORMAT, _MOMENT_FORMAT = "yyyy-mm-dd", "yyyy-mm-dd hh:mm"
HEADING_STYLE = {"bold": True, "bg_color": "#E5EEF4", "border": 1, "text_wrap": True, "valign": "vcenter"}
_LINES_MEASURED, _NARROWEST, _WIDEST = 200, 8, 50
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
    parent = next((column.parent for column in columns if column.parent), "")
    for part in values.get(parent) or [{}]:
        line: list[Written] = []
        for column in columns:
            value = (part if column.parent else values).get(column.field)
            line += _numbers(value or [], column.slots) if column.slots else [_written(value, column, language)]
        yield line


def _numbers(numbers: list[float], slots: int) -> list[Written]:
    if len(numbers) > slots:
        return [*numbers[: slots - 1], "、".join(plain(Decimal(str(number))) for number in numbers[slots - 1 :])]
    return [*numbers, *[None] * (slots - len(numbers))]


def _written(value: Any, column: Column, language: str) -> Written:
    if value is None or value == "":
        return NOTHING if column.repeat_rank else None
    if column.type == "choice" and type(value) is not int:
        return next((title.in_language(language) for choice, title in column.choices if choice == value), value)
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
    with Workbook(stream, {"constant_memory": True}) as workbook:
        page = workbook.add_worksheet(title[:31])
        text, day, moment = (workbook.add_format({"num_format": code}) for code in ("@", DATE_FORMAT, _MOMENT_FORMAT))
        page.write_row(0, 0, names, workbook.add_format(HEADING_STYLE))
        widths, row = [width_of(name) + 1 for name in names], 0
        for row, line in enumerate(lines, 1):
            if row > MOST_LINES:
                raise TooManyLines
            for index, value in enumerate(line):
                if isinstance(value, str):
                    # The writer would take <r>…</r> for markup of its own.
                    page.write_string(row, index, f"{value} " if value.endswith("</r>") else value, text)
                elif isinstance(value, date):
                    page.write_datetime(row, index, value, moment if isinstance(value, datetime) else day)
                elif value is not None:
                    page.write_number(row, index, float(value))
            if row <= _LINES_MEASURED:
                widths = [max(width, width_of(value)) for width, value in zip(widths, line, strict=True)]
        for index, width in enumerate(widths):
            page.set_column(index, index, min(max(width, _NARROWEST), _WIDEST))
        page.autofilter(0, 0, row, len(names) - 1)
        set_up_page(page)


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
    writer.writerows([_guarded(value) for value in line] for line in lines)
    text.detach()


def _guarded(value: Written) -> str:
    if isinstance(value, str):
        if (bare := value.lstrip()).startswith(_COULD_START_A_FORMULA):
            return f"'{bare}"
        # Excel leaves a cell that ends in a tab as text, and does not show the tab.
        return f"{value}\t" if _COULD_BE_CONVERTED.fullmatch(bare) else value
    if isinstance(value, date):
        return value.strftime("%Y-%m-%d %H:%M" if isinstance(value, datetime) else "%Y-%m-%d")
    return "" if value is None else plain(Decimal(str(value)))
