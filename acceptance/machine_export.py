"""The peak load, loaded face and test date in a testing machine's text export."""

import csv
import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from acceptance.decoding import decode
from acceptance.documents.fields import half_width, quoted
from acceptance.documents.specimens import LARGEST_CUBE_MM2, SMALLEST_CUBE_MM2
from acceptance.errors import refusal
from acceptance.load_curves import LoadTable, loads_digest, peak_load

MOST_MEGABYTES = 5
MOST_BYTES = MOST_MEGABYTES * 1024 * 1024
_MOST_LINES, _MOST_LINE_LENGTH = 100_000, 2_000
_SIDES_MAY_DIFFER_BY = Decimal("0.1")

_LOAD = re.compile(r"kraft|load|force|荷载|载荷|负荷|力", re.I)
_NOT_THE_LOAD = re.compile(r"rate|speed|cell|command|soll|geschw|/s|速|应力|量程", re.I)
_PEAK = re.compile(r"max|peak|ultimate|failure|bruch|höchst|破坏|最大|峰值|极限", re.I)
# Not after a digit: 0.1 kN and ×10 kN are other units.
_LOAD_UNIT = re.compile(r"(?<![a-z\d])(?<![\dk][ _.-])(k[ _.-]?n|n)(?![a-z/·²2])", re.I)
_SIDES = {
    "width": re.compile(r"(breite|width|宽度?)\b", re.I),
    "length": re.compile(r"(l.{1,2}nge|length|长度?)\b", re.I),
}
_SIDE_UNIT = re.compile(r"(?<![a-z])(mm|cm|m|in|inch)(?![a-z])", re.I)
_DATE_LABEL = re.compile(r"(datum|date|test date|试验日期|日期):?", re.I)
_DATES = (
    re.compile(r"(?P<day>\d\d?)\.(?P<month>\d\d?)\.(?P<year>\d{4})"),
    re.compile(r"(?P<year>\d{4})[-/.年](?P<month>\d\d?)[-/.月](?P<day>\d\d?)"),
)
_NUMBER = re.compile(r"[+-]?(\d{1,9}([.,]\d{0,20})?|[.,]\d{1,20})([eE][+-]?\d\d?)?", re.ASCII)
_COULD_BE_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")

Row = tuple[int, list[str]]


@dataclass(frozen=True)
class MachineTest:
    load_kn: Decimal
    sides_mm: tuple[Decimal, ...]
    tested_on: date | None
    # The same for one test however its file was saved.
    loads_digest: str

    def cube_area_mm2(self) -> Decimal | None:
        """None when the file gives no size. A slip in one side would scale the strength, so both are checked."""
        if not self.sides_mm:
            return None
        if len(self.sides_mm) == 1:
            raise refusal(
                "文件只给出一条边长（{mm} mm）", "the file gives only one side ({mm} mm)", mm=self.sides_mm[0]
            )
        width, length = self.sides_mm
        area = width * length
        if not SMALLEST_CUBE_MM2 <= area <= LARGEST_CUBE_MM2 or abs(width - length) > _SIDES_MAY_DIFFER_BY * width:
            raise refusal(
                "承压面 {width} × {length} mm 不可能是立方体试块的一面，请核对试验机中录入的边长",
                "a face of {width} × {length} mm cannot be a cube's; check the sides entered at the machine",
                width=width,
                length=length,
            )
        return area


def read_machine_export(content: bytes) -> MachineTest:
    if len(content) > MOST_BYTES:
        raise refusal("文件超过 {most} MB", "the file is larger than {most} MB", most=MOST_MEGABYTES)
    rows = _rows(decode(content, reads_as_chinese=lambda text: bool(re.search("荷载|载荷|负荷|力|试验", text))))
    marks = _decimal_marks(rows)
    tables = _tables(rows, marks)
    return MachineTest(peak_load(tables), _sides(rows, marks), _test_date(rows), loads_digest(tables))


def _rows(text: str) -> list[Row]:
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
    delimiter = next((d for d in "\t;|," if sum(d in line for line in lines) * 2 >= filled), "\t")
    if delimiter == "," and not any("," in line and _LOAD.search(line) for line in lines):
        delimiter = "\t"
    rows = []
    for number, line in enumerate(lines, 1):
        try:
            cells = [
                half_width(cell) for cell in next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
            ]
        except csv.Error:
            raise refusal("第 {line} 行无法读取", "line {line} cannot be read", line=number) from None
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            rows.append((number, cells))
    return rows


def _decimal_marks(rows: list[Row]) -> set[str]:
    """The marks that some number in the file shows to be decimal, and not thousands."""
    numbers = (cell for _, cells in rows for cell in cells if _NUMBER.fullmatch(cell))
    return {mark for cell in numbers if not _COULD_BE_THOUSANDS.fullmatch(cell) for mark in ".," if mark in cell}


