"""What a well-formed document must also satisfy: its rulebook, and its own elements."""

from collections.abc import Iterator, Mapping, Sequence

from acceptance.documents.records import Answer, AnyRecord, Hollow, LabPullOff
from acceptance.documents.specimens import Group
from acceptance.documents.subjects import BatchDocument, Element, LotDocument, MaterialDesign
from acceptance.errors import InvalidInput, Problem
from acceptance.rulebook import Rulebook
from acceptance.rulebooks import get_rulebook
from calc.text import Text, listing, say

# Tapping up to twice the area may be a mix-up of one face and two. That is flagged, and the excess does not count.
MOST_TIMES_THE_AREA = 2
NOT_NEGATIVE = Text("不能为负数", "cannot be negative")


def batch_problems(batch: BatchDocument, book: Rulebook) -> Iterator[Problem]:
    yield from _design_problems(batch.design, book)
    yield from _repeated_groups("groups", batch.groups)
    for index, record in enumerate(batch.records or ()):
        yield from (problem.under(f"records[{index}]") for problem in record_problems(record, book, "batch", {}))
    for index, answer in enumerate(batch.checklist):
        yield from (problem.under(f"checklist[{index}]") for problem in record_problems(answer, book, "batch", {}))


def lot_problems(lot: LotDocument, book: Rulebook) -> Iterator[Problem]:
    yield from _design_problems(lot.design, book)
    yield from _repeated_codes("elements", [(element.code,) for element in lot.elements])
    yield from _repeated_codes("batches", [(batch.code,) for batch in lot.batches])
    yield from _repeated_groups("records", lot.records)
    elements = {element.code: element for element in lot.elements}
    for index, record in enumerate(lot.records):
        yield from (problem.under(f"records[{index}]") for problem in record_problems(record, book, "lot", elements))
    for index, batch in enumerate(lot.batches):
        yield from (problem.under(f"batches[{index}]") for problem in _used_batch_problems(batch, book))


def record_problems(
    record: AnyRecord, book: Rulebook, subject: str, elements: Mapping[str, Element]
) -> Iterator[Problem]:
    if isinstance(record, LabPullOff) and record.kind not in book.record_kinds(subject):
        yield Problem("kind", Text("该验收规则在此处没有这项试验", "the rulebook has no such test here"))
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
    elif isinstance(record, Hollow) and record.tested_m2 > MOST_TIMES_THE_AREA * element.area_m2:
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
        yield Problem("value", NOT_NEGATIVE)


def _design_problems(design: MaterialDesign, book: Rulebook) -> Iterator[Problem]:
    for name in sorted(book.required):
        if name in type(design).model_fields and getattr(design, name) is None:
            yield Problem(f"design.{name}", Text("该验收规则要求填写此项", "this rulebook requires it"))
    for name in ("grade", "variant"):
        if (chosen := getattr(design, name)) is not None and chosen not in book.choices(name):
            zh, en = "没有{what}“{chosen}”，可选：{known}", "no {what} “{chosen}”; choose from {known}"
            what = Text("等级", "grade") if name == "grade" else Text("做法", "variant")
            known = listing(book.choices(name) or ["—"])
            yield Problem(f"design.{name}", say(zh, en, what=what, chosen=chosen, known=known))


def _repeated_codes(field: str, keys: Sequence[tuple[str, ...]]) -> Iterator[Problem]:
    """Each key starts with a code. An empty one is never a repeat."""
    seen = set()
    for index, key in enumerate(keys):
        if key and key in seen:
            yield Problem(
                f"{field}[{index}].code", say("编号“{code}”重复", "the code “{code}” is used twice", code=key[0])
            )
        seen.add(key)


def _repeated_groups(field: str, entries: Sequence[AnyRecord | Group]) -> Iterator[Problem]:
    """One group entered three times must not complete a sample."""
    keys = [(e.code, e.stage, e.property) if isinstance(e, Group) and e.code else () for e in entries]
    return _repeated_codes(field, keys)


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
            theirs=book.title,
            ours=lot_book.title,
        )
        yield Problem("rulebook", message)
    yield from batch_problems(batch, book)
