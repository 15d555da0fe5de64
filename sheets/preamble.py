"""What the lines around a table say of all its rows: 批号：HDC-2605, or 单位：cm."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from acceptance.documents.fields import half_width
from sheets.cells.units import is_unit
from sheets.cells.words import shown
from sheets.columns import Column, Layout
from sheets.grid import Grid, Value
from sheets.labels import label_of
from sheets.synonyms import heading_words, loosely

_LONGEST, _MOST_KEPT = 300, 200
# A label may be spaced out, as 批 号 is, and may be several words at the start of a cell.
_LABEL = re.compile(
    r"(?:^([a-z][a-z .]{2,20})|(?:^|[\s,;])((?:[一-鿿]\s+){1,4}[一-鿿]|[^\s:,;\d][^\s:,;]{0,19}))\s*:", re.I
)
_END_OF_A_VALUE = re.compile(r"(?<![年月\s])\s{2,}(?![\s年月日])|\s\(")
# A unit in brackets is the table's only at the end of its title. After a label it is that label's.
_UNITS = re.compile(
    r"(?:单位|\bunits?\b)\s*(?::|均?为|\s)\s*([^:()。]+)|^[^:]{3,}\(([^():]{1,12})\)$|以(\w{1,3})计", re.I
)
_OF_EVERY_ROW = ("group", "age_days", "witnessed", "areas_mm2", "points.dolly", "contractor", "intensity", "maker")
# These are the form's own, and not the rows'.
_OF_THE_FORM = ("编号", "日期", "date")
# What stands after such a label does not say what was tested: 进场日期, or 检测仪器：保护层测定仪.
_AN_ASIDE = re.compile(
    "日期|时间|号|仪器|设备|工具|依据|标准|单位|人|员|设计|要求|允许|数量|工程|产品|部位"
    r"|date|\bno\b|instrument|standard|design|project",
    re.I,
)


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
    # Each with its line.
    units: list[tuple[str, int]] = field(default_factory=list)
    pairs: list[tuple[str, Given]] = field(default_factory=list)

    def following(self, earlier: "Preamble", *, is_another_test: bool = False) -> "Preamble":
        """On a table's next page, what is not said again still holds."""
        return Preamble(
            [*self.titles, *earlier.titles][:_MOST_KEPT],
            self.units if self.units or is_another_test else earlier.units,
            [*self.pairs, *earlier.pairs][:_MOST_KEPT],
        )

    def gives(self, layout: Layout) -> dict[Column, Given]:
        words = heading_words(layout)
        return {
            column: given
            for word, given in reversed(self.pairs)
            for _place, column in next(filter(None, map(words.get, (word, *loosely(word)))), [])[:1]
            if column.repeat_rank or column.name in _OF_EVERY_ROW
        }


def read_preamble(grid: Grid, rows: Iterable[int]) -> Preamble:
    preamble = Preamble()
    for row in rows:
        cells = [(index, value) for index, value in enumerate(grid.rows[row]) if value is not None]
        title = line = " ".join(_text(value) for _index, value in cells)
        spelt = (word for found in _UNITS.findall(line) for word in re.split(r"[、,;\s]+", "".join(found)))
        preamble.units += [(word, row) for word in spelt if is_unit(word)]
        for name, index, value in _pairs(cells):
            label = label_of([name])
            if label.key and label.key not in _OF_THE_FORM:
                preamble.pairs.append((label.key, Given(row, index, value, label.unit)))
            is_a_title = re.search("记录|报告|表$", label.key) and not label.key.endswith(("号", "日期", "人"))
            if not is_a_title and (_AN_ASIDE.search(name) or _text(value)[:1].isdigit()):
                title = re.sub(rf"{re.escape(name)}\s*:?\s*{re.escape(_text(value))}", "", title, count=1)
        preamble.titles += filter(None, [title.strip()])
    return preamble


def _text(value: Value) -> str:
    return half_width(shown(value)[:_LONGEST])


def _pairs(cells: Sequence[tuple[int, Value]]) -> Iterator[tuple[str, int, Value]]:
    """A label and its value in one cell, or in two that are neighbours."""
    for (index, value), (next_index, following) in pairwise([*cells, (0, None)]):
        text = _text(value)
        labels = list(_LABEL.finditer(text)) if isinstance(value, str) else []
        is_labelled = following is not None and bool(_LABEL.search(_text(following)))
        if isinstance(value, str) and not labels and following is not None and not is_labelled:
            yield text, next_index, following
        for label, after in pairwise([*labels, None]):
            assert label
            name, said = label[1] or label[2], text[label.end() : after.start() if after else None].strip(" ,;。")
            if said:
                yield name, index, _END_OF_A_VALUE.split(said)[0]
            elif not after and following is not None and not is_labelled:
                yield name, next_index, following
