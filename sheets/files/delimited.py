"""CSV, and text parted by tabs or semicolons."""

import csv
import io
import re

from acceptance.errors import refusal
from sheets.files.limits import Book, check_size
from sheets.grid import Grid

_DELIMITERS = ",\t;|，"
_SAYS_ITS_DELIMITER = re.compile(r'"?sep=(.)"?(?:\r\n|\r|\n)', re.I)
# How other programs, and our own exports, keep Excel from turning text into a number or a formula.
_GUARDED = re.compile(r"""="([^"]*)"|'([=+\-@'\d].*)""", re.S)


def read_delimited(text: str) -> list[Grid]:
    # Excel does not show that first line, so cells are named without it.
    said = _SAYS_ITS_DELIMITER.match(text)
    text = text[said.end() if said else 0 :].rstrip(f"{_DELIMITERS} \r\n")
    delimiter = said[1] if said and said[1] in _DELIMITERS else _delimiter(text)
    check_size(rows=0 if '"' in text else max(text.count("\n"), text.count("\r")), cells=text.count(delimiter))
    book, row = Book(), -1
    book.add(Grid("", [], delimiter=delimiter))
    lines = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True, strict=True)
    try:
        for row, cells in enumerate(lines):
            check_size(rows=row)
            for column, cell in enumerate(cells):
                if cell:
                    book.put(row, column, unguarded(cell))
    except csv.Error:
        raise refusal(
            "第 {line} 行的引号不成对，或单元格过长",
            "line {line} has a stray quotation mark or too long a cell",
            line=row + 2,
        ) from None
    return book.grids


def unguarded(cell: str) -> str:
    guarded = cell[0] in "='" and _GUARDED.fullmatch(cell)
    return guarded[1] or guarded[2] or "" if guarded else cell


def _delimiter(text: str) -> str:
    """The one on most lines. Decimal commas are on all but the headings, and a tab before a comma is only a guard."""
    lines = re.sub(r'"[^"]*"|\t(?=,|\r?\n)|(?<=,)\t', "", text[:20_000]).splitlines()[:100]
    return max(_DELIMITERS, key=lambda each: (sum(each in line for line in lines), "".join(lines).count(each)))
