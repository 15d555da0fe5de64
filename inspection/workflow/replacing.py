"""Who may correct or void a record."""

from django.utils.translation import gettext as _

from acceptance.adverse import is_adverse_in_batch, is_adverse_in_lot
from acceptance.documents.parsing import parse, parse_record
from acceptance.documents.subjects import BatchDocument, LotDesign, LotDocument, MaterialDesign
from acceptance.rulebooks import get_rulebook
from inspection.accounts.models import User
from inspection.common.errors import Conflict, Refusal
from inspection.evidence.models import VOID, Record
from inspection.lots.models import Lot, State
from inspection.materials.models import Batch
from inspection.programmes import access
from inspection.workflow.documents import batch_document, lot_document


def check_replacement(actor: User, subject: Lot | Batch, record: Record) -> None:
    if record.replaces_id is None:
        if record.kind == VOID or record.reason:
            raise Refusal(_("Name the record that this one replaces."), path="replaces")
        return
    old = subject.records.filter(id=record.replaces_id).first()
    if old is None:
        raise Refusal(_("There is no such record here."), path="replaces")
    if not old.is_current:
        raise Conflict(_("That record has already been corrected or voided."), path="replaces")
    if not record.reason:
        raise Refusal(_("Give the reason."), path="reason")
    if record.kind not in (old.kind, VOID):
        raise Refusal(_("A correction is of the same kind as the record that it replaces."), path="kind")
    if record.late:
        raise Conflict(_("The lot is accepted, so its records are frozen. New records can still be added."))
    if why := _why_supervised(actor, subject, old):
        access.require(actor, subject.project_id, access.SUPERVISE, why)


def _why_supervised(actor: User, subject: Lot | Batch, old: Record) -> str:
    if old.recorded_by_id != actor.id:
        return _("Someone else entered this record, so only a supervisor may correct or void it.")
    if isinstance(subject, Batch) and subject.lots.filter(state=State.ACCEPTED).exists():
        return _("An accepted lot rests on this record, so only a supervisor may correct or void it.")
    if _is_adverse(subject, old):
        return _("This record counts against the work, so only a supervisor may correct or void it.")
    return ""


def _is_adverse(subject: Lot | Batch, old: Record) -> bool:
    record = parse_record(old.data)
    if isinstance(subject, Lot):
        return is_adverse_in_lot(parse(LotDocument, lot_document(subject)), record)
    batch = parse(BatchDocument, batch_document(subject))
    # A village's houses mostly share one design, which is judged once.
    uses: set[tuple[str, MaterialDesign]] = {(batch.rulebook, batch.design)}
    uses |= {
        (rulebook, parse(LotDesign, design)) for rulebook, design in subject.lots.values_list("rulebook", "design")
    }
    return is_adverse_in_batch(batch, record, ((get_rulebook(rulebook), design) for rulebook, design in uses))
