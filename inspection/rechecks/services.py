from collections.abc import Mapping, Sequence

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from acceptance.recheck_orders import RecheckOrder
from acceptance.rechecks import run_recheck
from calc.capacity import Outcome
from inspection.accounts.models import User
from inspection.common.digests import digest_of
from inspection.common.errors import Conflict
from inspection.common.storing import locked
from inspection.jobs.services import enqueue
from inspection.ledger import services as ledger
from inspection.ledger.models import Action
from inspection.lots.models import Lot
from inspection.programmes import access
from inspection.programmes.models import Member
from inspection.rechecks.models import PENDING, Recheck


def queue(lot: Lot, orders: Sequence[RecheckOrder], members: Mapping[str, Member]) -> list[Recheck]:
    """Make the lot's current re-checks exactly these orders, and return the new ones. The caller holds the lot."""
    due = {}
    for order in orders:
        data = order.model_dump(mode="json", exclude_defaults=True)
        digest = digest_of(data)
        due[digest] = Recheck(
            lot=lot, member=members[order.element], method=order.method() or "", order=data, order_digest=digest
        )
    current = lot.rechecks.filter(superseded_at=None)
    standing = set(current.values_list("order_digest", flat=True))
    if outdated := standing - due.keys():
        current.filter(order_digest__in=outdated).update(superseded_at=timezone.now())
    added = Recheck.objects.bulk_create(recheck for digest, recheck in due.items() if digest not in standing)
    enqueue("recheck", ({"recheck_id": str(recheck.id)} for recheck in added))
    return added


def run(recheck_id: str) -> None:
    """The handler of a `recheck` job."""
    waiting = Recheck.objects.filter(id=recheck_id, outcome=PENDING)
    if recheck := waiting.first():
        result = run_recheck(RecheckOrder.model_validate(recheck.order))
        waiting.update(outcome=result["outcome"], result=result, finished_at=timezone.now())


@transaction.atomic
def confirm(actor: User, recheck: Recheck) -> Recheck:
    """The designer answers for an adequate result. That alone accepts nothing."""
    lot = locked(recheck.lot)
    access.require(actor, lot.project_id, access.DESIGN)
    recheck.refresh_from_db()
    if recheck.superseded_at or recheck.outcome != Outcome.ADEQUATE:
        raise Conflict(_("Only a current, adequate re-check can be confirmed."))
    if recheck.confirmed_by is None:
        recheck.confirmed_by, recheck.confirmed_at = actor, timezone.now()
        recheck.save(update_fields=["confirmed_by", "confirmed_at"])
        ledger.write(actor, Action.CONFIRMED, lot, {"recheck": recheck.id})
    return recheck
