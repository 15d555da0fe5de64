"""Submit, return and accept a lot."""

from dataclasses import dataclass

from django.db import transaction
from django.db.models import Q
from django.utils.translation import gettext as _

from acceptance.results import Status
from calc.capacity import Outcome
from inspection.accounts.models import User
from inspection.common.errors import Conflict, Forbidden, Refusal
from inspection.common.storing import locked
from inspection.evidence.models import Record
from inspection.lots.models import Lot, SignOff, State
from inspection.programmes import access
from inspection.rechecks.models import PENDING, Recheck
from inspection.rechecks.selectors import current_rechecks
from inspection.workflow.judging import enter_state, rejudge_lot


@dataclass(frozen=True)
class Move:
    roles: access.Roles
    start: tuple[State, ...]
    end: State


MOVES = {
    "submit": Move(access.SUBMIT, (State.OPEN, State.RETURNED, State.SUSPENDED), State.SUBMITTED),
    "return": Move(access.SUPERVISE, (State.SUBMITTED,), State.RETURNED),
    "accept": Move(access.SUPERVISE, (State.SUBMITTED,), State.ACCEPTED),
}


def obstacles(lot: Lot) -> list[str]:
    """Why the lot cannot be submitted or accepted as it stands."""
    found = []
    if lot.verdict == Status.FAIL:
        found.append(_("The lot fails."))
    elif lot.verdict != Status.PASS:
        found.append(_("Evidence is still missing."))
    unconfirmed = set(current_rechecks(lot).filter(confirmed_by=None).values_list("outcome", flat=True))
    if PENDING in unconfirmed:
        found.append(_("A re-check is still in the queue."))
    if unconfirmed - {PENDING, Outcome.ADEQUATE}:
        found.append(_("A re-check has not shown its member to be adequate."))
    if Outcome.ADEQUATE in unconfirmed:
        found.append(_("An adequate re-check awaits the designer's confirmation."))
    return found + [
        _("It shares members with lot %(code)s, which fails or has a re-check open.") % {"code": code}
        for code in _troubled_neighbours(lot)
    ]


def _troubled_neighbours(lot: Lot) -> list[str]:
    """A wall that failed under one rulebook is not made sound by passing under another."""
    members = lot.members.all()
    unsettled = Recheck.objects.filter(member__in=members, superseded_at=None, confirmed_by=None)
    troubled = Q(members__in=members, verdict=Status.FAIL) | Q(id__in=unsettled.values("lot"))
    return sorted(set(lot.building.lots.filter(troubled).exclude(id=lot.id).values_list("code", flat=True)))


def sign(actor: User, lot: Lot, move_name: str, *, version: str, comment: str = "") -> SignOff:
    """`version` is the one that the signer saw. Evidence that arrived since makes them look again."""
    move = MOVES[move_name]
    access.require(actor, lot.project_id, move.roles)
    with transaction.atomic():
        lot = locked(lot)
        if lot.state not in move.start:
            raise Conflict(_("That cannot be done to a lot that is: %(state)s.") % {"state": lot.get_state_display()})
        if move.end == State.RETURNED and not comment.strip():
            raise Refusal(_("Say why the lot is returned."), path="comment")
        if move.end == State.ACCEPTED:
            _require_independence(actor, lot)
        document = rejudge_lot(lot)
        refusals = obstacles(lot)
        if lot.version != version:
            refusals.insert(0, _("The lot has changed since you opened it. Look it over again."))
        if move.end == State.RETURNED or not refusals:
            return enter_state(actor, lot, move.end, document, comment.strip())
    # Raised after the commit, so that a result made stale by a newer rulebook stays refreshed.
    raise Conflict(*refusals)


def _require_independence(actor: User, lot: Lot) -> None:
    """Correcting another's record is part of supervising, and does not count as recording."""
    recorded = Record.objects.filter(lot=lot, recorded_by=actor, replaces=None).exists()
    if recorded or lot.sign_offs.filter(actor=actor, state=State.SUBMITTED).exists():
        raise Forbidden(_("You recorded or submitted this lot, so another supervisor must accept it."))
