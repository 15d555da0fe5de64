"""A supervisor lets sign-off go on without something that a tablet left open."""

from django.db import transaction
from django.db.models import Q
from django.utils.translation import gettext as _

from inspection.accounts.models import User
from inspection.common.errors import Conflict
from inspection.common.storing import locked, save_valid
from inspection.evidence.models import Waiver
from inspection.evidence.selectors import loose_ends
from inspection.ledger import services as ledger
from inspection.ledger.covers import cover
from inspection.ledger.models import Action
from inspection.lots.models import Lot
from inspection.materials.models import Batch
from inspection.programmes import access
from inspection.workflow.judging import rejudge


@transaction.atomic
def waive(actor: User, owner: Lot | Batch, *, type: str, reason: str) -> None:
    """All of one type of capture. A photograph that comes after all is still kept."""
    access.require(actor, owner.project_id, access.SUPERVISE)
    owner, reason = locked(owner), reason.strip()
    waiting = loose_ends(Q(**{owner.document_type: owner})).filter(type=type)
    waivers = [save_valid(Waiver(capture=each, reason=reason, by=actor), unique="reason") for each in waiting]
    if not waivers:
        raise Conflict(_("That cannot be done as things stand now."))
    ledger.write(actor, Action.WAIVED, owner, {"type": type, "reason": reason}, map(cover, waivers))
    rejudge(owner)
