"""Down a table: which lines are its rows, which are passed over, and where the next table starts."""

import re
from collections.abc import Iterator
from dataclasses import replace

from calc.text import Text
from sheets.cells.words import shown
from sheets.footers import Footers, numbers_the_columns
from sheets.grid import Grid
from sheets.headings import Head, HeadFinder, hinted
from sheets.lines import LineSource
from sheets.preamble import read_preamble
from sheets.synonyms import READING_HINTS, SPECIMEN_HINTS

_FIGURES = re.compile(r"[\d.]{3}")
_WHOSE_ROWS = Text(
    "分不清下面各行是否属于另一户或另一批。请写成“房屋编号：…”或“批号：…”，或加一列编号",
    "the rows below may be another house's or batch's; write it like “House code: …”, or add a column of codes",
)
_WHICH_UNIT = Text("单位写在了数据下方，请把它写进表头", "this unit stands below the figures; put it in their headings")


class Walk:
    def __init__(self, grid: Grid, head: Head, finder: HeadFinder, source: LineSource) -> None:
        self.grid, self.head, self.finder, self.source = grid, head, finder, source
        self.layout, self.footers = head.binding.layout, Footers(head)
        self.following: Head | None = None
        self.passed_over: list[int] = []
        # By a line, what it leaves in doubt. No row from `doubted_from` on is to be trusted.
        self.doubts: dict[int, Text] = {}
        self.doubted_from = len(grid.rows)

    def rows(self) -> Iterator[int]:
        """Those that hold data. After the last, `following` is the next table's headings, if there is one."""
        rows, last_of_data = self.grid.rows, self.head.first_row - 1
        again = [rows[each] for each in self.head.rows]
        between: list[int] = []
        for row in range(self.head.first_row, len(rows)):
            cells = rows[row]
            if not cells or (row == self.head.rows.stop and numbers_the_columns(cells)):
                continue
            if following := self._next_head(row, last_of_data):
                self.following = following
                break
            if cells in again:
                continue
            if self.footers.is_footer(cells) or self._names_its_subject(row):
                between.append(row)
                self.source.start_afresh()
            elif self.footers.has_nothing_to_read(cells):
                between += [] if all(re.fullmatch(r"\d*", shown(value)) for value in cells) else [row]
            elif between and (following := self._restated(between, row)):
                self.following = following
                return
            else:
                self.passed_over += between
                between, last_of_data = [], row
                yield row
        self.passed_over += between
        self._doubt_late_units(between)

    def _next_head(self, row: int, last_of_data: int) -> Head | None:
        """Also this table's own headings on a new page, whose title may name another house or batch."""
        texts = [value for value in self.grid.rows[row] if value is not None]
        looks_like_data = any(not isinstance(text, str) or _FIGURES.match(text) for text in texts)
        if looks_like_data or self.finder.known_words(row) * 2 < max(len(texts), 3):
            return None
        following = self.finder.first_from(last_of_data + 1, through=row, earlier=self.head)
        if following is None or following.rows.stop <= row:
            return None
        return None if replace(following, rows=self.head.rows) == replace(self.head, resumes_at=0) else following

    def _names_its_subject(self, row: int) -> bool:
        """房屋编号 in one cell and 0002 in the next, which could pass for a wall and its reading."""
        if not self.source.given:
            return False
        label = shown(self.grid.value(row, self.grid.first_filled(row)))
        if not re.search("号|[:：]|code|lot|batch", label, re.I):
            return False
        said = read_preamble(self.grid, [row]).gives(self.layout)
        return any(column.repeat_rank == 1 and column in self.source.given for column in said)

    def _restated(self, between: list[int], row: int) -> Head | None:
        """A line such as 房屋编号：02 or 同条件试块 between the rows speaks for those below it."""
        said = read_preamble(self.grid, between)
        sections = [each for each in between if self.footers.heads_a_section(self.grid.rows[each])]
        said.titles = read_preamble(self.grid, sections).titles
        names_a_test = any(hinted(hints, said.titles) for hints in (READING_HINTS, *SPECIMEN_HINTS.values()))
        if (
            said.units
            or said.gives(self.layout).keys() & self.source.given
            or (names_a_test and self.layout.is_evidence)
        ):
            return self.finder.continued(replace(self.head, preamble=said, resumes_at=row), self.head)
        if self.layout.is_evidence and any(column.repeat_rank == 1 for column in self.source.given):
            for each in sections:
                if re.search(r"\d|户|房", "".join(map(shown, self.grid.rows[each]))):
                    self.doubts[each], self.doubted_from = _WHOSE_ROWS, min(row, self.doubted_from)
        return None

    def _doubt_late_units(self, between: list[int]) -> None:
        """Above another table a unit is that table's, unless it is in a footnote."""
        lines = {row: "".join(map(shown, self.grid.rows[row])) for row in between}
        late = [row for row, line in lines.items() if not self.following or re.match("备?注|说明|note", line, re.I)]
        used = self.source.factors_in(self.head.preamble.units)
        for column, factors in self.source.factors_in(read_preamble(self.grid, late).units).items():
            for factor in factors.keys() - (used[column].keys() or {1}):
                self.doubts[factors[factor][1]], self.doubted_from = _WHICH_UNIT, 0
