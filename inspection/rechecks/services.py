from collections.abc import Mapping, Sequence

from django.utils import timezone

from acceptance.recheck_orders import RecheckOrder
from inspection.common.bulk import insert
from inspection.common.digests import digest_of
from inspection.jobs.services import enqueue
from inspection.ledger.covers import Cover, change, cover_fields
from inspection.lots.models import Lot
from inspection.programmes.models import Member
from inspection.rechecks.models import Recheck


def queue(
    lot: Lot, standing: Sequence[Recheck], orders: Sequence[RecheckOrder], members: Mapping[str, Member]
) -> tuple[list[Recheck], list[Cover]]:
    """Make the lot's current re-checks exactly these orders, and return them.

    The caller holds the lot, and writes the ledger.
    """
    due = {}
    for order in orders:
        data = order.model_dump(mode="json", exclude_defaults=True)
        digest = digest_of(data)
        due[digest] = Recheck(
            lot=lot, member=members[order.element], method=order.method() or "", order=data, order_digest=digest
        )
    covers, staying = [], []
    for recheck in standing:
        if due.pop(recheck.order_digest, None):
            staying.append(recheck)
        else:
            covers += change(recheck, superseded_at=timezone.now())
    if added := list(due.values()):
        insert(added)
        enqueue("recheck", [{"lot_id": str(lot.id)}])
    return staying + added, covers + [each for recheck in added for each in cover_fields(recheck)]
