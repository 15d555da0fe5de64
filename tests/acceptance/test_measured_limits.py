"""Every figure of a checklist, against the tables in `limits/`, which are read from the standards apart from the code.

A heading gives a rulebook, a subject and a design. `~` marks a figure that only warns, and `6*` one of six specimens.
"""

import re
from decimal import Decimal
from pathlib import Path

import pytest

from acceptance.documents.parsing import parse
from acceptance.documents.subjects import BatchDocument, LotDocument
from acceptance.examples import example_lot
from acceptance.judging import judge_batch, judge_lot
from acceptance.rulebooks import all_rulebooks

STEP = Decimal("0.001")
MEMBERS = [
    {"code": f"{kind}{faces}", "kind": kind, "floor": 1, "area_m2": 9, "faces": faces}
    for kind, faces in [("wall", 1), ("wall", 2), ("column", 1), ("beam", 1)]
]
ENTRY = re.compile(r"(~?)(?:(\d)\*)?(\w+)([<>=]+)(\S+)")


def read_value(text):
    return int(text) if text.isdigit() else True if text == "true" else text


def entries():
    for path in sorted((Path(__file__).parent / "limits").glob("*.txt")):
        for heading, body in re.findall(r"\[(.+)\]([^\[]+)", path.read_text(encoding="utf-8")):
            rulebook, subject, *pairs = heading.split()
            design = {name: read_value(value) for name, value in (pair.split("=") for pair in pairs)}
            for entry in body.split():
                yield pytest.param(rulebook, subject, design, *ENTRY.fullmatch(entry).groups(), id=f"{heading} {entry}")


def trials(sign, figures):
    """Each value, and whether it is within the limit."""
    low, *high = map(Decimal, figures.split(".."))
    if high:
        inside = [(low + STEP, True), (high[0] - STEP, True)] if low < high[0] else []
        return [(low - STEP, False), (low, True), *inside, (high[0], True), (high[0] + STEP, False)]
    inwards = STEP if sign.startswith(">") else -STEP
    return [(low - inwards, False), (low, sign.endswith("=")), (low + inwards, True)]


def finding(rulebook, subject, design, answers):
    lot = example_lot(rulebook)
    if subject == "batch":
        document = {**lot["batches"][0], "checklist": answers, "groups": []}
    else:
        document = {**lot, "elements": MEMBERS, "records": answers, "batches": []}
    parsed = parse(
        BatchDocument if subject == "batch" else LotDocument,
        {**document, "design": {**document.get("design", {}), **design}},
    )
    items = (judge_batch if subject == "batch" else judge_lot)(parsed).items
    return next(found for check, found in items if check.item == answers[0]["item"])


@pytest.mark.parametrize(
    ("rulebook", "subject", "design", "warns", "count", "item", "sign", "figures"), list(entries())
)
def test_a_limit_holds_at_just_inside_and_just_outside(rulebook, subject, design, warns, count, item, sign, figures):
    for value, is_within in trials(sign, figures):
        answer = {"kind": "checklist", "item": item, "ok": True, "value": value}
        found = finding(rulebook, subject, design, [answer] * int(count or 1))
        expected = "pass" if is_within or warns else "fail"
        assert (found.status, bool(found.warnings)) == (expected, bool(warns) and not is_within), value


def test_no_figure_is_left_out_of_the_tables():
    def key(book, subject, check):
        return book.standard.en, subject, check.item, check.clause

    books = all_rulebooks()
    declared = {
        key(book, subject, check)
        for book in books.values()
        for subject in ("batch", "lot")
        for check in book.checklist(subject).values()
        if check.measure
    }
    listed = (entry.values for entry in entries())
    tested = {key(books[id], on, books[id].checklist(on)[item]) for id, on, _, _, _, item, _, _ in listed}
    assert declared == tested
