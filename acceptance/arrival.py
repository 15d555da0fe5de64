"""Whether it matters that records are judged together, and not each as it was made."""

from dataclasses import replace

from acceptance.checks.base import Check, LotEvidence
from acceptance.documents.records import Answer, AnyRecord
from acceptance.documents.specimens import Group
from acceptance.documents.subjects import LotDocument
from acceptance.judging import lot_evidence
from acceptance.rulebooks import get_rulebook


def fails_on_the_way(lot: LotDocument, latest: int) -> bool:
    """Whether one of its `latest` records, but the last, fails an item. Those after it could hide that failure."""
    whole, checks = lot_evidence(lot), get_rulebook(lot.rulebook).lot
    for count in range(max(len(lot.records) - latest, 0) + 1, len(lot.records)):
        records = lot.records[:count]
        groups, answers = (
            [each for each in records if isinstance(each, Group)],
            [each for each in records if isinstance(each, Answer)],
        )
        so_far = replace(whole, records=records, groups=groups, answers=answers)
        if any(check.judge(so_far).faults for check in checks if _reads(check, records[-1])):
            return True
    return False


def _reads(check: Check[LotEvidence], record: AnyRecord) -> bool:
    return check.reads == record.kind and (not isinstance(record, Answer) or check.item == record.item)
