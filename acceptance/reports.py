"""Results in the public format."""

from decimal import Decimal
from functools import lru_cache
from typing import Any

from acceptance.documents.specimens import Group
from acceptance.documents.subjects import BatchDocument, LotDocument
from acceptance.json_text import jsonable
from acceptance.judging import Item, Judgement, basis_of
from acceptance.results import Finding
from acceptance.rulebook import Rulebook
from acceptance.vocabulary import FIELDS
from calc.capacity import Capacity, Outcome
from calc.numbers import beside, plain, rounded
from calc.text import Text, clauses, listing, say
from calc.working import places_for

_PASSES = Text("符合要求。", "Meets the requirement.")
_PASSES_WITH_A_WARNING = Text("可判合格，但有提示。", "Passes, with a warning.")


def subject_report(document: BatchDocument | LotDocument, judgement: Judgement) -> dict[str, Any]:
    """A batch's result, or a lot's without its re-checks."""
    book, items = judgement.rulebook, judgement.items
    report = {
        "type": document.type,
        "code": document.code,
        "rulebook": book.id,
        "rulebook_version": book.version,
        "standard": book.standard,
        "verdict": judgement.verdict,
        "items": [_item_report(item) for item in items],
        "warnings": [{"item": item, "message": message} for item, message in judgement.all_warnings()],
        "basis": judgement.basis(),
    }
    if isinstance(document, BatchDocument):
        report["groups"] = [group_report(book, "batch", group) for group in document.groups]
    return jsonable(report)


def _item_report(item: Item) -> dict[str, Any]:
    check, finding = item
    return {
        "item": check.item,
        "title": check.name(),
        "status": finding.status,
        "clause": check.clause,
        "class": check.rank,
        "requirement": finding.requirement,
        "found": finding.found,
        "sample": finding.sample,
        "missing": clauses(finding.missing) if finding.missing and not finding.waived else None,
        "awaited": finding.awaited,
        "reason": _reason(finding),
        "plot": finding.plot,
        "basis": [{"id": note.id, "mark": note.mark} for note in basis_of(item)],
    }


def _reason(finding: Finding) -> Text:
    if finding.faults:
        return say("不合格：{why}。", "Fails: {why}.", why=clauses(finding.faults))
    if finding.waived:
        return _not_applicable(finding.waived)
    if finding.missing:
        return say("待补充：{what}。", "Still needed: {what}.", what=clauses(finding.missing))
    return _PASSES_WITH_A_WARNING if finding.warnings else _PASSES


@lru_cache(maxsize=100)
def _not_applicable(why: Text) -> Text:
    return say("不适用：{why}。", "Not applicable: {why}.", why=why)


def group_report(book: Rulebook, subject: str, group: Group) -> dict[str, Any]:
    tested, check = book.property_of(group), book.check_of(subject, group)
    excluded = check.exclusion(group) if check else Text("本规则不要求该试验", "this rulebook does not ask for it")
    return {
        "code": group.code,
        "stage": group.stage,
        "property": group.property,
        "values": tested.specimen_values(group),
        "representative": tested.representative(group),
        "unit": tested.unit,
        "age_days": group.age(),
        "counts": excluded is None,
        "reason": excluded,
    }


def comparison(capacity: Decimal, demand: Decimal | None, unit: str) -> Text:
    figure, needed = (f"{plain(value)} {unit}".strip() for value in (capacity, demand or Decimal(0)))
    if demand is None:
        return Text(figure, figure)
    zh, en = (
        ("承载力 {r} {sign} 作用效应 {s}", "capacity {r} {sign} demand {s}")
        if unit.startswith("kN")
        else ("{r} {sign} {s}",) * 2
    )
    return say(zh, en, r=figure, s=needed, sign="≥" if capacity >= demand else "<")


def capacity_report(result: Capacity) -> dict[str, Any]:
    capacity = utilisation = None
    demand, places = result.demand, places_for(result.unit)
    if result.capacity is not None:
        capacity = rounded(result.capacity, places) if demand is None else beside(result.capacity, demand, places)
    if result.capacity and demand is not None:
        utilisation = beside(demand / result.capacity, Decimal(1), 3)
    if result.outcome is Outcome.NEEDS_DATA:
        reason = say("缺少：{inputs}", "missing: {inputs}", inputs=listing(FIELDS[name] for name in result.missing))
    else:
        reason = clauses(result.notes) if capacity is None else comparison(capacity, demand, result.unit)
    return {
        "unit": result.unit,
        "outcome": result.outcome,
        "capacity": capacity,
        "demand": demand,
        "utilisation": utilisation,
        "reason": reason,
        "missing": result.missing,
        "steps": result.steps,
        "notes": () if result.outcome is Outcome.OUT_OF_SCOPE else result.notes,
        "basis": result.basis,
    }
