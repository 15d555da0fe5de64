"""Whether a record is bad news, which its author should not be able to withdraw alone."""

from acceptance.documents.records import Answer, AnyRecord
from acceptance.documents.specimens import Group
from acceptance.documents.subjects import BatchDocument, LotDocument
from acceptance.judging import Judgement, judge_batch, judge_lot


def is_adverse(document: BatchDocument | LotDocument, record: AnyRecord) -> bool:
    """It is if it holds a bad reading or calls for a re-check, or if an item that reads it fails."""
    if isinstance(document, LotDocument):
        whole = judge_lot(document)
        alone = judge_lot(document.model_copy(update={"records": [record], "batches": []}))
    else:
        whole = judge_batch(document)
        groups = [record] if isinstance(record, Group) else []
        alone = judge_batch(document.model_copy(update={"groups": groups, "checklist": []}))
    plots = (finding.plot for _, finding in alone.items if finding.plot)
    bad_reading = any(not reading.good for plot in plots for reading in plot.readings)
    return bad_reading or bool(alone.orders) or _fails_on(whole, record)


def _fails_on(judgement: Judgement, record: AnyRecord) -> bool:
    failed = [check for check, finding in judgement.items if finding.faults]
    if isinstance(record, Answer):
        return any(check.item == record.item for check in failed)
    if isinstance(record, Group):
        return any(check.item == f"{record.stage}.{record.property}" for check in failed)
    return any(check.reads == record.kind for check in failed)
