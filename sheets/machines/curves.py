"""The load–deflection or stress–strain curve in a machine's export."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from acceptance.curves import SIDE_MM, SPAN_MM, Point
from acceptance.errors import InvalidInput, refusal
from calc.text import Text, listing
from sheets.cells.units import spelling
from sheets.machines.export import load_heading, stated_size
from sheets.machines.peaks import LoadTable, peak_load
from sheets.machines.rows import NUMBER, Row, decimal_marks, in_latin, is_data, labelled, machine_rows, number

# Each spelling of a unit, with the one that curves are kept in and how many of that it is.
_ALONG = {"mm": ("mm", "1"), "μm": ("mm", "0.001"), "um": ("mm", "0.001"), "%": ("%", "1"), "mm/mm": ("%", "100")}
_ALONG |= {"με": ("%", "0.0001"), "ue": ("%", "0.0001")}
_UP = {"n": ("N", "1"), "kn": ("N", "1000"), "mpa": ("MPa", "1"), "n/mm2": ("MPa", "1")}
# Not after a figure or another unit: 0.01 mm and N/mm are other units.
_UNIT = re.compile(r"(?<![a-z\d])(?<!\d )(?<![nm]/)(n/mm2|mm/mm|mpa|mm|[μu]m|%|με|ue)(?![a-z\d/])")
# The truest measure first. The crosshead's travel includes the machine's own give.
_MACHINES_OWN = "横梁|活塞|作动|crosshead|actuator|traverse"
_CROSSHEAD = f"{_MACHINES_OWN}|位移|行程|displacement|position|stroke|weg"
_MOVEMENTS = (
    f"^(?!.*({_MACHINES_OWN})).*(挠度|跨中|deflection|mid.?span|durchbiegung)",
    f"^(?!.*({_MACHINES_OWN})).*(应变|strain|dehnung)",
    f"^(?!.*({_MACHINES_OWN})).*(变形|伸长|引伸|位移计|extens|elong|deform|lvdt)",
    _CROSSHEAD,
)
_STRESS = re.compile("应力|stress|spannung", re.I)
_SIZES = {
    "gauge": "(原始|引伸计)?标距|gau?ge length|messl.{1,2}nge",
    "area": "(原始|试样)?横?截?面积|(cross.section(al)? )?area",
    "span_mm": "(支座|试验)?跨[度距]|(support )?span|st.{1,2}tzweite",
    "width_mm": "(试[样件]|截面)?宽度?|(specimen )?width|breite",
    "height_mm": "(试[样件]|截面)?[高厚]度?|(specimen )?(height|depth|thickness)|h.{1,2}he",
}
_FEWEST_POINTS = 5
CROSSHEAD_CAUTION = Text(
    "文件只有横梁位移，其中含试验机自身的变形，会使结果偏大",
    "the file has only the crosshead's travel, which includes the machine's own give and overstates the result",
)


class _Axis(NamedTuple):
    column: int
    unit: str
    scale: Decimal


@dataclass(frozen=True)
class Curve:
    points: list[Point]
    # mm or %, and N or MPa.
    units: tuple[str, str]
    is_crosshead: bool
    # What the preamble gives of `gauge` (mm), `area` (mm²), `span_mm`, `width_mm` and `height_mm`.
    sizes: dict[str, Decimal]

    def in_bending(self) -> list[Point]:
        if self.units != ("mm", "N"):
            raise refusal("弯曲试验需要荷载和挠度两列", "a bending test needs a column of loads and one of deflections")
        return self.points

    def prism(self, **given: Decimal | None) -> dict[str, Decimal]:
        """Its span, width and height: as given, or else as the file has them, or else appendix A's."""
        standard = {"span_mm": SPAN_MM, "width_mm": SIDE_MM, "height_mm": SIDE_MM}
        return {name: given.get(name) or self.sizes.get(name) or size for name, size in standard.items()}

    def strains(self, gauge_mm: Decimal | None = None) -> list[Point]:
        if self.units[0] == "%":
            return self.points
        if not (gauge := gauge_mm or self.sizes.get("gauge")):
            raise refusal("文件中没有应变，也没有标距", "the file gives neither strains nor a gauge length")
        return [(x / gauge * 100, y) for x, y in self.points]

    def stresses(self, strains: list[Point], area_mm2: Decimal | None = None) -> list[Point] | None:
        """None where neither stresses nor the section's area are known."""
        area = Decimal(1) if self.units[1] == "MPa" else area_mm2 or self.sizes.get("area")
        return [(x, y / area) for x, y in strains] if area else None


