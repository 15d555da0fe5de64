"""What a well-formed document must also satisfy: its rulebook, and its own elements."""

from collections.abc import Iterator, Mapping, Sequence

from acceptance.documents.records import Answer, AnyRecord, Hollow
from acceptance.documents.subjects import BatchDocument, Element, LotDocument, MaterialDesign
from acceptance.errors import InvalidInput, Problem
from acceptance.rulebook import Rulebook
from acceptance.rulebooks import get_rulebook
from calc.text import Text, listing, say


def batch_problems(batch: BatchDocument, book: Rulebook) -> Iterator[Problem]:
    yield from _design_problems(batch.design, book)
    for index, answer in enumerate(batch.checklist):
        yield from (problem.under(f"checklist[{index}]") for problem in record_problems(answer, book, "batch", {}))


def lot_problems(lot: LotDocument, book: Rulebook) -> Iterator[Problem]:
    yield from _design_problems(lot.design, book)
    yield from _repeated_codes("elements", lot.elements)
    yield from _repeated_codes("batches", lot.batches)
    elements = {element.code: element for element in lot.elements}
    for index, record in enumerate(lot.records):
        yield from (problem.under(f"records[{index}]") for problem in record_problems(record, book, "lot", elements))
    for index, batch in enumerate(lot.batches):
        yield from (problem.under(f"batches[{index}]") for problem in _used_batch_problems(batch, book))


def record_problems(
    record: AnyRecord, book: Rulebook, subject: str, elements: Mapping[str, Element]
) -> Iterator[Problem]:
    if isinstance(record, Answer):
        yield from _answer_problems(record, book, subject)
    if (code := getattr(record, "element", None)) is None:
        return
    if (element := elements.get(code)) is None:
        yield Problem("element", say("本批中没有构件“{code}”", "there is no member “{code}” here", code=code))
    elif getattr(record, "face", "a") == "b" and element.faces == 1:
        yield Problem(
            "face", say("{code} 只加固了一面，即 A 面", "{code} is overlaid on one face only, face a", code=code)
        )
    # Up to twice the area may be one face entered for two, which is only flagged.
    elif isinstance(record, Hollow) and record.tested_m2 > 2 * element.area_m2:
        message = say(
            "{code} 的加固面积只有 {area} m²", "{code} has only {area} m² of overlay", code=code, area=element.area_m2
        )
        yield Problem("tested_m2", message)


def _answer_problems(answer: Answer, book: Rulebook, subject: str) -> Iterator[Problem]:
    items = book.checklist(subject)
    if (check := items.get(answer.item)) is None:
        known = listing(items, most=len(items))
        yield Problem(
            "item",
            say(
                "没有检查项“{item}”，可选：{known}",
                "no item “{item}”; choose from {known}",
                item=answer.item,
                known=known,
            ),
        )
    elif answer.value is not None and not check.measure:
        yield Problem("value", Text("该检查项没有实测值", "this item takes no measured value"))
    elif answer.value is not None and check.measure and answer.value < 0 and not check.measure.may_be_negative:
        yield Problem("value", Text("不能为负数", "cannot be negative"))


def _design_problems(design: MaterialDesign, book: Rulebook) -> Iterator[Problem]:
    for name in book.required_design_fields:
        if name in type(design).model_fields and getattr(design, name) is None:
            yield Problem(f"design.{name}", Text("该验收规则要求填写此项", "this rulebook requires it"))
    if design.grade is not None and design.grade not in book.grades:
        message = say(
            "没有等级“{grade}”，可选：{known}",
            "no grade “{grade}”; choose from {known}",
            grade=design.grade,
            known=listing(book.grades),
        )
        yield Problem("design.grade", message)


def _repeated_codes(field: str, coded: Sequence[Element | BatchDocument]) -> Iterator[Problem]:
    seen = set()
    for index, entry in enumerate(coded):
        if entry.code in seen:
            yield Problem(
                f"{field}[{index}].code", say("编号“{code}”重复", "the code “{code}” is used twice", code=entry.code)
            )
        seen.add(entry.code)


def _used_batch_problems(batch: BatchDocument, lot_book: Rulebook) -> Iterator[Problem]:
    try:
        book = get_rulebook(batch.rulebook)
    except InvalidInput as error:
        yield from error.problems
        return
    if not book.shares_material_with(lot_book):
        message = say(
            "材料批 {code} 按 {theirs} 检验，不能用于按 {ours} 验收的检验批",
            "batch {code} is tested to {theirs}, and cannot serve a lot under {ours}",
            code=batch.code,
            theirs=book.standard,
            ours=lot_book.standard,
        )
        yield Problem("rulebook", message)
    yield from batch_problems(batch, book)
