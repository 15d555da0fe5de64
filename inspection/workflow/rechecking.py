"""The handler of a `recheck` job."""

import logging
from uuid import UUID

from django.db.models import QuerySet
from django.utils import timezone

from acceptance.recheck_orders import RecheckOrder
from acceptance.rechecks import run_recheck
from inspection.common.prepared import Prepared
from inspection.common.storing import locked
from inspection.ledger import services as ledger
from inspection.ledger.covers import change
from inspection.ledger.models import Action
from inspection.lots.models import Lot
from inspection.rechecks.models import PENDING, Recheck
from inspection.workflow.judging import rejudge_lot

logger = logging.getLogger(__name__)


@Prepared
def _pending(lot_id: UUID) -> QuerySet[Recheck]:
    return Recheck.objects.filter(lot=lot_id, outcome=PENDING)


def run(lot_id: str) -> None:
    """All that the lot has in the queue, so that it is judged again only once."""
    lot = locked(Lot(id=lot_id))
    if not (pending := _pending(lot.id)):
        return
    with ledger.together():
        for recheck in pending:
            try:
                result = run_recheck(RecheckOrder.model_validate(recheck.order))
            except Exception:
                # One that no longer counts must not hold up those that replaced it.
                if not recheck.superseded_at:
                    raise
                logger.exception("Superseded re-check %s cannot be worked out", recheck.id)
                continue
            covers = change(recheck, outcome=result["outcome"], result=result, finished_at=timezone.now())
            ledger.write(None, Action.JUDGED, lot, {"recheck": recheck.id}, covers)
        rejudge_lot(lot)
