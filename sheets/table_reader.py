"""One table, from its headings down to the end of the sheet or to the next table."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace

from acceptance.documents.fields import quoted
from acceptance.errors import InvalidInput, Problem
from calc.text import Text, listing, say
from sheets.assembling import Assembler, Draft, Place
from sheets.cells.words import shown
from sheets.documents import column_path, validated
from sheets.footers import Footers, numbers_the_columns
from sheets.grid import Grid, cell_at, cell_name, column_letters
from sheets.headings import Head, HeadFinder, hinted
from sheets.lines import LineSource
from sheets.preamble import read_preamble
from sheets.specimens import settle_group
from sheets.strays import Strays
from sheets.synonyms import SPECIMEN_HINTS
from sheets.tables import Heading, Remark, Row, Table

_REQUIRED = Text("此项必填", "this field is required")
_ONLY_A_CODE = Text("这一行只有编号", "this line has a code and nothing else")
_SERIAL_HEADINGS = ("序号", "no", "serial")


def headings_of(head: Head) -> list[Heading]:
    fields = {each.index: each.column.name for each in head.binding.bound}
    labels = enumerate(head.labels)
    return [Heading(column_letters(at), label.text, label.key, fields.get(at)) for at, label in labels if label.key]


class TableReader:
    def __init__(self, grid: Grid, head: Head, finder: HeadFinder) -> None:
        self.grid, self.head, self.finder, self.layout = grid, head, finder, head.binding.layout
        self.table = Table(grid.name, self.layout.name, headings_of(head))
        self.notes: list[Remark] = []
        self.source, self.footers = LineSource(grid, head), Footers(head)
        self.strays = Strays(head, finder.mappings.get(self.layout.name, {}), is_text=bool(grid.delimiter))
        self._errors: dict[Place, Text] = {}
        self._spoilt: set[int] = set()
        self._unheaded: dict[int, int] = {}
        self._shapes: dict[tuple[tuple[str, Place], ...], Mapping[str, Place]] = {}
        self._hints = self._specimen_hints() if self.layout.name == "specimens" else {}

    def read(self) -> Head | None:
        """Returns the headings of the next table on the sheet, if there is one."""
        is_readable, assembler, following = self._check_headings(), Assembler(self.source), None
        for row, following in self._lines():
            if is_readable and not following:
                for draft in assembler.add(self.source.read(row)):
                    self._accept(draft, row)
        for draft in assembler.finish():
            self._accept(draft, len(self.grid.rows))
        self.table.errors += [self._remark(*place, message) for place, message in sorted(self._errors.items())]
        self._note_what_was_assumed()
        return following

    def _remark(self, row: int, index: int, message: Text) -> Remark:
        return Remark(self.grid.name, cell_name(row, index), message)

    def _check_headings(self) -> bool:
        for index, message in [*self.head.binding.faults.items(), *self.source.heading_faults()]:
            rows = reversed(self.head.rows)
            self._errors[next((r for r in rows if self.grid.value(r, index)), self.head.rows[0]), index] = message
        for need in self.head.binding.unmet(self.head.given_above()):
            titles = listing(self.layout.by_name[name].title for name in need)
            zh, en = "{kind}缺少一列：{titles}", "{kind}: a column is missing: {titles}"
            self.table.errors.append(
                self._remark(self.head.rows[0], 0, say(zh, en, kind=self.layout.title, titles=titles))
            )
        return not self._errors and not self.table.errors

    def _lines(self) -> Iterator[tuple[int, Head | None]]:
        """The rows that hold data, and last the row on which another table starts, with its headings."""
        rows, row, last_of_data = self.grid.rows, self.head.first_row - 1, self.head.first_row - 1
        again = [rows[each] for each in self.head.rows]
        while (row := row + 1) < len(rows):
            cells = rows[row]
            if not cells or (row == self.head.rows.stop and numbers_the_columns(cells)):
                continue
            if following := self._next_head(row, last_of_data):
                yield row, following
                return
            if cells in again:
                continue
            if self.footers.is_footer(cells):
                if following := self._restated(row):
                    yield row, following
                    return
                self._pass_over(row)
                self.source.start_afresh()
            elif self.footers.has_nothing_to_read(cells):
                if not all(re.fullmatch(r"\d*", shown(value)) for value in cells):
                    self._pass_over(row)
            else:
                self._look_for_strays(row)
                last_of_data = row
                yield row, None

    def _next_head(self, row: int, last_of_data: int) -> Head | None:
        """Also this table's own headings on a new page, whose title may name another house or batch."""
        texts = [value for value in self.grid.rows[row] if value is not None]
        looks_like_data = any(not isinstance(text, str) or re.match(r"[\d.]{3}", text) for text in texts)
        if looks_like_data or self.finder.known_words(row) * 2 < max(len(texts), 3):
            return None
        following = self.finder.first_from(last_of_data + 1, through=row, earlier=self.head)
        if following is None or following.rows.stop <= row:
            return None
        return None if replace(following, rows=self.head.rows) == replace(self.head, resumes_at=0) else following

    def _restated(self, row: int) -> Head | None:
        """A line such as 房屋编号：02 between the rows speaks for those below it."""
        said = read_preamble(self.grid, range(row, row + 1))
        if not said.units and said.gives(self.layout).keys().isdisjoint(self.source.given):
            return None
        return replace(self.head, preamble=said.following(self.head.preamble), resumes_at=row + 1)

    def _pass_over(self, row: int) -> None:
        index, value = next((at, value) for at, value in enumerate(self.grid.rows[row]) if value is not None)
        zh, en = "不是数据行，已跳过：“{text}”", "not a row of the table, and passed over: “{text}”"
        self.notes.append(self._remark(row, index, say(zh, en, text=quoted(shown(value)))))

    def _look_for_strays(self, row: int) -> None:
        for index, fault in self.strays.in_line(self.grid.rows[row]):
            if fault:
                self._errors[row, index] = fault
                self._spoilt.add(row)
                return
            self._unheaded.setdefault(index, row)

    def _accept(self, draft: Draft, end: int) -> None:
        shape = tuple((path, (index, row - draft.row)) for path, (row, index) in draft.places.items())
        places = self._shapes.get(shape) or self._shapes.setdefault(shape, dict(shape))
        row = Row(draft.row + 1, draft.values, places)
        self._errors |= draft.faults
        if draft.faults or not self._spoilt.isdisjoint(range(draft.row, end)):
            return
        try:
            self._check(row)
            self.table.rows.append(Row(row.line, validated(self.layout, row.values), places))
        except InvalidInput as error:
            for problem in error.problems:
                path = column_path(self.layout.name, problem.path)
                self._errors.setdefault(cell_at(row.cell_of(path)), self._named(path, row, problem.message))

    def _named(self, path: str, row: Row, message: Text) -> Text:
        """Where the sheet has no column for the field, the cell alone would not say what is wanted."""
        column = self.layout.by_name.get(re.sub(r"\[\d+\]", "", path))
        if column is None or path in row.places:
            return message
        return say("{title}：{message}", "{title}: {message}", title=column.title, message=message)

    def _check(self, row: Row) -> None:
        required = (column.name for column in self.source.columns if column.required and not column.parent)
        problems = [Problem(name, _REQUIRED) for name in required if name not in row.values]
        if self.layout.name == "specimens":
            problems += settle_group(row.values, self._hints)
        elif not self.layout.is_evidence and self.source.cells_filled(row.line - 1) == 1:
            problems = problems or [Problem("", _ONLY_A_CODE)]
        if problems:
            raise InvalidInput(*problems)

    def _specimen_hints(self) -> dict[str, str]:
        headings = " ".join(each.label.text for each in self.source.bound if each.column.slots)
        sources = (headings, *self.head.preamble.titles, self.grid.name, self.finder.file_name)
        return {name: hint for name, hints in SPECIMEN_HINTS.items() if (hint := hinted(hints, sources))}

    def _note_what_was_assumed(self) -> None:
        def note(row: int, index: int, zh: str, en: str, **values: object) -> None:
            self.notes.append(self._remark(row, index, say(zh, en, **values)))

        top = self.head.rows[0]
        if self.head.assumption:
            self.notes.append(self._remark(top, 0, self.head.assumption))
        if unread := [h for h in self.table.headings if not h.field and h.key not in _SERIAL_HEADINGS]:
            names = listing((f"{heading.column} “{heading.text}”" for heading in unread), most=30)
            note(
                top, cell_at(f"{unread[0].column}1")[1], "未读取的列：{names}", "columns not read: {names}", names=names
            )
        for column, given in self.source.given.items():
            zh, en = "各行的{title}都取“{value}”", "{title} is “{value}” for every row"
            note(given.row, given.index, zh, en, title=column.title, value=quoted(shown(given.value)))
        for index, line in self._unheaded.items():
            note(line, index, "该列没有表头，未读取", "this column has no heading, and was not read")
        for index, line in self.source.repeated.items():
            note(
                line,
                index,
                "该列的空格按与上一行相同读取",
                "blanks in this column are read as repeating the line above",
            )
        # One in eleven of the numbers that Excel has rounded still passes its check.
        for row in (row for row in self.table.rows if row.values.get("id_number", "").endswith("000")):
            zh, en = (
                "身份证号以 000 结尾，可能已被 Excel 改动，请核对",
                "this ID number ends in 000, which may be Excel's doing; check it",
            )
            note(*cell_at(row.cell_of("id_number")), zh, en)
        if hidden := [row.line for row in self.table.rows if row.line - 1 in self.grid.hidden_rows]:
            note(hidden[0] - 1, 0, "隐藏的行也已读取：{rows}", "hidden rows are read too: {rows}", rows=listing(hidden))
