"""One worksheet's cells, whatever the file that they came from."""

import re
from dataclasses import dataclass, field
from datetime import date, datetime
from functools import reduce
from typing import NamedTuple

from calc.text import Text


@dataclass(frozen=True)
class Damaged:
    """A cell with no value to trust: an error such as #REF!, or a formula that was never calculated."""

    why: Text


# A blank is None. A text file gives only text. A workbook's number is text where its format changes what the user
# sees it to be: 1 shown as 0001, or 0.85 shown as 85%.
Value = str | int | float | bool | date | datetime | Damaged | None


class Span(NamedTuple):
    """Merged cells, counted from 0, with both ends included. The value is in the first cell alone."""

    top: int
    left: int
    bottom: int
    right: int


@dataclass
class Grid:
    # Empty for a file that has no worksheets.
    name: str
    # `rows[0][0]` is A1. Rows may differ in length.
    rows: list[list[Value]]
    merged: list[Span] = field(default_factory=list)
    is_hidden: bool = False
    hidden_rows: set[int] = field(default_factory=set)
    # The workbook counts its date serials from 1904.
    from_1904: bool = False
    # Of a text file, what parts its cells.
    delimiter: str = ""

    def value(self, row: int, column: int) -> Value:
        return self.rows[row][column] if row < len(self.rows) and column < len(self.rows[row]) else None

    def first_filled(self, row: int) -> int:
        """The column, in a row that is not empty."""
        return next(column for column, value in enumerate(self.rows[row]) if value is not None)


def column_letters(column: int) -> str:
    above, last = divmod(column, 26)
    return (column_letters(above - 1) if above else "") + chr(ord("A") + last)


def cell_name(row: int, column: int) -> str:
    return f"{column_letters(column)}{row + 1}"


def cell_at(name: str) -> tuple[int, int]:
    """The row and column of a name such as F7. Raises `ValueError` for anything else."""
    if not (match := re.fullmatch("([A-Z]{1,3})([1-9][0-9]{0,6})", name)):
        raise ValueError(name)
    letters = (ord(letter) - ord("A") + 1 for letter in match[1])
    return int(match[2]) - 1, reduce(lambda total, letter: total * 26 + letter, letters) - 1
