"""Approve or refuse a correction."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from acceptance.documents.parsing import parse_record
from inspection.accounts.models import User
from inspection.acts.base import Act
from inspection.evidence.models import VOID, Amendment, Capture, Record
from inspection.ledger.covers import change
from inspection.programmes import access
from inspection.signatures.models import Deed, SignOff
from inspection.signatures.services import Signing
from inspection.workflow import recording
from inspection.workflow.fitting import check_fits
from inspection.workflow.judging import rejudge
from inspection.workflow.replacing import can_be_overruled, check_replacement


def _decide(signing: Signing, amendment: Amendment) -> SignOff:
    sign_off = signing.seal(
        {"old": amendment.replaces.latest().data, "new": amendment.data, "reason": amendment.reason}
    )
    signing.vouch_for(change(amendment, decision_id=sign_off.id))
    return sign_off


def _approve(signing: Signing, amendment: Amendment, _details: object) -> SignOff:
    asked = {name: getattr(amendment, name) for name in ("id", "lot", "batch", "replaces", "data", "reason")}
    record = Record(**asked, kind=amendment.data["kind"], recorded_by=amendment.requested_by)
    check_replacement(amendment.subject, record, may_conflict=True)
    record.replaces = amendment.replaces.latest()
    if record.kind != VOID:
        check_fits(parse_record(record.data), amendment.subject, record.replaces_id)
    record.approval = sign_off = _decide(signing, amendment)
    recording.follow_up(record.recorded_by, amendment.subject, [recording.store(record, amendment.files)])
    return sign_off


def _reject(signing: Signing, amendment: Amendment, _details: object) -> SignOff:
    sign_off = _decide(signing, amendment)
    # A provisional acceptance may have waited only for this.
    rejudge(amendment.subject)
    return sign_off


def _interest(user: User, amendment: Amendment) -> str:
    asked = amendment.requested_by == user or Capture.objects.filter(id=amendment.id, author=user.username).exists()
    return _("You asked for this, so another supervisor must approve it.") if asked else ""


AMENDMENT_ACTS: tuple[Act[Amendment], ...] = (
    Act(
        deed=Deed.APPROVE,
        label=gettext_lazy("Approve the correction"),
        roles=access.SUPERVISE,
        is_due=lambda amendment: amendment.decision_id is None and can_be_overruled(amendment.replaces),
        interest=_interest,
        do=_approve,
    ),
    Act(
        deed=Deed.REJECT,
        label=gettext_lazy("Refuse the correction"),
        roles=access.SUPERVISE,
        is_due=lambda amendment: amendment.decision_id is None,
        needs_comment=True,
        sends_back=True,
        do=_reject,
    ),
)
