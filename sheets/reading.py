"""A file into tables of rows, with what is wrong named by its cell."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any

from acceptance.errors import InvalidInput
from calc.text import Text, say
from sheets.cells.words import tidy
from sheets.files.opening import open_grids
from sheets.grid import Grid, cell_at, cell_name
from sheets.headings import HeadFinder, Mappings
from sheets.layouts import LAYOUTS
from sheets.lines import Survey
from sheets.omissions import may_hold_records, refuse_unsized_cubes
from sheets.table_reader import TableReader, headings_of
from sheets.tables import Reading, Remark, Row, Table

# By sheet and then by cell: what to read in its place.
Corrections = Mapping[str, Mapping[str, str]]

_MOST_TABLES = 2_000
_NOT_RECOGNISED = Text(
    "认不出这张表的表头，未读取。请使用模板，或手动指定各列",
    "its headings fit no kind of sheet, so it was not read; use a template, or map the columns by hand",
)
_NO_ROWS = Text("文件中没有可读取的数据行", "the file has no rows to read")


def read_file(
    content: bytes,
    name: str = "",
    *,
    kind: str | None = None,
    mappings: Mappings | None = None,
    corrections: Corrections | None = None,
) -> Reading:
    """`kind` names the layout, for a file whose headings do not show it."""
    try:
        grids = open_grids(content)
    except InvalidInput as error:
        return Reading(errors=[Remark("", "", problem.message) for problem in error.problems])
    reading, layouts = Reading(), [LAYOUTS[kind]] if kind else list(LAYOUTS.values())
    for grid in grids:
        _prepare(grid, (corrections or {}).get(grid.name, {}))
        _read_sheet(reading, grid, HeadFinder(grid, layouts, mappings or {}, name))
    reading.grids = {grid.name: grid for grid in grids}
    _excuse_summaries(reading)
    _refuse_repeats(reading)
    refuse_unsized_cubes(reading)
    has_rows = any(table.rows or table.errors for table in reading.tables)
    for table in (table for table in reading.tables if table.kind is None):
        is_harmless = has_rows and not may_hold_records(reading, table)
        (reading.notes if is_harmless else reading.errors).append(Remark(table.sheet, "", _NOT_RECOGNISED))
    if not has_rows and not reading.errors:
        reading.errors.append(Remark("", "", _NO_ROWS))
    return reading


def _prepare(grid: Grid, corrections: Mapping[str, str]) -> None:
    for cell, text in corrections.items():
        row, index = cell_at(cell)
        if row < len(grid.rows):
            grid.rows[row].extend([None] * (index + 1 - len(grid.rows[row])))
            grid.rows[row][index] = text
            grid.merged = [s for s in grid.merged if not (s.left == index and s.top < row <= s.bottom)]
    for cells in grid.rows:
        cells[:] = [tidy(value) or None if isinstance(value, str) else value for value in cells]
        while cells and cells[-1] is None:
            cells.pop()


def _read_sheet(reading: Reading, grid: Grid, finder: HeadFinder) -> None:
    head = finder.first_from(0)
    if grid.is_hidden:
        if head:
            reading.notes.append(Remark(grid.name, "", Text("隐藏的工作表未读取", "this hidden sheet was not read")))
        return
    if head is None and (unknown := finder.unknown_head()):
        reading.tables.append(Table(grid.name, None, headings_of(unknown)))
    elif head is None and any(grid.rows):
        reading.notes.append(Remark(grid.name, "", Text("没有表格，已跳过", "it has no table, and was passed over")))
    survey = Survey(grid)
    while head:
        if len(reading.tables) >= _MOST_TABLES:
            message = say(
                "文件中的表格超过 {most} 个，请拆分", "the file has over {most} tables; split it", most=_MOST_TABLES
            )
            reading.errors.append(Remark(grid.name, cell_name(head.rows.start, 0), message))
            return
        reader = TableReader(survey, head, finder)
        head = reader.read()
        reading.tables.append(reader.table)
        reading.notes += reader.notes


def _excuse_summaries(reading: Reading) -> None:
    """Beside a register, a table with some of its columns and no codes is a summary of it."""
    if not any(table.kind == "houses" and table.rows for table in reading.tables):
        return
    for table in reading.tables:
        fields = {heading.field for heading in table.headings}
        if table.kind == "houses" and fields.isdisjoint({"code", "householder", "id_number"}):
            table.kind, table.errors = None, []


def _refuse_repeats(reading: Reading) -> None:
    # By kind and what a code is unique within, and then by code.
    seen: dict[tuple[Any, ...], dict[str, tuple[str, int]]] = defaultdict(dict)

    def unrepeated(table: Table, identity: tuple[str, ...]) -> Iterator[Row]:
        within = (*identity[1:], "project")
        for row in table.rows:
            codes, code = seen[table.kind, *map(row.values.get, within)], row.values[identity[0]]
            if (first := codes.setdefault(code, (table.sheet, row.line))) == (table.sheet, row.line):
                yield row
                continue
            zh, en = "“{code}”已在 {sheet}第 {line} 行出现", "“{code}” is also on {sheet}line {line}"
            message = say(zh, en, code=code, sheet=f"{first[0]} " if first[0] != table.sheet else "", line=first[1])
            table.errors.append(Remark(table.sheet, row.cell_of(identity[0]), message))

    for table in reading.tables:
        if table.kind and (identity := LAYOUTS[table.kind].identity):
            table.rows = list(unrepeated(table, identity))
            table.errors.sort(key=lambda error: cell_at(error.cell))
