"""The rulebooks and methods as plain data, for programs and for the reference pages."""

from collections.abc import Iterable, Iterator
from typing import Any

from acceptance.checks.base import Check
from acceptance.checks.checklist import Checklist
from acceptance.clauses import cited
from acceptance.documents.parsing import parse
from acceptance.documents.subjects import LotDocument
from acceptance.entry import Entry, check_entries, design_entries
from acceptance.examples import example_lot, has_example
from acceptance.json_text import jsonable
from acceptance.judging import judge_batch, judge_lot
from acceptance.rulebook import Rulebook
from acceptance.rulebooks import all_rulebooks
from acceptance.vocabulary import term
from calc.method import Method
from calc.methods import METHODS
from calc.text import Text

SUBJECTS = ("batch", "lot")
Listed = dict[str, Any]


def list_rulebooks() -> list[Listed]:
    return [describe_rulebook(book) for book in all_rulebooks().values()]


def list_methods() -> list[Listed]:
    return [jsonable(_method(method)) for method in METHODS.values()]


def describe_rulebook(book: Rulebook) -> Listed:
    checks, figures = [(s, check) for s in SUBJECTS for check in book.checks(s)], _example_requirements(book)
    design = {entry.name: entry for subject in SUBJECTS for entry in design_entries(book, subject)}
    records = ((subject, kind) for subject in SUBJECTS for kind in book.record_kinds(subject))
    described = {
        "id": book.id,
        "version": book.version,
        "title": book.title,
        "standard": book.standard,
        "clauses": _clauses(check.clause for _subject, check in checks),
        "inputs": [
            *({**_input(entry, entry.required), "of": "design"} for entry in design.values()),
            *({"name": kind, "label": term(kind), "of": subject} for subject, kind in records),
        ],
        "items": [_item(subject, check, figures.get((subject, check.item))) for subject, check in checks],
        "methods": [method.id for method in book.methods()],
    }
    return jsonable(described)


def _example_requirements(book: Rulebook) -> dict[tuple[str, str], Text]:
    if not has_example(book.id):
        return {}
    lot = parse(LotDocument, example_lot(book.id))
    judged = {"lot": judge_lot(lot), "batch": judge_batch(lot.batches[0])}
    return {(name, check.item): finding.requirement for name, each in judged.items() for check, finding in each.items}


def _item(subject: str, check: Check[Any], for_the_example: Text | None) -> Listed:
    asked = check if isinstance(check, Checklist) else None
    return {
        "item": check.item,
        "of": subject,
        "title": check.name(),
        "clause": check.clause,
        "class": check.rank,
        "reads": check.reads,
        "is_waited_for": not asked or asked.force == "shall",
        "is_concealed": bool(asked and asked.concealed),
        "depends_on_the_design": not asked or bool(asked.measure and asked.measure.depends_on_the_design),
        "requirement": for_the_example or (asked and asked.requirement()),
    }


def _method(method: Method) -> Listed:
    return {
        "id": method.id,
        "title": method.title,
        "clauses": _clauses(clauses_of(method)),
        "unit": method.unit,
        "checks_a_member": bool(method.work),
        "inputs": [_input(entry, entry.name in method.required) for entry in check_entries(method.id)[1]],
    }


def clauses_of(method: Method) -> Iterator[str]:
    yield method.clause
    if method.faces:
        yield method.faces.clause
    if method.scope:
        yield from (method.scope.clause, *(bound.clause for bound in method.scope.bounds))


def _clauses(citations: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(clause for citation in citations for clause in cited(citation)))


def _input(entry: Entry, required: bool) -> Listed:
    return {"name": entry.name, "label": entry.label, "required": required, "choices": [v for v, _ in entry.choices]}
