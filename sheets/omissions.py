"""What a file says outside the tables that were read, and that a verdict must not be given without."""

import re
from collections.abc import Iterable, Iterator

from acceptance.documents.fields import half_width, quoted
from acceptance.documents.specimens import STANDARD_AREA_MM2
from calc.text import say
from sheets.cells.words import shown
from sheets.grid import Grid, cell_at
from sheets.layouts import LAYOUTS
from sheets.tables import Reading, Remark, Row, Table

_SIDE = r"(?<![\d.])(70\.7|150|200)(?:\.0)?"
_OTHER_CUBE = re.compile(
    rf"{_SIDE}\s*(?:mm)?\s*[×x*✕]\s*\1|(?:边长|尺寸|规格|size|side)\D{{0,12}}{_SIDE}(?!\d)"
    rf"|{_SIDE}\s*(?:mm|毫米)?\s*的?(?:立方|试[件块]|cube)|(?:面积|area)\D{{0,12}}(?:22,?500|40,?000|4998|5000)(?!\d)",
    re.I,
)
_SIZE_HEADING = re.compile("尺寸|规格|边长|面积|size|dimension|area")
_STANDARD = re.compile(r"(?:\D*(?:100|10|10000)(?:\.0+)?(?![\d.])(?:mm2|cm2)?)*\D*")
_NO_RECORDS = re.compile("汇总|统计|说明|封面|目录|参数|标准|summary|cover|notes|contents", re.I)
_FEWEST_FIGURES = 3


def refuse_unsized_cubes(reading: Reading) -> None:
    """Read as a 100 mm cube, a 150 mm one would be 2.25 times as strong as it is."""
    read = {table.sheet for table in reading.tables if table.kind}
    unsized = [
        (t, rows) for t in reading.tables if t.kind == "specimens" and (rows := list(filter(_is_unsized, t.rows)))
    ]
    if not unsized:
        return
    on_a_cover = _other_size_in(grid for name, grid in reading.grids.items() if name not in read and not grid.is_hidden)
    on_sheets = {sheet: _other_size_in([reading.grids[sheet]]) for sheet in {table.sheet for table, _rows in unsized}}
    for table, rows in unsized:
        grid = reading.grids[table.sheet]
        others = (
            f"{a} mm²" for row in table.rows for a in row.values.get("areas_mm2", ()) if a > STANDARD_AREA_MM2 * 2
        )
        said = on_sheets[table.sheet] or on_a_cover or next(others, "")
        refused = {row.line: (row, size) for row in rows if (size := _unread_size(grid, table, row) or said)}
        table.rows = [row for row in table.rows if row.line not in refused]
        zh = "文件中写有“{size}”，这一组却没有读到尺寸。请加一列“试件尺寸”或“受压面积”"
        en = (
            "the file says “{size}”, but no size was read for this group; add a column “Specimen size” or “Loaded area”"
        )
        table.errors += [
            Remark(table.sheet, row.cell_of("loads_kn"), say(zh, en, size=quoted(size)))
            for row, size in refused.values()
        ]


def _is_unsized(row: Row) -> bool:
    """Where the sheet gives strengths too, they have been checked against the loads."""
    is_cube = row.values.get("property", "cube") == "cube" and "loads_kn" in row.values
    return is_cube and "areas_mm2" not in row.values and "values[0]" not in row.places


def _other_size_in(grids: Iterable[Grid]) -> str:
    lines = (" ".join(shown(value)[:300] for value in cells if value) for grid in grids for cells in grid.rows)
    return next((match[0] for line in lines if (match := _OTHER_CUBE.search(half_width(line)))), "")


def _unread_size(grid: Grid, table: Table, row: Row) -> str:
    columns = (cell_at(f"{h.column}1")[1] for h in table.headings if not h.field and _SIZE_HEADING.search(h.key))
    texts = (half_width(shown(grid.value(row.line - 1, index)))[:60] for index in columns)
    return next((text for text in texts if not _STANDARD.fullmatch(text)), "")


def may_hold_records(reading: Reading, table: Table) -> bool:
    """Of a table that fits no layout. Beside records, one with rows of figures could be the failing ones."""
    if not any(each.kind and LAYOUTS[each.kind].is_evidence for each in reading.tables):
        return False
    return not _NO_RECORDS.search(table.sheet) and any(_rows_of_figures(reading.grids[table.sheet]))


def _rows_of_figures(grid: Grid) -> Iterator[bool]:
    for cells in grid.rows:
        yield sum(bool(re.fullmatch(r"[\d.]{1,8}", shown(value))) for value in cells) >= _FEWEST_FIGURES
