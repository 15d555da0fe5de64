"""The four ways out of GB 50300 5.0.6. A supervisor's signature closes each, once it has its documents."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

from django.utils.functional import Promise
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from inspection.accounts.models import User
from inspection.acts import rework
from inspection.acts.base import Act
from inspection.acts.lots import Members
from inspection.common.errors import Conflict
from inspection.ledger.covers import change
from inspection.lots.models import Way
from inspection.nonconformances.models import CONCEALED_HOLD, Cause, Nonconformance, Progress
from inspection.programmes import access
from inspection.rechecks.models import Recheck
from inspection.rechecks.selectors import rechecks_for
from inspection.signatures.models import Deed, SignOff
from inspection.signatures.services import Signing
from inspection.workflow import readiness, snapshots

Do = Callable[[Signing, Nonconformance, Any], SignOff]


def _is_open(each: Nonconformance) -> bool:
    return each.progress == Progress.OPEN


def _endorse(step: str, *, with_paper: bool) -> Do:
    def do(signing: Signing, each: Nonconformance, _details: object) -> SignOff:
        if with_paper and not each.papers.filter(uploaded_by=signing.actor, round=each.lot.round).exists():
            raise Conflict(_("First upload your own document to this non-conformance."))
        sign_off = signing.seal(snapshots.nonconformance_content(each))
        signing.vouch_for(change(each, **{f"{step}_id": sign_off.id}))
        return sign_off

    return do


def _closing(
    deed: Deed, way: Way, label: Promise, obstacles: Callable[[Nonconformance], Iterable[str]]
) -> Act[Nonconformance]:
    def close(signing: Signing, each: Nonconformance, _details: object) -> SignOff:
        content, lot = snapshots.nonconformance_content(each), each.lot
        content["nonconformance"] |= {"way": way, "progress": Progress.CLOSED}
        sign_off = signing.seal(content)
        covers = change(each, progress=Progress.CLOSED, way=way, closure_id=sign_off.id)
        if each.item == CONCEALED_HOLD:
            covers += change(lot, cleared=list(dict.fromkeys(lot.cleared + each.members)))
        signing.vouch_for(covers)
        return sign_off

    awaited = Progress.REWORKING if way == Way.REWORK else Progress.OPEN
    return Act(
        deed=deed,
        label=label,
        roles=access.SUPERVISE,
        is_due=lambda each: each.progress == awaited,
        obstacles=obstacles,
        interest=_interest,
        do=close,
    )


def _interest(user: User, each: Nonconformance) -> str:
    confirmations = [recheck.confirmation for recheck in rechecks_for(each.lot, each.item)]
    if any(step and step.actor_id == user.id for step in (each.finding, each.plan, each.agreement, *confirmations)):
        return _("You signed a document of this way out, so someone else must sign here.")
    return readiness.interest_in(user, each.lot)


def _finding_obstacles(each: Nonconformance) -> Iterator[str]:
    if not each.finding_id:
        yield _("The laboratory has not signed a finding that the work meets the design.")


def _concession_obstacles(each: Nonconformance) -> Iterator[str]:
    rechecks = rechecks_for(each.lot, each.item)
    if not rechecks:
        yield _("There is no re-check of this item for the designer to sign.")
    elif each.cause == Cause.RAISED and not _rechecks_saw_it(each, rechecks):
        yield _("Enter what was found as records, so that the designer signs a re-check of each member as it is.")
    yield from readiness.recheck_obstacles(recheck.outcome for recheck in rechecks if not recheck.confirmation_id)


def _rechecks_saw_it(raised: Nonconformance, rechecks: list[Recheck]) -> bool:
    """A re-check reads the records, and knows nothing of what a supervisor has only described."""
    all_signed_before = all(r.confirmation and r.confirmation.created_at < raised.created_at for r in rechecks)
    return set(raised.members) <= {recheck.member.code for recheck in rechecks} and not all_signed_before


def _strengthening_obstacles(each: Nonconformance) -> Iterator[str]:
    if not each.plan:
        yield _("The designer has not signed a technical plan.")
    elif not each.agreement:
        yield _("The owner has not agreed to the technical plan.")
    elif not each.papers.filter(created_at__gt=each.agreement.created_at).exists():
        yield _("Upload the record of the finished strengthening.")


WAYS: dict[Way, tuple[Act[Nonconformance], ...]] = {
    Way.REWORK: (
        Act(
            deed=Deed.REWORK,
            label=gettext_lazy("Order rework"),
            roles=access.SUPERVISE,
            is_due=_is_open,
            details=Members,
            needs_comment=True,
            do=rework.order_rework,
        ),
        _closing(Deed.CLOSE_REWORKED, Way.REWORK, gettext_lazy("Close after rework"), rework.reinspection_obstacles),
    ),
    Way.FINDING: (
        Act(
            deed=Deed.CERTIFY,
            label=gettext_lazy("Sign that it meets the design"),
            roles=access.TEST,
            is_due=lambda each: _is_open(each) and not each.finding_id,
            needs_comment=True,
            do=_endorse("finding", with_paper=True),
        ),
        _closing(Deed.CLOSE_CERTIFIED, Way.FINDING, gettext_lazy("Close on the finding"), _finding_obstacles),
    ),
    Way.CONCESSION: (
        _closing(Deed.CONCEDE, Way.CONCESSION, gettext_lazy("Close as a concession"), _concession_obstacles),
    ),
    Way.STRENGTHENING: (
        Act(
            deed=Deed.PROPOSE,
            label=gettext_lazy("Sign the technical plan"),
            roles=access.DESIGN,
            is_due=lambda each: _is_open(each) and not each.agreement_id,
            needs_comment=True,
            do=_endorse("plan", with_paper=True),
        ),
        Act(
            deed=Deed.AGREE,
            label=gettext_lazy("Agree to the plan"),
            roles=access.MANAGE,
            is_due=lambda each: _is_open(each) and bool(each.plan_id) and not each.agreement_id,
            interest=_interest,
            do=_endorse("agreement", with_paper=False),
        ),
        _closing(
            Deed.CLOSE_STRENGTHENED,
            Way.STRENGTHENING,
            gettext_lazy("Close after strengthening"),
            _strengthening_obstacles,
        ),
    ),
}
NONCONFORMANCE_ACTS = tuple(act for acts in WAYS.values() for act in acts)
