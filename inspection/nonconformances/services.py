"""Open a non-conformance, or add to the one that is open. Callers hold the lot's lock."""

from dataclasses import dataclass
from datetime import date, timedelta

from django.utils import timezone

from acceptance.grounds import Grounds
from acceptance.json_text import jsonable
from calc.text import Text
from inspection.accounts.models import User
from inspection.common.bulk import insert
from inspection.common.storing import save_valid
from inspection.ledger import services as ledger
from inspection.ledger.covers import change, cover_fields
from inspection.ledger.models import Action
from inspection.lots.models import Lot
from inspection.nonconformances.models import Cause, Nonconformance, Progress
from inspection.nonconformances.selectors import nonconformances_on
from inspection.programmes.models import Role

DAYS_TO_RESOLVE = 14


@dataclass(frozen=True)
class Trouble:
    item: str
    title: Text
    cause: Cause
    finding: Text
    grounds: Grounds


def open_new(
    actor: User | None, lot: Lot, trouble: Trouble, responsible: str = Role.CONTRACTOR, due_on: date | None = None
) -> Nonconformance:
    opened = Nonconformance(
        lot=lot,
        number=len(nonconformances_on(lot)) + 1,
        round=lot.round,
        item=trouble.item,
        cause=trouble.cause,
        title=jsonable(trouble.title),
        findings=[jsonable(trouble.finding)],
        marks=sorted(trouble.grounds.marks),
        members=sorted(trouble.grounds.members or lot.member_codes()),
        responsible=responsible,
        due_on=due_on or timezone.localdate() + timedelta(days=DAYS_TO_RESOLVE),
    )
    if actor:
        save_valid(opened, unique="item")
    else:
        insert([opened])
    ledger.write(actor, Action.RAISED, lot, {"number": opened.number}, cover_fields(opened))
    return opened


def report(lot: Lot, trouble: Trouble) -> Nonconformance | None:
    """Returns the non-conformance if this is news: one that is new, or one whose rework has failed."""
    standing = next((each for each in nonconformances_on(lot) if each.way is None and each.item == trouble.item), None)
    if standing is None:
        return open_new(None, lot, trouble)
    was_reworking = standing.progress == Progress.REWORKING
    widen(standing, trouble.grounds, trouble.finding)
    return standing if was_reworking else None


def widen(standing: Nonconformance, grounds: Grounds, finding: Text | None = None) -> None:
    """What was signed towards a way out did not see the new grounds, so it must be signed again."""
    afresh = standing.progress == Progress.REWORKING
    marks, members = (set(), set()) if afresh else (set(standing.marks), set(standing.members))
    if grounds.marks <= marks:
        return
    said = [jsonable(finding)] if finding else []
    covers = change(
        standing,
        progress=Progress.OPEN,
        marks=sorted(marks | grounds.marks),
        members=sorted(members | grounds.members) or standing.members,
        findings=standing.findings + [text for text in said if text != standing.findings[-1]],
        finding_id=None,
        plan_id=None,
        agreement_id=None,
    )
    ledger.write(None, Action.JUDGED, standing.lot, {"number": standing.number}, covers)
