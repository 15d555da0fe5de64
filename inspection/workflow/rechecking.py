"""The handler of a `recheck` job."""

from django.utils import timezone

from acceptance.recheck_orders import RecheckOrder
from acceptance.rechecks import run_recheck
from inspection.common.storing import locked
from inspection.ledger import services as ledger
from inspection.ledger.covers import change
from inspection.ledger.models import Action
from inspection.rechecks.models import PENDING, Recheck
from inspection.workflow.judging import rejudge_lot


def run(recheck_id: str) -> None:
    recheck = Recheck.objects.filter(id=recheck_id, outcome=PENDING).first()
    if recheck is None:
        return
    result = run_recheck(RecheckOrder.model_validate(recheck.order))
    lot = locked(recheck.lot)
    covers = change(recheck, outcome=result["outcome"], result=result, finished_at=timezone.now())
    ledger.write(None, Action.JUDGED, lot, {"recheck": recheck.id}, covers)
    # Once for all of a lot's re-checks. Until then, one that is pending holds the lot back.
    if not lot.rechecks.filter(outcome=PENDING, superseded_at=None, is_excused=False).exists():
        rejudge_lot(lot)
