"""Hold points: what must have passed before material is used, and before the overlay hides what is under it."""

from collections.abc import Collection

from acceptance.checks.checklist import Checklist
from acceptance.checks.specimens import Specimens
from acceptance.documents.subjects import BatchDocument, LotDocument
from acceptance.judging import judge_batch, lot_evidence
from acceptance.results import Status
from acceptance.rulebooks import get_rulebook
from calc.text import Text


def holding_the_batch(batch: BatchDocument) -> list[Text]:
    """The items that stand against its release. Tests that follow the work are not waited for."""
    return [
        check.name()
        for check, finding in judge_batch(batch).items
        if finding.status is Status.FAIL
        or (
            finding.status is Status.INCOMPLETE
            and not (isinstance(check, Specimens) and check.stage.name != "incoming")
        )
    ]


def concealed_checks(lot: LotDocument) -> list[Checklist]:
    evidence = lot_evidence(lot)
    checklist = get_rulebook(lot.rulebook).checklist("lot")
    return [check for check in checklist.values() if check.concealed and check.applies(evidence)]


def holding_the_overlay(lot: LotDocument, members: Collection[str], answered: Collection[str] = ()) -> list[Text]:
    """The concealed items that have not passed on all of these members. A way out has `answered` for some failures."""
    part = lot.model_copy(
        update={
            "elements": [element for element in lot.elements if element.code in members],
            "records": [record for record in lot.records if getattr(record, "element", None) in (None, *members)],
        }
    )
    evidence = lot_evidence(part)
    findings = [(check, check.judge(evidence)) for check in concealed_checks(part)]
    return [
        check.name()
        for check, finding in findings
        if finding.status in (Status.FAIL, Status.INCOMPLETE) and (finding.missing or check.item not in answered)
    ]
