"""The one way in for evidence: append it, write the ledger, judge, and queue re-checks, in one transaction."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any
from uuid import UUID, uuid4

from django.db import IntegrityError, transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from acceptance.documents.parsing import parse, parse_record, plain_data
from acceptance.documents.records import AnyRecord, Specimens
from acceptance.documents.subjects import Element
from acceptance.errors import refuse
from acceptance.validation import record_problems
from inspection.accounts.models import User
from inspection.common.errors import Conflict, Refusal
from inspection.common.storing import locked
from inspection.evidence import machine_files
from inspection.evidence.machine_files import MachineFile
from inspection.evidence.models import VOID, Record
from inspection.evidence.selectors import current_records
from inspection.ledger import services as ledger
from inspection.ledger.models import Action
from inspection.lots.models import Lot, State
from inspection.materials.models import Batch
from inspection.programmes import access
from inspection.workflow.judging import rejudge
from inspection.workflow.replacing import check_replacement


@dataclass(frozen=True)
class Submission:
    """`data` is a record of the document format, or `{"kind": "void"}` to withdraw the one that it replaces."""

    data: dict[str, Any]
    id: UUID = field(default_factory=uuid4)
    replaces: UUID | None = None
    reason: str = ""
    files: Mapping[int, MachineFile] = field(default_factory=dict)


@dataclass(frozen=True)
class Receipt:
    record: Record
    is_new: bool


def add_records(actor: User, subject: Lot | Batch, submissions: Sequence[Submission]) -> list[Receipt]:
    """All are stored or none is. The same id with the same content is a harmless repeat."""
    access.require(actor, subject.project_id, access.RECORD)
    # Before the lock is taken, as a machine's file can take seconds to read.
    parsed = [(submission, _parsed(submission)) for submission in submissions]
    with transaction.atomic():
        subject = locked(subject)
        receipts = [_append(actor, subject, submission, record) for submission, record in parsed]
        if any(receipt.is_new for receipt in receipts):
            rejudge(subject)
    return receipts


def add_record(actor: User, subject: Lot | Batch, submission: Submission) -> Receipt:
    return add_records(actor, subject, [submission])[0]


def check_record(subject: Lot | Batch, data: dict[str, Any]) -> None:
    """Refuse it as `add_record` would, so that a caller with several can say which one is at fault."""
    _check_fits(parse_record(data), subject)


def _append(actor: User, subject: Lot | Batch, submission: Submission, parsed: AnyRecord | None) -> Receipt:
    """`parsed` is None for a voiding."""
    record = Record(
        id=submission.id,
        kind=parsed.kind if parsed else VOID,
        data=plain_data(parsed) if parsed else {"kind": VOID},
        replaces_id=submission.replaces,
        reason=submission.reason.strip(),
        recorded_by=actor,
        late=isinstance(subject, Lot) and subject.state == State.ACCEPTED,
        **{subject.document_type: subject},
    )
    if stored := Record.objects.filter(id=record.id).first():
        if _content(stored) != _content(record) or {f.sha256 for f in submission.files.values()} - _hashes(stored):
            raise _id_in_use()
        return Receipt(stored, is_new=False)

    if parsed:
        _check_fits(parsed, subject, submission.replaces)
    check_replacement(actor, subject, record)
    machine_files.check_are_new(submission.files, current_records(subject), record.replaces_id)
    try:
        record.save()
    except IntegrityError:
        # The same id arrived for another lot at the same moment.
        raise _id_in_use() from None
    machine_files.keep(record, submission.files)
    action = Action.VOIDED if not parsed else Action.CORRECTED if submission.replaces else Action.RECORDED
    ledger.write(actor, action, subject, {"record": record.id})
    return Receipt(record, is_new=True)


def _parsed(submission: Submission) -> AnyRecord | None:
    data = submission.data
    if submission.files:
        return parse_record(machine_files.with_machine_loads(data, submission.files))
    if data.get("kind") != VOID:
        return parse_record(data)
    if extra := sorted(data.keys() - {"kind"}):
        raise Refusal(_("A voiding has no other fields."), path=extra[0])
    return None


def _content(record: Record) -> tuple[object, ...]:
    return record.lot_id, record.batch_id, record.data, record.replaces_id, record.reason


def _hashes(record: Record) -> set[str]:
    return set(record.attachments.values_list("sha256", flat=True))


def _id_in_use() -> Conflict:
    return Conflict(_("A different record was already saved with this id."), path="id")


def _check_fits(record: AnyRecord, subject: Lot | Batch, replaces: UUID | None = None) -> None:
    elements = {}
    if isinstance(subject, Lot):
        named = subject.members.filter(code=getattr(record, "element", None) or "").select_related("floor")
        elements = {member.code: parse(Element, member.as_element()) for member in named}
    elif record.kind not in ("specimens", "checklist"):
        raise Refusal(_("A batch takes only specimen groups and checklists."), path="kind")
    refuse(record_problems(record, subject.book, subject.document_type, elements))
    if isinstance(record, Specimens):
        _check_is_asked_for(record, subject)
        _check_code_is_free(record, subject, replaces)
        _check_is_dated(record)


def _check_is_asked_for(group: Specimens, subject: Lot | Batch) -> None:
    """Stored in the wrong place, a failing group would fail nothing."""
    if subject.book.check_of(subject.document_type, group) is None:
        message = _(
            "The rulebook has no such test here. Check the stage, and whether it belongs to the batch or the lot."
        )
        raise Refusal(message, path="stage")


def _check_code_is_free(group: Specimens, subject: Lot | Batch, replaces: UUID | None) -> None:
    """Judging would refuse a repeat too, but by its place in the document, which the sender has not seen."""
    if not group.code:
        return
    others = current_records(subject).filter(kind="specimens").exclude(id__in=[replaces] if replaces else [])
    taken = {(data.get("code"), data["stage"], data["property"]) for data in others.values_list("data", flat=True)}
    if (group.code, group.stage, group.property) in taken:
        raise Conflict(_("“%(value)s” is already in use.") % {"value": group.code}, path="code")


def _check_is_dated(group: Specimens) -> None:
    for name in ("cast_on", "tested_on", *(["degree_days"] if group.stage == "same_condition" else [])):
        if getattr(group, name) is None:
            raise Refusal(_("Required, to show that the group was tested when it was due."), path=name)
    if group.tested_on and group.tested_on > timezone.localdate():
        raise Refusal(_("The test is dated in the future."), path="tested_on")
