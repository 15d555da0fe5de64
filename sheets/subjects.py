"""The lots and batches of a filled-in workbook, as documents to judge."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from acceptance.errors import InvalidInput, Problem, refuse
from acceptance.evaluation import Result, evaluate
from acceptance.rulebooks import get_rulebook
from calc.text import Text, say
from sheets.documents import Data, batch_of, column_path, element_of, fitted_to, lot_design_of, record_of
from sheets.layouts import LAYOUTS
from sheets.tables import Reading, Remark, Row

_NOTHING_TO_JUDGE = Text(
    "工作簿中没有“检验批”或“材料批”表，无从判定。请用 template 命令生成的模板填写",
    "the workbook has no sheet of lots or batches to judge; fill in one from the template command",
)
_NOT_READ = Text("这张表未能读取，不能略过它作判定", "this table could not be read, and no verdict may leave it out")
_PART = re.compile(r"(?:batches\[\d+\]\.?)?(?:(?:elements|records|groups|checklist)\[\d+\]\.?)?")


class _Source(NamedTuple):
    sheet: str
    kind: str
    row: Row

    def problem(self, path: str, message: Text) -> Problem:
        return _problem(Remark(self.sheet, self.row.cell_of(column_path(self.kind, path)), message))


@dataclass
class _Subject:
    document: Data
    # By the path of each part of the document, the row that it came from.
    sources: dict[str, _Source] = field(default_factory=dict)

    def append(self, name: str, part: Data, source: _Source) -> None:
        self.sources[f"{name}[{len(self.document[name])}]"] = source
        self.document[name].append(part)


def _problem(remark: Remark) -> Problem:
    return Problem(remark.place, remark.message)


def judge_workbook(reading: Reading) -> list[Result]:
    """Each lot, and each batch that no lot uses. One bad row refuses it all, since that row could be the failure."""
    unread = (Remark(table.sheet, "", _NOT_READ) for table in reading.tables if table.kind is None)
    refuse(map(_problem, reading.all_errors() or unread))
    rows = [_Source(table.sheet, table.kind or "", row) for table in reading.tables for row in table.rows]
    lots = {source.row.values["lot"]: _lot(source, rows) for source in rows if source.kind == "lots"}
    only_rulebook = {lot.document["rulebook"] for lot in lots.values()}
    batches = {s.row.values["batch"]: _batch(s, only_rulebook) for s in rows if s.kind == "batches"}
    if not lots and not batches:
        raise InvalidInput(Problem("", _NOTHING_TO_JUDGE))
    refuse(p for source in rows if LAYOUTS[source.kind].is_evidence for p in _file_record(source, lots, batches))
    unused = dict(batches)
    for lot in lots.values():
        for code in lot.sources[""].row.values.get("batches", batches if len(lots) == 1 else ()):
            if code not in batches:
                raise InvalidInput(lot.sources[""].problem("batches", _not_listed(code, "batches")))
            prefix = f"batches[{len(lot.document['batches'])}]"
            lot.sources |= {f"{prefix}.{path}".rstrip("."): source for path, source in batches[code].sources.items()}
            lot.document["batches"].append(batches[code].document)
            unused.pop(code, None)
    return [_judged(subject) for subject in (*lots.values(), *unused.values())]


def _not_listed(code: str, kind: str) -> Text:
    zh, en = "“{sheet}”表中没有“{code}”", "“{code}” is not on the sheet “{sheet}”"
    return say(zh, en, code=code, sheet=LAYOUTS[kind].title)


def _lot(source: _Source, rows: list[_Source]) -> _Subject:
    values = source.row.values
    head = {"type": "lot", "code": values["lot"], "rulebook": values["rulebook"], "design": lot_design_of(values)}
    lot = _Subject({**head, "elements": [], "records": [], "batches": []}, {"": source})
    building = values.get("building", values["lot"])
    members = {s.row.values["element"]: s for s in rows if s.kind == "members" and s.row.values["building"] == building}
    if not members:
        raise InvalidInput(source.problem("building", _not_listed(building, "members")))
    for code in values.get("members", members):
        if code not in members:
            raise InvalidInput(source.problem("members", _not_listed(code, "members")))
        lot.append("elements", element_of(members[code].row.values), members[code])
    return lot


def _batch(source: _Source, rulebooks: set[str]) -> _Subject:
    document = {"type": "batch", **batch_of(source.row.values), "groups": [], "checklist": [], "records": []}
    if "rulebook" not in document and len(rulebooks) != 1:
        raise InvalidInput(source.problem("rulebook", Text("须填验收规则", "name its rulebook")))
    return _Subject({"rulebook": min(rulebooks, default=""), **document}, {"": source})


def _file_record(source: _Source, lots: dict[str, _Subject], batches: dict[str, _Subject]) -> list[Problem]:
    values = source.row.values
    of, subjects, sheet = ("lot", lots, "lots") if "lot" in values else ("batch", batches, "batches")
    if (subject := subjects.get(values.get(of, ""))) is None:
        return [source.problem(of, _not_listed(values.get(of, ""), sheet))]
    book = get_rulebook(subject.document["rulebook"])
    try:
        record = fitted_to(book, of, record_of(source.kind, values))
    except InvalidInput as error:
        return [source.problem(problem.path, problem.message) for problem in error.problems]
    if of == "batch" and source.kind == "specimens":
        subject.append("groups", {name: value for name, value in record.items() if name != "kind"}, source)
    else:
        subject.append("checklist" if (of, source.kind) == ("batch", "checklist") else "records", record, source)
    return []


def _judged(subject: _Subject) -> Result:
    try:
        return evaluate(subject.document)
    except InvalidInput as error:
        problems = []
        for problem in error.problems:
            part = (match[0] if (match := _PART.match(problem.path)) else "").rstrip(".")
            problems.append(subject.sources[part].problem(problem.path[len(part) :].lstrip("."), problem.message))
        raise InvalidInput(*problems) from None
