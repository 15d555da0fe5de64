"""When a record may be corrected or voided, and when that needs the supervisor's approval."""

from django.utils.translation import gettext as _

from acceptance.adverse import is_adverse_in_batch, is_adverse_in_lot
from acceptance.documents.parsing import parse, parse_record
from acceptance.documents.subjects import LotDesign, MaterialDesign
from acceptance.rulebooks import get_rulebook
from inspection.accounts.models import User
from inspection.common.errors import Conflict, Refusal
from inspection.evidence.models import VOID, Record
from inspection.lots.models import SIGNED, Lot
from inspection.materials.models import Batch
from inspection.signatures.models import Deed
from inspection.signatures.services import sign_offs_on
from inspection.workflow.documents import parsed_batch, parsed_lot


def check_replacement(subject: Lot | Batch, record: Record, *, may_conflict: bool = False) -> None:
    """With `may_conflict`, the old record may have been corrected or voided meanwhile."""
    if record.replaces_id is None:
        if record.kind == VOID or record.reason:
            raise Refusal(_("Name the record that this one replaces."), path="replaces")
        return
    old = subject.records.filter(id=record.replaces_id).first()
    if old is None:
        raise Refusal(_("There is no such record here."), path="replaces")
    if not (old.is_current or (may_conflict and can_be_overruled(old))):
        raise Conflict(_("That record has been corrected, voided or set aside by rework."), path="replaces")
    if not record.reason:
        raise Refusal(_("Give the reason."), path="reason")
    if record.kind not in (old.kind, VOID):
        raise Refusal(_("A correction is of the same kind as the record that it replaces."), path="kind")
    if isinstance(subject, Lot) and subject.is_signed:
        raise Conflict(_("The lot is accepted, so its records are frozen. New records can still be added."))


def can_be_overruled(old: Record) -> bool:
    return old.kind != VOID and not hasattr(old.latest(), "retirement")


def needs_approval(actor: User, subject: Lot | Batch, old: Record) -> bool:
    """It does if the record is someone else's, has been corrected or signed for, or counts against the work."""
    if old.latest() != old:
        return True
    signed_for = (
        sign_offs_on(subject).exclude(deed__in=(Deed.APPROVE, Deed.REJECT)).filter(created_at__gt=old.created_at)
    )
    behind_a_signed_lot = isinstance(subject, Batch) and subject.lots.filter(state__in=SIGNED).exists()
    return old.recorded_by_id != actor.id or signed_for.exists() or behind_a_signed_lot or _is_adverse(subject, old)


def _is_adverse(subject: Lot | Batch, old: Record) -> bool:
    record = parse_record(old.data)
    if isinstance(subject, Lot):
        return is_adverse_in_lot(parsed_lot(subject), record)
    batch = parsed_batch(subject)
    # A village's houses mostly share one design, which is judged once.
    uses: set[tuple[str, MaterialDesign]] = {(batch.rulebook, batch.design)}
    uses |= {
        (rulebook, parse(LotDesign, design)) for rulebook, design in subject.lots.values_list("rulebook", "design")
    }
    return is_adverse_in_batch(batch, record, ((get_rulebook(rulebook), design) for rulebook, design in uses))
