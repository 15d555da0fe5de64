"""One table, from its headings down to the end of the sheet or to the next table."""

import re
from collections.abc import Mapping

from acceptance.documents.fields import quoted
from acceptance.errors import InvalidInput, Problem
from calc.text import Text, listing, say
from sheets.assembling import Assembler, Draft, Place
from sheets.cells.words import shown
from sheets.documents import column_path, validated
from sheets.grid import cell_at, cell_name, column_letters
from sheets.headings import Head, HeadFinder, hinted
from sheets.lines import LineSource, Survey
from sheets.specimens import settle_group
from sheets.strays import Strays
from sheets.synonyms import OTHER_TESTS, SPECIMEN_HINTS
from sheets.tables import Heading, Remark, Row, Table
from sheets.walking import Walk

_REQUIRED = Text("此项必填", "this field is required")
_ONLY_A_CODE = Text("这一行只有编号", "this line has a code and nothing else")
_SERIAL_HEADINGS = ("序号", "no", "serial")


def headings_of(head: Head) -> list[Heading]:
    fields = {each.index: each.column.name for each in head.binding.bound}
    labels = enumerate(head.labels)
    return [Heading(column_letters(at), label.text, label.key, fields.get(at)) for at, label in labels if label.key]


class TableReader:
    def __init__(self, survey: Survey, head: Head, finder: HeadFinder) -> None:
        self.grid, self.head, self.finder, self.layout = survey.grid, head, finder, head.binding.layout
        self.table = Table(self.grid.name, self.layout.name, headings_of(head))
        self.notes: list[Remark] = []
        self.source = LineSource(survey, head)
        self._errors: dict[Place, Text] = {}
        self._spoilt: set[int] = set()
        self._unheaded: dict[int, int] = {}
        self._shapes: dict[tuple[tuple[str, Place], ...], Mapping[str, Place]] = {}
        self._last_shape: Mapping[str, Place] = {}
        self._required = [c.name for c in self.source.columns if c.required and not c.parent]
        self._hints = self._specimen_hints() if self.layout.name == "specimens" else {}
        mapping = finder.mappings.get(self.layout.name, {})
        self.strays = Strays(head, mapping, self._hints.get("stage"), is_text=bool(self.grid.delimiter))

    def read(self) -> Head | None:
        """Returns the headings of the next table on the sheet, if there is one."""
        is_readable, assembler = self._check_headings(), Assembler(self.source)
        walk, row = Walk(self.grid, self.head, self.finder, self.source), 0
        for row in walk.rows():
            if is_readable:
                self._look_for_strays(row)
                for draft in assembler.add(self.source.read(row)):
                    self._accept(draft, row)
        for draft in assembler.finish():
            self._accept(draft, row + 1)
        for line in walk.passed_over:
            self._pass_over(line)
        self._errors |= {(line, self.grid.first_filled(line)): message for line, message in walk.doubts.items()}
        self.table.rows = [each for each in self.table.rows if each.line <= walk.doubted_from]
        self.table.errors += [self._remark(*place, message) for place, message in sorted(self._errors.items())]
        self._note_what_was_assumed()
        return walk.following

    def _remark(self, row: int, index: int, message: Text) -> Remark:
        return Remark(self.grid.name, cell_name(row, index), message)

    def _check_headings(self) -> bool:
        for index, message in [*self.head.binding.faults.items(), *self.source.heading_faults()]:
            rows = reversed(self.head.rows)
            self._errors[next((r for r in rows if self.grid.value(r, index)), self.head.rows[0]), index] = message
        for column, factors in self.source.factors_in(self.head.preamble.units).items():
            if len(factors) > 1:
                zh, en = (
                    "分不清{title}用哪个单位，请把单位写进表头",
                    "which of these units is {title} in? put it in the heading",
                )
                row = next(iter(factors.values()))[1]
                self._errors[row, self.grid.first_filled(row)] = say(zh, en, title=column.title)
        if self.layout.name == "specimens" and (other := OTHER_TESTS.search(" ".join(self._titles()))):
            zh, en = "这是{test}试验，不是验收所用的性能", "this is a test of “{test}”, which no rulebook asks for"
            self._errors[self.head.rows[0], 0] = say(zh, en, test=other[0])
        for need in self.head.binding.unmet(self.head.given_above()):
            titles = listing(self.layout.by_name[name].title for name in need)
            zh, en = "{kind}缺少一列：{titles}", "{kind}: a column is missing: {titles}"
            self.table.errors.append(
                self._remark(self.head.rows[0], 0, say(zh, en, kind=self.layout.title, titles=titles))
            )
        return not self._errors and not self.table.errors

    def _pass_over(self, row: int) -> None:
        value = self.grid.rows[row][index := self.grid.first_filled(row)]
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
        top = draft.row
        places = {path: (index, row - top) for path, (row, index) in draft.places.items()}
        if places != self._last_shape:
            self._last_shape = self._shapes.setdefault(tuple(places.items()), places)
        row = Row(top + 1, draft.values, self._last_shape)
        self._errors |= draft.faults
        if draft.faults or not self._spoilt.isdisjoint(range(draft.row, end)):
            return
        try:
            self._check(row)
            self.table.rows.append(Row(row.line, validated(self.layout, row.values), row.places))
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
        problems = [Problem(name, _REQUIRED) for name in self._required if name not in row.values]
        if self.layout.name == "specimens":
            problems += settle_group(row.values, self._hints)
        elif not self.layout.is_evidence and self.source.cells_filled(row.line - 1) == 1:
            problems = problems or [Problem("", _ONLY_A_CODE)]
        if problems:
            raise InvalidInput(*problems)

    def _titles(self) -> list[str]:
        return [
            " ".join(each.label.text for each in self.source.bound if each.column.slots),
            *self.head.preamble.titles,
        ]

    def _specimen_hints(self) -> dict[str, str]:
        sources = (*self._titles(), self.grid.name, self.finder.file_name)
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
        for column, factors in self.source.factors_in(self.head.preamble.units).items():
            for unit, line in (said for factor, said in factors.items() if factor != 1):
                zh, en = "{title}按“{unit}”读取并已换算", "{title} is read in “{unit}”, and converted"
                note(line, self.grid.first_filled(line), zh, en, title=column.title, unit=unit)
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
