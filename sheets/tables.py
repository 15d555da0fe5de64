"""What was read from a file."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from calc.text import Text
from sheets.grid import Grid, cell_name


@dataclass(frozen=True)
class Remark:
    """`cell` is such as F7, and is empty for what is said of a whole sheet or file."""

    sheet: str
    cell: str
    message: Text

    @property
    def place(self) -> str:
        return "!".join(filter(None, (self.sheet, self.cell)))


@dataclass(frozen=True)
class Heading:
    column: str
    text: str
    # The same however the heading is spaced or punctuated. A mapping is from these keys to fields.
    key: str
    # None where it was not recognised.
    field: str | None


@dataclass(frozen=True, slots=True)
class Row:
    """One thing to import, which may have come from several lines of the sheet. Its first `line` counts from 1."""

    line: int
    # As JSON would hold them, with blanks left out.
    values: dict[str, Any]
    # By path, such as `values_mm[2]` or `points[0].load_kn`: its cell's column, and how far below the first line.
    # A blank field that has a column is here too. Rows of the same shape share one of these.
    places: Mapping[str, tuple[int, int]]

    def cell_of(self, path: str) -> str:
        """The cell to blame for a refusal of `path`: its own, else a part's, else its whole's, else the row's first."""
        parts = (at for known, at in self.places.items() if path and known.startswith((f"{path}[", f"{path}.")))
        if place := self.places.get(path) or next(parts, None):
            return cell_name(self.line - 1 + place[1], place[0])
        whole = path[: max(path.rfind("."), path.rfind("["), 0)]
        return self.cell_of(whole or next(iter(self.places)))


@dataclass
class Table:
    sheet: str
    # The name of its layout, or None where its headings fit none.
    kind: str | None
    headings: list[Heading]
    # A row with an error is not among them.
    rows: list[Row] = field(default_factory=list)
    errors: list[Remark] = field(default_factory=list)


@dataclass
class Reading:
    tables: list[Table] = field(default_factory=list)
    # Of the file, or of a sheet with no table.
    errors: list[Remark] = field(default_factory=list)
    # What was passed over or assumed: a cover sheet, a total, a column, a unit.
    notes: list[Remark] = field(default_factory=list)
    # By name, for showing what a cell holds.
    grids: dict[str, Grid] = field(default_factory=dict)

    def all_errors(self) -> list[Remark]:
        return [*self.errors, *(error for table in self.tables for error in table.errors)]