def _number(cell: str, line: int, decimal_marks: set[str]) -> Decimal:
    if not _NUMBER.fullmatch(cell):
        raise refusal(
            "第 {line} 行的“{cell}”不是数字", "line {line}: “{cell}” is not a number", line=line, cell=quoted(cell)
        )
    mark = "," if "," in cell else "."
    if _COULD_BE_THOUSANDS.fullmatch(cell) and (decimal_marks or {"."}) != {mark}:
        raise refusal(
            "第 {line} 行的“{cell}”分不清是小数还是千位分隔，请导出时不用千位分隔符",
            "line {line}: “{cell}” could be decimals or thousands; export it without thousands separators",
            line=line,
            cell=cell,
        )
    return Decimal(cell.replace(",", "."))


def _is_data(cells: list[str]) -> bool:
    return any(_NUMBER.fullmatch(cell) for cell in cells)


def _tables(rows: list[Row], marks: set[str]) -> list[LoadTable]:
    """The loads under each load heading. A file may hold a curve in several parts, and a peak of its own."""
    tables: list[LoadTable] = []
    table, first, column, width, scale = None, None, 0, 0, Decimal(1)
    for (line, cells), (_, below) in zip(rows, [*rows[1:], (0, [])], strict=False):
        if not _is_data(cells):
            if heading := _heading(line, cells, below):
                (column, scale), width, first = heading, len(cells), None
                tables.append(table := LoadTable(line, says_peak=bool(_PEAK.search(cells[column]))))
            elif first and len(cells) > 1:
                table = None
            elif table and first and width == 1 and any(map(str.isdigit, cells[0])):
                # A mistyped load in a table of one column: this refuses it.
                _number(cells[0], line, marks)
        elif table and not _is_labelled(cells, first := first or cells, column):
            if len(cells) > width:
                raise refusal("第 {line} 行的列数多于表头", "line {line} has more cells than its headings", line=line)
            if column < len(cells) and cells[column]:
                table.loads_kn.append(abs(_number(cells[column], line, marks)) * scale)
    return tables


def _is_labelled(cells: list[str], first: list[str], load_column: int) -> bool:
    """Words where the table has numbers: a footer, such as the machine's range."""
    return any(
        index != load_column and cell and _NUMBER.fullmatch(above) and not _NUMBER.fullmatch(cell)
        for index, (cell, above) in enumerate(zip(cells, first, strict=False))
    )


def _heading(line: int, cells: list[str], below: list[str]) -> tuple[int, Decimal] | None:
    """The load's column and its scale to kN. The unit is in the heading or in the cell below it."""
    found = []
    for index, cell in enumerate(cells):
        unit_cell = below[index] if index < len(below) and not _is_data(below) else ""
        unit = _LOAD_UNIT.search(cell) or _LOAD_UNIT.fullmatch(unit_cell.strip("()[] "))
        if unit and _LOAD.search(cell) and not _NOT_THE_LOAD.search(cell):
            found.append((index, Decimal("0.001" if unit[1].lower() == "n" else "1")))
    if len(found) > 1:
        raise refusal(
            "第 {line} 行有多个荷载列，每个文件只能有一个试件",
            "line {line} has several load columns; a file holds one specimen",
            line=line,
        )
    return found[0] if found else None


def _labelled(rows: list[Row]) -> Iterator[tuple[int, str, str]]:
    """The preamble's `label, value` pairs, in two cells or in one with a colon."""
    for line, cells in rows:
        pair = cells if len(cells) == 2 else cells[0].split(":", 1) if len(cells) == 1 else []
        if len(pair) == 2:
            yield line, pair[0].strip(), pair[1].strip()


def _sides(rows: list[Row], marks: set[str]) -> tuple[Decimal, ...]:
    sides: dict[str, Decimal] = {}
    for line, label, value in _labelled(rows):
        name = next((name for name, pattern in _SIDES.items() if pattern.match(label)), None)
        if name is None or _LOAD.search(value):
            continue
        if name in sides:
            raise refusal(
                "第 {line} 行再次给出尺寸，每个文件只能有一个试件",
                "line {line} gives a size again; a file holds one specimen",
                line=line,
            )
        if (unit := _SIDE_UNIT.search(label)) and unit[1].lower() != "mm":
            raise refusal("第 {line} 行的尺寸单位应为 mm", "line {line}: sizes must be in mm", line=line)
        sides[name] = _number(value.removesuffix("mm").strip(), line, marks)
    return tuple(sides[name] for name in _SIDES if name in sides)


def _test_date(rows: list[Row]) -> date | None:
    """A spelling that could be either order, such as 03/04/2026, is left for the user to type."""
    for _, label, value in _labelled(rows):
        match = next(filter(None, (pattern.match(value) for pattern in _DATES)), None)
        if match and _DATE_LABEL.fullmatch(label):
            try:
                return date(**{part: int(digits) for part, digits in match.groupdict().items()})
            except ValueError:
                return None
    return None