def read_curve(content: bytes, units: Sequence[str] = ()) -> Curve:
    """`units` are those of the two columns, for a file that does not give them."""
    rows = machine_rows(content, has_columns=True)
    headed = list(_headed(rows))
    # A table of results may stand above the curve.
    headed = [each for each in headed if not _is_a_summary(rows[each[0]][1])] or headed
    if len({(along, up) for _start, along, up, _is_crosshead in headed}) > 1:
        raise _one_specimen()
    start, along, up, is_crosshead = headed[0] if headed else (0, *_unheaded(rows, units), False)
    marks, data = decimal_marks(rows), [row for row in rows[start:] if is_data(row[1])]
    points = [
        (number(cells[along.column], line, marks) * along.scale, number(cells[up.column], line, marks) * up.scale)
        for line, cells in _of_the_curve(data, along, up)
    ]
    if len(points) < _FEWEST_POINTS:
        raise refusal("曲线不足 {fewest} 个点", "the curve has fewer than {fewest} points", fewest=_FEWEST_POINTS)
    # A machine may count either way. A little noise on the other side of zero keeps its sign.
    x_sign, y_sign = (1 if max(axis, key=abs) > 0 else -1 for axis in zip(*points, strict=True))
    points = [(x * x_sign, y * y_sign) for x, y in points]
    peak_load([LoadTable(0, False, [max(y, Decimal(0)) / (1000 if up.unit == "N" else 1) for _x, y in points])])
    return Curve(points, (along.unit, up.unit), is_crosshead, dict(_sizes(rows, marks)))


def _is_a_summary(headings: list[str]) -> bool:
    return any(re.search("最大|峰值|极限|破坏|max|peak", heading, re.I) for heading in headings)


def _one_specimen() -> InvalidInput:
    return refusal("文件中有多条曲线，每个文件只能有一个试件", "it has several curves; a file holds one specimen")


def _of_the_curve(data: list[Row], along: _Axis, up: _Axis) -> Iterator[Row]:
    first = next((cells for _line, cells in data if NUMBER.fullmatch(cells[0])), data[0][1] if data else [])
    for line, cells in data:
        if len(cells) > len(first) and NUMBER.fullmatch(cells[0]):
            raise refusal("第 {line} 行的列数多于其他行", "line {line} has more cells than the others", line=line)
        is_whole = len(cells) > max(along.column, up.column) and cells[along.column] and cells[up.column]
        # Words alone make a footer, such as the machine's range. A mistyped figure is kept, to be refused.
        if is_whole and (re.match(r"[+-]?[\d.,#]", cells[0]) or not NUMBER.fullmatch(first[0])):
            yield line, cells


def _headed(rows: list[Row]) -> Iterator[tuple[int, _Axis, _Axis, bool]]:
    for start, ((line, cells), (_, below)) in enumerate(zip(rows, [*rows[1:], (0, [])], strict=False)):
        if is_data(cells) or len(cells) < 2:
            continue
        under = [] if is_data(below) else below
        units = [_unit_in(f"{cell} {under[at] if at < len(under) else ''}") for at, cell in enumerate(cells)]
        stress = next((at for at, cell in enumerate(cells) if _STRESS.search(cell) and units[at] in _UP), None)
        if load := load_heading(line, cells, below):
            up = _Axis(load[0], "N", load[1] * 1000)
        elif stress is not None:
            up = _Axis(stress, "MPa", Decimal(1))
        else:
            continue
        for words in _MOVEMENTS:
            found = [at for at, cell in enumerate(cells) if re.search(words, cell, re.I) and units[at] in _ALONG]
            if len(found) > 1:
                raise refusal(
                    "第 {line} 行有多个变形列，请只留一列", "line {line} has several gauges; keep one", line=line
                )
            if found:
                along = _axis(found[0], units[found[0]], _ALONG)
                # Beside strains, the machine's own stresses spare the user the section's area.
                is_tensile = along.unit == "%" and stress is not None
                yield start, along, _axis(stress or 0, "mpa", _UP) if is_tensile else up, words == _CROSSHEAD
                break


def _unit_in(text: str) -> str:
    found = _UNIT.findall(" ".join(map(spelling, re.sub(r"(?<=[^\d.×x*^-])\d\s", " ", in_latin(text)).split())))
    return found[-1] if found else ""


def _axis(index: int, unit: str, known: dict[str, tuple[str, str]]) -> _Axis:
    return _Axis(index, known[unit][0], Decimal(known[unit][1]))


def _unheaded(rows: list[Row], units: Sequence[str]) -> tuple[_Axis, _Axis]:
    given = [spelling(unit) for unit in units]
    along, up = ([_axis(at, unit, known) for at, unit in enumerate(given) if unit in known] for known in (_ALONG, _UP))
    if len(given) == 2 and along and up and all(len(cells) <= 2 for _line, cells in rows if is_data(cells)):
        return along[0], up[0]
    raise refusal(
        "没有找到注明单位的荷载列和变形列。只有两列数字的文件，请另行指明两列的单位，如 {example}",
        "no columns of load and deformation with their units; for a file of two bare columns, state them, as {example}",
        example=listing(["mm", "N"]),
    )


def _sizes(rows: list[Row], marks: set[str]) -> Iterator[tuple[str, Decimal]]:
    if len(sides := sorted(stated_size(rows))) == 3 and sides[0] == sides[1]:
        yield from (("width_mm", sides[0]), ("height_mm", sides[1]))
    for line, label, value in labelled(rows):
        for name, words in _SIZES.items():
            if re.fullmatch(rf"({words})\s*\w{{0,2}}\s*([(\[/]\s*mm[2²]?\s*[)\]]?)?:?", label, re.I):
                size = number(re.sub(r"\s*mm[2²]?$", "", value), line, marks)
                if size < 1:
                    raise refusal("第 {line} 行的尺寸应以 mm 计", "line {line}: sizes must be in mm", line=line)
                yield name, size
