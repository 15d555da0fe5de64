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
from sheets.synonyms import NAMES_THE_TEST, READING_HINTS, heading_words, loosely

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
        readings = ([word for word, _number in label_of([text]).readings if word] for text in texts)
        return sum(any(not self.words.isdisjoint([word, *loosely(word)]) for word in words) for words in readings)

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
                if tiers > 1 and (self._has_figures(top) or not self._is_lower_tier(top + tiers - 1)):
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
            return self.continued(replace(head, binding=earlier.binding), earlier)
        return self._settled(head)

    def continued(self, head: Head, earlier: Head) -> Head:
        """The same columns under the lines of `head.preamble`, which may name another house or another test."""
        named = hinted(READING_HINTS, head.preamble.titles)
        is_another_test = named not in (None, kind := earlier.binding.layout.name) and kind in READING_HINTS
        preamble = head.preamble.following(earlier.preamble, is_another_test=is_another_test)
        return self._settled(replace(head, preamble=preamble))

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

    def _has_figures(self, row: int) -> bool:
        return any(re.fullmatch(r"[\d.]+", shown(value)) for value in self.grid.rows[row])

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
            Head(rows, labels, self._bound(labels, layout, preamble), preamble) for layout in layouts or self.layouts
        ]
        return max(heads, key=lambda head: head.binding.score(head.given_above()))

    def _bound(self, labels: list[Label], layout: Layout, preamble: Preamble) -> Binding:
        """Under a line that names the house or the batch, a column headed just 编号 numbers the rows."""
        binding = bind(labels, layout, self.mappings.get(layout.name, {}))
        if layout.is_evidence and any(column.repeat_rank == 1 for column in preamble.gives(layout)):
            binding.bound = [each for each in binding.bound if each.word != "编号"]
        return binding

    def _widened(self, start: int, head: Head) -> Head:
        """With a row of groups above it or a row of units below, which add no column but may change one's sense."""
        top, stop, rows = head.rows.start, head.rows.stop, self.grid.rows
        above = [shown(value) for value in rows[top - 1] if value is not None] if top > start else []
        groups_some = any(
            (span := self.spans.get((top - 1, index))) and 0 < span.right - index < len(head.labels) - 2
            for index in range(1, len(head.labels))
        )
        could_group = above and (len(above) > 1 or groups_some) and not re.search(r"[:：]|\d\.?\d", "".join(above))
        if could_group and not self._speaks_for_the_rows(top - 1, head):
            top -= 1
        below = [shown(value) for value in rows[stop] if value is not None] if stop < len(rows) else []
        if below and all(says_only_a_unit(text) or text.lower() in ("单位", "unit", "units") for text in below):
            stop += 1
        return (
            self._read(start, range(top, stop), [head.binding.layout])
            if (top, stop) != (head.rows.start, head.rows.stop)
            else head
        )

    def _speaks_for_the_rows(self, row: int, head: Head) -> bool:
        """A label beside its value, such as 养护条件 | 同条件, is no row of groups."""
        said, names = read_preamble(self.grid, [row]), head.binding.names()
        is_titled = any(re.search("项目|内容", word) for word, _given in said.pairs)
        return is_titled or bool(said.units) or any(c.name not in names for c in said.gives(head.binding.layout))

    def _settled(self, head: Head) -> Head:
        """Thickness, cover and flatness have the same columns, so the words around them decide."""
        alike = [layout for layout in self.layouts if layout.name in READING_HINTS]
        if head.binding.layout not in alike or len(alike) == 1:
            return head
        headings = " ".join(each.label.text for each in head.binding.bound if each.column.slots)
        items = (index for index, label in enumerate(head.labels) if NAMES_THE_TEST.search(label.key))
        around = [*(shown(self.grid.value(head.first_row, at)) for at in items), *head.preamble.titles, self.grid.name]
        by_headings = hinted(READING_HINTS, [headings])
        # "Thickness" also heads a column of cover readings, so a title goes before it.
        named = (
            by_headings
            if by_headings not in (None, "thickness")
            else hinted(READING_HINTS, [*around, headings, self.file_name])
        )
        kind = named or "thickness"
        binding = self._bound(head.labels, LAYOUTS[kind], head.preamble)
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
