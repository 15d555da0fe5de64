"""The lines under a table's headings, with merged cells, blank repeats and ditto marks filled in."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import cache, partial
from typing import Any, NamedTuple

from acceptance.documents.fields import Fault, half_width
from calc.text import Text, say
from sheets.cells import units
from sheets.cells.numbers import Scale, wrong_unit
from sheets.cells.reading import read_cell
from sheets.cells.words import DITTO, shown
from sheets.columns import Column
from sheets.grid import Grid, Value
from sheets.headings import Head

_UNIT_HEADINGS = ("单位", "计量单位", "unit", "units")
_NUMBER_TYPES = ("number", "size", "degrees")
_MOST_REMEMBERED = 5_000
_LOST_ZEROS = Text(
    "该列其他编号带前导零，这一格却是数字，Excel 可能已去掉它的零。请设为文本后重新输入",
    "other codes here have leading zeros, and Excel seems to have dropped this one's; retype it as text",
)
_SPLIT = Text("这一格只应有一个数，请去掉其中的空格", "this cell takes one number; take out the space in it")
_NOTHING_ABOVE = Text("上一行没有可沿用的内容", "there is nothing above it to repeat")


class Cell(NamedTuple):
    """`row` is where its value stands, which for a repeat is above the line that it is read for."""

    row: int
    column: int
    value: Any = None
    fault: Text | None = None
    # It says something, if only that there is nothing.
    is_filled: bool = False


# From all five fields, at a third of the cost of `Cell(…)`.
_new_cell = partial(tuple.__new__, Cell)


@dataclass
class Line:
    row: int
    # One for each of the source's `columns`.
    cells: list[Cell]


class Survey:
    """What is worked out once for a sheet, however many tables it has."""

    def __init__(self, grid: Grid) -> None:
        self.grid = grid
        self.merged_from = {(row, s.left): s.top for s in grid.merged for row in range(s.top + 1, s.bottom + 1)}
        self.padded_width = cache(self._padded_width)

    def _padded_width(self, index: int) -> int:
        """Of the shortest code with leading zeros in a column."""
        values = (cells[index] for cells in self.grid.rows if index < len(cells))
        return min((len(v) for v in values if isinstance(v, str) and re.fullmatch(r"0\d+", v)), default=0)


class LineSource:
    """Reads lines in order. `columns` are the bound ones, and then those that the preamble gives for every row."""

    def __init__(self, survey: Survey, head: Head) -> None:
        self.grid, self.head, self.bound = survey.grid, head, head.binding.bound
        self.given = {
            c: g for c, g in head.preamble.gives(head.binding.layout).items() if c.name not in head.binding.names()
        }
        self.columns = [*(each.column for each in self.bound), *self.given]
        self.numbers = [*(each.number for each in self.bound), *(None for _ in self.given)]
        self._scales = [self._scale(each.column, each.label.unit) for each in self.bound]
        self._unit_index = next((i for i, label in enumerate(head.labels) if label.key in _UNIT_HEADINGS), None)
        self._merged_from = survey.merged_from
        # For each column, its place and index, and what the values that it has held were read as.
        self._remembered: list[tuple[int, int, dict[Value, tuple[type, Any]]]] = [
            (place, each.index, {}) for place, each in enumerate(self.bound)
        ]
        self._padded = [
            survey.padded_width(each.index) if each.column.type == "code" and each.column.name != "phone" else 0
            for each in self.bound
        ]
        self._constants = [
            Cell(g.row, g.index, *self._parsed(g.value, c, self._scale(c, g.unit)), is_filled=True)
            for c, g in self.given.items()
        ]
        ranked = [(place, column.repeat_rank) for place, column in enumerate(self.columns[: len(self.bound)])]
        self._repeating = sorted((each for each in ranked if each[1]), key=lambda each: each[1])
        self._above: list[Cell] | None = None
        self._is_after_a_total = False
        # By column, the first line on which a blank was taken to repeat the one above.
        self.repeated: dict[int, int] = {}

    def heading_faults(self) -> Iterator[tuple[int, Text]]:
        """A unit that is not understood must not be taken for the usual one."""
        for each in self.bound:
            label, column = each.label, each.column
            if column.type in _NUMBER_TYPES and column.units:
                if label.unit and units.factor(label.unit, column.units) is None:
                    yield each.index, wrong_unit(label.unit, column.units)
                elif label.aside and not label.unit and each.word not in ("", label.key):
                    zh, en = "不认识表头中的单位“{unit}”", "the unit “{unit}” in this heading is not known"
                    yield each.index, say(zh, en, unit=label.aside)
                elif not label.unit and self._siblings_are_converted(column):
                    zh, en = (
                        "同类的列注明了别的单位，请给这一列也注明",
                        "others like it name another unit; name this one's",
                    )
                    yield each.index, Text(zh, en)

    def _siblings_are_converted(self, column: Column) -> bool:
        given = (each.label.unit for each in self.bound if each.column is column and each.label.unit)
        return any(units.factor(unit, column.units) not in (None, 1) for unit in given)

    def cells_filled(self, row: int) -> int:
        merged = sum((row, each.index) in self._merged_from for each in self.bound) if self._merged_from else 0
        return merged + len(self.grid.rows[row]) - self.grid.rows[row].count(None)

    def start_afresh(self) -> None:
        """After a total. In a register, a village that is then named is still in the township above."""
        self._is_after_a_total = True
        if self.head.binding.layout.is_evidence:
            self._above = None

    def read(self, row: int) -> Line:
        cells = self._cells(row)
        if above := self._above:
            changed = [rank for at, rank in self._repeating if cells[at].is_filled and cells[at][2:] != above[at][2:]]
            if self._is_after_a_total and not changed:
                changed = [rank for at, rank in self._repeating if cells[at].is_filled][-1:] or [0]
            for place, rank in self._repeating:
                if not cells[place].is_filled and above[place].is_filled and not (changed and changed[0] <= rank):
                    cells[place] = above[place]
                    self.repeated.setdefault(above[place].column, row)
        self._above, self._is_after_a_total = cells, False
        return Line(row, cells + self._constants)

    def _cells(self, row: int) -> list[Cell]:
        own, merged_from, cells = self.grid.rows[row], self._merged_from, []
        for place, index, remembered in self._remembered:
            if merged_from and (row, index) in merged_from:
                source = merged_from[row, index]
                value = self.grid.value(source, index) if source >= self.head.rows.stop else None
            else:
                source, value = row, own[index] if index < len(own) else None
            if value is None:
                cells.append(Cell(row, index))
            # 1 and True are equal keys, and read differently.
            elif (known := remembered.get(value)) and known[0] is type(value):
                cells.append(_new_cell((source, index, known[1], None, True)))
            else:
                cells.append(self._cell(row, source, place, value))
        return cells

    def _cell(self, row: int, source: int, place: int, value: Value) -> Cell:
        bound = self.bound[place]
        if value in DITTO and bound.column.name != "note":
            if self._above and self._above[place].is_filled:
                return self._above[place]
            return Cell(source, bound.index, None, _NOTHING_ABOVE, True)
        if type(value) is int and len(str(value)) < self._padded[place]:
            return Cell(source, bound.index, None, _LOST_ZEROS, True)
        if bound.number and bound.column.slots and isinstance(value, str) and re.search(r"\d\s+\d", value):
            return Cell(source, bound.index, None, _SPLIT, True)
        if self._unit_index is not None and (scale := self._scale_of_line(row, place)):
            return Cell(source, bound.index, *self._parsed(value, bound.column, scale), True)
        parsed, fault = self._parsed(value, bound.column, self._scales[place])
        if not fault and len(remembered := self._remembered[place][2]) < _MOST_REMEMBERED:
            remembered[value] = type(value), parsed
        return _new_cell((source, bound.index, parsed, fault, True))

    def _parsed(self, value: Value, column: Column, scale: Scale) -> tuple[Any, Text | None]:
        try:
            return read_cell(value, column, scale, self.grid.from_1904), None
        except Fault as fault:
            return None, fault.message

    def _scale(self, column: Column, unit: str) -> Scale:
        said_above = next((said for said, _row in self.head.preamble.units if units.factor(said, column.units)), "")
        return Scale(column.units, (unit or said_above) if column.units else "", self.grid.delimiter == ";")

    def factors_in(self, said: Iterable[tuple[str, int]]) -> dict[Column, dict[Decimal, tuple[str, int]]]:
        """For each column whose heading gives no unit, what the units that are said elsewhere would multiply it by."""
        bare = (each.column for each in self.bound if each.column.units and not each.label.unit)
        said = list(said)
        return {c: {factor: each for each in said if (factor := units.factor(each[0], c.units))} for c in bare}

    def _scale_of_line(self, row: int, place: int) -> Scale | None:
        """From a column of units. It holds until it says otherwise."""
        bound, scale = self.bound[place], self._scales[place]
        unit = half_width(shown(self.grid.value(row, self._unit_index or 0)))
        # 单位 also heads a column of firms.
        if re.search("[一-鿿]{3}", unit) and not units.is_unit(unit):
            return scale
        is_the_quantity = bound.column.slots or bound.column.name == "tonnes"
        if (
            unit
            and bound.column.units
            and not bound.label.unit
            and (is_the_quantity or units.factor(unit, scale.wanted))
        ):
            self._scales[place] = scale = Scale(scale.wanted, unit, scale.decimal_commas)
        return scale
