from collections.abc import Mapping, Sequence

from django.utils import timezone

from acceptance.recheck_orders import RecheckOrder
from inspection.common.digests import digest_of
from inspection.jobs.services import enqueue
from inspection.ledger.covers import Cover, change, cover_fields
from inspection.lots.models import Lot
from inspection.programmes.models import Member
from inspection.rechecks.models import Recheck


def queue(lot: Lot, orders: Sequence[RecheckOrder], members: Mapping[str, Member]) -> list[Cover]:
    """Make the lot's current re-checks exactly these orders. The caller holds the lot, and writes the ledger."""
    due = {}
    for order in orders:
        data = order.model_dump(mode="json", exclude_defaults=True)
        digest = digest_of(data)
        due[digest] = Recheck(
            lot=lot, member=members[order.element], method=order.method() or "", order=data, order_digest=digest
        )
    covers = []
    for standing in lot.rechecks.filter(superseded_at=None).only("order_digest", "superseded_at", "lot_id"):
        if due.pop(standing.order_digest, None) is None:
            covers += change(standing, superseded_at=timezone.now())
    added = Recheck.objects.bulk_create(due.values())
    enqueue("recheck", ({"recheck_id": str(recheck.id)} for recheck in added))
    return covers + [each for recheck in added for each in cover_fields(recheck)]
