"""Find a table's headings, and tell from them what kind of sheet it is."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import islice, pairwise

from calc.text import Text
from sheets.binding import Binding, bind
from sheets.cells.words import shown
from sheets.columns import Layout
from sheets.grid import Grid
from sheets.labels import Label, label_of, says_only_a_unit
from sheets.layouts import LAYOUTS
from sheets.preamble import Preamble, read_preamble
from sheets.synonyms import READING_HINTS, heading_words

# By a layout's name, then by a heading's key.
Mappings = Mapping[str, Mapping[str, str]]

_MOST_LINES_ABOVE, _MOST_TIERS, _FEWEST_WITHOUT_NEEDS = 40, 3, 3
_ASSUMED_THICKNESS = Text(
    "表中未写明检测项目，按面层厚度读取", "the sheet does not say what was measured, so it is read as thickness"
)


@dataclass(frozen=True)
class Head:
    rows: range
    labels: list[Label]
    binding: Binding
    preamble: Preamble
    assumption: Text | None = None
    # Where its rows go on, after a line that has changed the preamble.
    resumes_at: int = 0

    @property
    def first_row(self) -> int:
        return max(self.rows.stop, self.resumes_at)

    def given_above(self) -> frozenset[str]:
        return frozenset(column.name for column in self.preamble.gives(self.binding.layout))


@cache
def _every_word() -> frozenset[str]:
    return frozenset(word.rstrip("~#") for layout in LAYOUTS.values() for word in heading_words(layout))


class HeadFinder:
    def __init__(self, grid: Grid, layouts: Iterable[Layout], mappings: Mappings, file_name: str) -> None:
        self.grid, self.layouts, self.mappings, self.file_name = grid, list(layouts), mappings, file_name
        self.words = _every_word() | {key for mapping in mappings.values() for key in mapping}
        self.spans = {(span.top, span.left): span for span in grid.merged}

    def known_words(self, row: int) -> int:
        texts = (value for value in self.grid.rows[row] if isinstance(value, str))
        return sum(any(word in self.words for word, _ in label_of([text]).readings if word) for text in texts)

    def first_from(self, start: int, through: int | None = None, earlier: Head | None = None) -> Head | None:
        """The best fit among the lines from `start`, or that starts at `through`. What lies above is its preamble."""
        start = max(start, (through or 0) - _MOST_LINES_ABOVE)
        filled = (row for row in range(start, len(self.grid.rows)) if self.grid.rows[row])
        best: tuple[tuple[int, ...], Head] | None = None
        for top in islice(filled, _MOST_LINES_ABOVE) if through is None else [through]:
            if best and not best[1].binding.unmet(best[1].given_above()) and top > best[1].rows.stop:
                break
            if not self.known_words(top):
                continue
            for tiers in range(1, min(_MOST_TIERS, len(self.grid.rows) - top) + 1):
                if tiers > 1 and not self._is_lower_tier(top + tiers - 1):
                    break
                head = self._read(start, range(top, top + tiers))
                bound = head.binding.bound
                score = head.binding.score(head.given_above()), len(bound), sum(bool(each.number) for each in bound)
                if self._is_enough(head) and (best is None or score > best[0]):
                    best = score, head
        if best is None:
            return None
        head = self._widened(start, best[1])
        if earlier and earlier.labels == head.labels:
            head = replace(head, preamble=head.preamble.following(earlier.preamble), binding=earlier.binding)
        return self._settled(head)

    def unknown_head(self) -> Head | None:
        """The line most like headings in a sheet that fits no layout, for the user to map by hand."""
        rows = self.grid.rows[: _MOST_LINES_ABOVE + 1]
        counts = [sum(isinstance(v, str) and not v[0].isdigit() for v in row) for row in rows[:-1]]
        if max(counts, default=0) < 2:
            return None
        top = counts.index(max(counts))
        return Head(range(top, top + 1), self._labels(range(top, top + 1)), Binding(self.layouts[0]), Preamble())

    def _is_enough(self, head: Head) -> bool:
        fewest = _FEWEST_WITHOUT_NEEDS if head.binding.unmet(head.given_above()) else 2
        return len(head.binding.bound) >= fewest and not self._is_labels_and_values(head)

    def _is_labels_and_values(self, head: Head) -> bool:
        """A form's own line, such as 批号 | HDC-2605 | 成型日期 | 2026-05-04."""
        cells = [shown(value) for value in self.grid.rows[head.rows.start] if value is not None]
        return sum(bool(re.search(r"\d{4}|[:：]\s*\S", re.sub("[(（].*", "", cell))) for cell in cells) * 4 >= len(
            cells
        )

    def _is_lower_tier(self, row: int) -> bool:
        """Its figures, if it has any, only number the columns."""
        texts = [shown(value) for value in self.grid.rows[row] if value is not None]
        figures = [float(text) for text in texts if re.fullmatch(r"\d{1,20}(\.\d{1,20})?", text)]
        counted = all(figure in range(1, len(figures) + 1) for figure in figures)
        return bool(texts) and counted and not any(re.search(r"\d{4}|\d\.\d*[1-9]", text) for text in texts)

    def _labels(self, rows: range) -> list[Label]:
        width = max(len(self.grid.rows[row]) for row in rows)
        tiers = [[shown(self.grid.value(row, index)) for index in range(width)] for row in rows]
        for row, tier in zip(rows, tiers, strict=True):
            for index in range(width):
                if span := self.spans.get((row, index)):
                    tier[index : span.right + 1] = [tier[index]] * (span.right + 1 - index)
        width = max(map(len, tiers))
        tiers = [tier + [""] * (width - len(tier)) for tier in tiers]
        if not any((row, index) in self.spans for row in rows for index in range(width)):
            _spread_groups(tiers)
        return [label_of(column) for column in zip(*tiers, strict=True)]

    def _read(self, start: int, rows: range, layouts: Sequence[Layout] = ()) -> Head:
        labels, preamble = self._labels(rows), read_preamble(self.grid, range(start, rows.start))
        heads = [
            Head(rows, labels, bind(labels, layout, self.mappings.get(layout.name, {})), preamble)
            for layout in layouts or self.layouts
        ]
        return max(heads, key=lambda head: head.binding.score(head.given_above()))

    def _widened(self, start: int, head: Head) -> Head:
        """With a row of groups above it or a row of units below, which add no column but may change one's sense."""
        top, stop, rows = head.rows.start, head.rows.stop, self.grid.rows
        above = [shown(value) for value in rows[top - 1] if value is not None] if top > start else []
        groups_some = any(
            (span := self.spans.get((top - 1, index))) and 0 < span.right - index < len(head.labels) - 2
            for index in range(1, len(head.labels))
        )
        if above and (len(above) > 1 or groups_some) and not re.search(r"[:：]|\d{2}", "".join(above)):
            top -= 1
        below = [shown(value) for value in rows[stop] if value is not None] if stop < len(rows) else []
        if below and all(says_only_a_unit(text) or text.lower() in ("单位", "unit", "units") for text in below):
            stop += 1
        return (
            self._read(start, range(top, stop), [head.binding.layout])
            if (top, stop) != (head.rows.start, head.rows.stop)
            else head
        )

    def _settled(self, head: Head) -> Head:
        """Thickness, cover and flatness have the same columns, so the words around them decide."""
        alike = [layout for layout in self.layouts if layout.name in READING_HINTS]
        if head.binding.layout not in alike or len(alike) == 1:
            return head
        headings = " ".join(each.label.text for each in head.binding.bound if each.column.slots)
        by_headings, around = hinted(READING_HINTS, [headings]), [*head.preamble.titles, self.grid.name]
        # "Thickness" also heads a column of cover readings, so a title goes before it.
        named = (
            by_headings
            if by_headings not in (None, "thickness")
            else hinted(READING_HINTS, [*around, headings, self.file_name])
        )
        kind = named or "thickness"
        binding = bind(head.labels, LAYOUTS[kind], self.mappings.get(kind, {}))
        if binding.names() < head.binding.names():
            return head
        return replace(head, binding=binding, assumption=None if named else _ASSUMED_THICKNESS)


def hinted(hints: Mapping[str, str], texts: Iterable[str]) -> str | None:
    """By the first text that names one and only one."""
    named = ([name for name, words in hints.items() if re.search(words, text, re.I)] for text in texts)
    return next((names[0] for names in named if len(names) == 1), None)


def _spread_groups(tiers: list[list[str]]) -> None:
    """A text file has lost its merges: a group's name stands over its first column alone."""
    for tier, below in pairwise(tiers):
        for index in range(1, len(tier)):
            if not tier[index] and below[index] and below[index - 1] and not says_only_a_unit(below[index]):
                tier[index] = tier[index - 1]
