"""What the lines above a table say of all its rows: 批号：HDC-2605, or 单位：cm."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from acceptance.documents.fields import half_width
from sheets.cells.units import is_unit
from sheets.cells.words import shown
from sheets.columns import Column, Layout
from sheets.grid import Grid, Value
from sheets.labels import label_of
from sheets.synonyms import heading_words

_LONGEST, _MOST_KEPT = 300, 200
_PAIR = re.compile(r"([^\s:]{1,20}):\s*([^\s:]+)(?=\s|$)")
_UNITS = re.compile(r"(?:单位|units?)\s*:\s*([^:()]+)|\(([^()]{1,12})\)", re.I)
_OF_EVERY_ROW = ("group", "age_days", "witnessed", "areas_mm2", "points.dolly", "contractor", "intensity", "maker")
# These are the form's own, and not the rows'.
_OF_THE_FORM = ("编号", "日期", "date")


@dataclass(frozen=True)
class Given:
    row: int
    index: int
    value: Value
    unit: str


@dataclass
class Preamble:
    # The lines that may say what was tested.
    titles: list[str] = field(default_factory=list)
    units: list[str] = field(default_factory=list)
    pairs: list[tuple[str, Given]] = field(default_factory=list)

    def following(self, earlier: "Preamble") -> "Preamble":
        """On a table's next page, what is not said again still holds."""
        return Preamble(
            [*self.titles, *earlier.titles][:_MOST_KEPT],
            [*self.units, *earlier.units][:_MOST_KEPT],
            [*self.pairs, *earlier.pairs][:_MOST_KEPT],
        )

    def gives(self, layout: Layout) -> dict[Column, Given]:
        words = heading_words(layout)
        return {
            column: given
            for word, given in reversed(self.pairs)
            for _place, column in words.get(word, ())[:1]
            if column.repeat_rank or column.name in _OF_EVERY_ROW
        }


def read_preamble(grid: Grid, rows: range) -> Preamble:
    preamble = Preamble()
    for row in rows:
        cells = [(index, value) for index, value in enumerate(grid.rows[row]) if value is not None]
        line = " ".join(half_width(shown(value)[:_LONGEST]) for _index, value in cells)
        if not re.search(r":\s*\d|设计.{0,8}:|design.{0,20}:", line, re.I):
            preamble.titles.append(line)
        spelt = (word for found in _UNITS.findall(line) for word in re.split(r"[、,;\s]+", "".join(found)))
        preamble.units += filter(is_unit, spelt)
        for name, index, value in _pairs(cells):
            label = label_of([name])
            if label.key and label.key not in _OF_THE_FORM:
                preamble.pairs.append((label.key, Given(row, index, value, label.unit)))
    return preamble


def _pairs(cells: Sequence[tuple[int, Value]]) -> Iterator[tuple[str, int, Value]]:
    """A label and its value in one cell, or in two that are neighbours."""
    for (index, value), (next_index, following) in zip(cells, [*cells[1:], (0, None)], strict=False):
        text = half_width(shown(value)[:_LONGEST])
        if inside := _PAIR.findall(text):
            yield from ((name, index, said) for name, said in inside)
        elif isinstance(value, str) and following is not None and ":" not in half_width(shown(following)):
            yield text, next_index, following
