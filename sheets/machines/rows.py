"""The lines and numbers of a machine's export, saved as text or as a workbook."""

import csv
import re
from collections.abc import Iterator
from decimal import Decimal

from acceptance.decoding import decode
from acceptance.documents.fields import half_width, quoted
from acceptance.errors import refusal
from sheets.cells.words import shown
from sheets.files.opening import is_workbook, open_grids
from sheets.grid import Damaged, Value

MOST_MEGABYTES = 5
MOST_BYTES = MOST_MEGABYTES * 1024 * 1024
_MOST_LINES, _MOST_LINE_LENGTH = 100_000, 2_000

LOAD = re.compile(r"kraft|load|force|荷载|载荷|负荷|力", re.I)
NUMBER = re.compile(r"[+-]?(\d{1,9}([.,]\d{0,20})?|[.,]\d{1,20})([eE][+-]?\d\d?)?", re.ASCII)
_COULD_BE_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")

_SYMBOLS = {"千牛": "kN", "牛顿": "N", "牛": "N", "毫米": "mm", "微米": "um", "兆帕": "MPa"}
_UNIT_NAMES = re.compile("|".join(_SYMBOLS))

Row = tuple[int, list[str]]


def machine_rows(content: bytes, *, has_columns: bool = False) -> list[Row]:
    """Unless it is known to have several columns, a comma may be the decimal mark of its only one."""
    if len(content) > MOST_BYTES:
        raise refusal("文件超过 {most} MB", "the file is larger than {most} MB", most=MOST_MEGABYTES)
    if not is_workbook(content):
        text = decode(content, lambda text: bool(re.search("荷载|载荷|负荷|力|试验", text)))
        return _text_rows(text.replace("，", ",").replace("；", ";"), has_columns)
    grids = [grid for grid in open_grids(content) if not grid.is_hidden]
    lines = ((line, cells) for grid in grids for line, cells in enumerate(grid.rows, 1) if cells)
    return [(line, [_as_text(value) for value in cells]) for line, cells in lines]


def _as_text(value: Value) -> str:
    """A workbook's number gets an exponent, so that it cannot be taken for thousands."""
    if isinstance(value, float):
        return f"{value:.14e}"
    return "#N/A" if isinstance(value, Damaged) else half_width(shown(value))


def _text_rows(text: str, has_columns: bool) -> list[Row]:
    lines = re.split(r"\r\n|\r|\n", text)
    if len(lines) > _MOST_LINES or max(map(len, lines)) > _MOST_LINE_LENGTH:
        raise refusal(
            "文件超过 {lines} 行，或有一行超过 {length} 个字符",
            "it has over {lines} lines, or one of over {length} characters",
            lines=_MOST_LINES,
            length=_MOST_LINE_LENGTH,
        )
    # Commas come last, as they may be decimal marks; a separator is on most lines, or the file has one column.
    filled = sum(bool(line.strip()) for line in lines)
    delimiter = next(
        (d for d in "\t;|," if sum(d in line for line in lines) * 2 >= filled), " " if has_columns else "\t"
    )
    if delimiter == "," and not has_columns and not any("," in line and LOAD.search(line) for line in lines):
        delimiter = "\t"
    rows = []
    for count, line in enumerate(lines, 1):
        try:
            cells = [
                half_width(cell) for cell in next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
            ]
        except csv.Error:
            raise refusal("第 {line} 行无法读取", "line {line} cannot be read", line=count) from None
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            rows.append((count, cells))
    return rows


def decimal_marks(rows: list[Row]) -> set[str]:
    """The marks that some number in the file shows to be decimal, and not thousands."""
    numbers = (cell for _, cells in rows for cell in cells if NUMBER.fullmatch(cell))
    return {mark for cell in numbers if not _COULD_BE_THOUSANDS.fullmatch(cell) for mark in ".," if mark in cell}


def number(cell: str, line: int, marks: set[str]) -> Decimal:
    if not NUMBER.fullmatch(cell):
        raise refusal(
            "第 {line} 行的“{cell}”不是数字", "line {line}: “{cell}” is not a number", line=line, cell=quoted(cell)
        )
    mark = "," if "," in cell else "."
    if _COULD_BE_THOUSANDS.fullmatch(cell) and (marks or {"."}) != {mark}:
        raise refusal(
            "第 {line} 行的“{cell}”分不清是小数还是千位分隔，请导出时不用千位分隔符",
            "line {line}: “{cell}” could be decimals or thousands; export it without thousands separators",
            line=line,
            cell=cell,
        )
    return Decimal(cell.replace(",", "."))


def is_data(cells: list[str]) -> bool:
    return any(NUMBER.fullmatch(cell) for cell in cells)


def labelled(rows: list[Row]) -> Iterator[tuple[int, str, str]]:
    """The preamble's `label, value` pairs, in two cells or in one with a colon."""
    for line, cells in rows:
        pair = cells if len(cells) == 2 else cells[0].split(":", 1) if len(cells) == 1 else []
        if len(pair) == 2:
            yield line, pair[0].strip(), pair[1].strip()


def in_latin(text: str) -> str:
    """With its units as symbols."""
    return _UNIT_NAMES.sub(lambda name: f" {_SYMBOLS[name[0]]}", text)
