"""How much a file may hold."""

from acceptance.errors import InvalidInput, refusal
from sheets.grid import Grid, Span, Value, cell_name

MOST_MEGABYTES, MOST_UNPACKED_MEGABYTES = 30, 200
MOST_BYTES, MOST_UNPACKED_BYTES = MOST_MEGABYTES << 20, MOST_UNPACKED_MEGABYTES << 20
# A programme of 100,000 houses, with room for its headings and totals.
MOST_ROWS, MOST_COLUMNS, MOST_CELLS, MOST_SHEETS = 110_000, 256, 3_000_000, 200


def too_large() -> InvalidInput:
    return refusal("文件超过 {most} MB", "the file is larger than {most} MB", most=MOST_MEGABYTES)


def too_large_unpacked() -> InvalidInput:
    return refusal("文件解压后超过 {most} MB", "the file unpacks to over {most} MB", most=MOST_UNPACKED_MEGABYTES)


def check_size(*, rows: int = 0, cells: int = 0, sheets: int = 0) -> None:
    for count, most, zh, en in (
        (rows, MOST_ROWS, "行", "rows"),
        (cells, MOST_CELLS, "个单元格", "cells"),
        (sheets, MOST_SHEETS, "张工作表", "worksheets"),
    ):
        if count > most:
            raise refusal(f"文件超过 {most} {zh}，请拆分", f"the file has over {most} {en}; split it")


class Book:
    """A file's grids as they are filled. It refuses the first cell past a limit, and counts the gaps before a cell."""

    def __init__(self) -> None:
        self.grids: list[Grid] = []
        self._rows = self._cells = 0

    def add(self, grid: Grid) -> Grid:
        self.grids.append(grid)
        check_size(sheets=len(self.grids))
        return grid

    def put(self, row: int, column: int, value: Value) -> None:
        rows = self.grids[-1].rows
        if row >= len(rows):
            self._rows += row + 1 - len(rows)
            if self._rows > MOST_ROWS:
                check_size(rows=self._rows)
            rows.extend([] for _ in range(row + 1 - len(rows)))
        if column >= MOST_COLUMNS:
            raise refusal(
                "{cell} 在第 {most} 列之后",
                "{cell} is past column {most}",
                cell=cell_name(row, column),
                most=MOST_COLUMNS,
            )
        cells = rows[row]
        if (gap := column - len(cells)) < 0:
            cells[column] = value
            return
        self._cells += gap + 1
        if self._cells > MOST_CELLS:
            check_size(cells=self._cells)
        if gap:
            cells.extend([None] * gap)
        cells.append(value)

    def merge(self, span: Span) -> None:
        """Only as far as the rows that have been put."""
        grid = self.grids[-1]
        span = span._replace(bottom=min(span.bottom, len(grid.rows) - 1), right=min(span.right, MOST_COLUMNS - 1))
        if span.top <= span.bottom and span.left <= span.right:
            self._cells += span.bottom - span.top + 1
            check_size(cells=self._cells)
            grid.merged.append(span)
