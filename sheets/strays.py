"""Values in columns that are not read. One that could be a reading must not vanish."""

import re
from collections.abc import Iterator, Mapping

from acceptance.documents.fields import half_width
from calc.text import Text, say
from sheets.cells.words import shown
from sheets.grid import Value
from sheets.headings import Head

_NO_HEADING = Text(
    "这一格上方没有表头。若是读数请补上表头；若是逗号把一格分成了两格，请给它加引号",
    "this cell has no heading: add one, or if a comma has split a cell in two, put quotes round it",
)
_NO_READING = re.compile(
    "序|号|层|数量|点数|个数|均|最|设计|允许|偏差|极差|要求|标准|代表|评定|换算|率|比|面积|温|龄期|系数|强度"
    "|no|count|floor|mean|average|min|max|design|limit|deviation|area|temp|age"
)
_MOST_TIMES_ITS_NEIGHBOUR = 3


def _figure(cells: list[Value], index: int) -> float | None:
    match = index < len(cells) and re.match(r"[+-]?\d{1,15}(\.\d{1,15})?(?![\d/年-])", half_width(shown(cells[index])))
    return abs(float(match[0])) if match else None


class Strays:
    def __init__(self, head: Head, mapping: Mapping[str, str], *, is_text: bool) -> None:
        self._labels, self._is_text, self._is_evidence = head.labels, is_text, head.binding.layout.is_evidence
        read = {each.index for each in head.binding.bound}
        listed = {each.index for each in head.binding.bound if each.column.slots and not each.column.shared}
        self._unheaded = [
            at for at, label in enumerate(head.labels) if not label.text and at > min(read) and at not in read
        ]
        # By an unknown heading beside the readings, the reading that it is beside.
        self._suspects = {
            index: beside
            for beside in listed
            for index in (beside - 1, beside + 1)
            if 0 <= index < len(head.labels) and index not in read
            if (key := head.labels[index].key) and key not in mapping and not _NO_READING.search(key)
            if not re.fullmatch("(测|检测|测量)?点位?|试[件块样]", key)
        }

    def in_line(self, cells: list[Value]) -> Iterator[tuple[int, Text | None]]:
        """Each with its fault, or with none where a note will do."""
        for index, beside in self._suspects.items():
            figure, reading = _figure(cells, index), _figure(cells, beside)
            if figure and reading and max(figure / reading, reading / figure) <= _MOST_TIMES_ITS_NEIGHBOUR:
                zh = "“{heading}”这一列像是读数，但认不出表头。请改表头，或手动指定该列"
                en = "“{heading}” looks like a column of readings, but is not known; rename it, or map it by hand"
                yield index, say(zh, en, heading=self._labels[index].text)
        for index in (*self._unheaded, *range(len(self._labels), len(cells))):
            if index < len(cells) and cells[index] is not None:
                has_slipped = self._is_text and index >= len(self._labels)
                is_a_figure = self._is_evidence and _figure(cells, index) is not None
                yield index, _NO_HEADING if has_slipped or is_a_figure else None
