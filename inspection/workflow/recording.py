"""The one way in for evidence: append it, write the ledger, judge, and queue re-checks, in one transaction."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import timedelta
from typing import Any, NamedTuple
from uuid import UUID, uuid4

from django.db import IntegrityError, transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from acceptance.adverse import is_adverse_in_lot
from acceptance.documents.parsing import parse_record, plain_data
from acceptance.documents.records import AnyRecord, Specimens
from acceptance.documents.subjects import LotDocument
from acceptance.plans import draw_plan
from inspection.accounts.models import User
from inspection.common.bulk import insert
from inspection.common.errors import Conflict, Refusal
from inspection.common.prepared import Prepared
from inspection.common.storing import locked
from inspection.evidence import machine_files
from inspection.evidence.machine_files import MachineFile
from inspection.evidence.models import VOID, Amendment, Attachment, Record, Retirement
from inspection.evidence.selectors import current_records
from inspection.ledger import services as ledger
from inspection.ledger.covers import cover, cover_fields
from inspection.ledger.models import Action
from inspection.lots.models import Lot
from inspection.materials.models import Batch
from inspection.programmes import access
from inspection.signatures.models import Deed
from inspection.signatures.services import sign_offs_on
from inspection.workflow import holds, plans, sample_results
from inspection.workflow.documents import parsed_lot
from inspection.workflow.fitting import check_fits
from inspection.workflow.judging import rejudge_batch, rejudge_lot
from inspection.workflow.on_file import Parts, parts_of
from inspection.workflow.replacing import check_replacement, needs_approval

_MOST_LOOKED_UP = 100


@dataclass(frozen=True)
class Submission:
    """`data` is a record of the document format, or `{"kind": "void"}` to withdraw the one that it replaces."""

    data: dict[str, Any]
    id: UUID = field(default_factory=uuid4)
    replaces: UUID | None = None
    reason: str = ""
    files: Mapping[int, MachineFile] = field(default_factory=dict)
    # It was made with no connection, in this round of its lot. Rework or another correction may have come since.
    offline_round: int | None = None


@dataclass(frozen=True)
class Receipt:
    """A correction that needs the supervisor's approval is kept as an amendment, and is not yet a record."""

    record: Record | Amendment
    is_new: bool


# The record is None for a voiding.
Parsed = tuple[Submission, AnyRecord | None]


class Appended(NamedTuple):
    receipts: list[Receipt]
    # Of a lot that was judged again.
    document: LotDocument | None


def add_records(actor: User, subject: Lot | Batch, submissions: Sequence[Submission]) -> list[Receipt]:
    """All are stored or none is. The same id with the same content is a harmless repeat."""
    # Before the lock is taken, as a machine's file can take seconds to read.
    parsed = read_submissions(actor, subject, submissions)
    with transaction.atomic(), ledger.together():
        return append(actor, subject, parsed).receipts


def read_submissions(actor: User, subject: Lot | Batch, submissions: Sequence[Submission]) -> list[Parsed]:
    access.require(actor, subject.project_id, access.RECORD)
    return [(submission, _parsed(submission, subject)) for submission in submissions]


def append(actor: User, subject: Lot | Batch, parsed: Sequence[Parsed]) -> Appended:
    """Call it in a transaction."""
    subject = locked(subject, "result") if isinstance(subject, Lot) else locked(subject)
    parts = parts_of(subject) if isinstance(subject, Lot) else None
    appending = _Appending(actor, subject, parts, [submission.id for submission, _record in parsed])
    receipts = [appending.add(submission, record) for submission, record in parsed]
    appending.store_waiting()
    if not (new := [receipt.record for receipt in receipts if receipt.is_new]):
        return Appended(receipts, None)
    return Appended(receipts, follow_up(actor, subject, [each for each in new if isinstance(each, Record)], parts))


def add_record(actor: User, subject: Lot | Batch, submission: Submission) -> Receipt:
    return add_records(actor, subject, [submission])[0]


def check_record(subject: Lot | Batch, data: dict[str, Any]) -> None:
    """Refuse it as `add_record` would, so that a caller with several can say which one is at fault."""
    check_fits(parse_record(data), subject)


def follow_up(
    actor: User, subject: Lot | Batch, added: Sequence[Record], parts: Parts | None = None
) -> LotDocument | None:
    if any(record.kind in ("specimens", VOID) for record in added):
        sample_results.follow_results(actor, subject)
    if isinstance(subject, Batch):
        rejudge_batch(subject, with_lots=bool(added))
        return None
    parts = parts or parts_of(subject)
    if any(record.kind not in holds.NOT_OF_THE_OVERLAY for record in added):
        holds.after_records(subject, parts, [record for record in added if record.round == subject.round])
        plans.drawn(actor, subject)
    return rejudge_lot(subject, parts)


@Prepared
def _taken(ids: list[UUID]) -> QuerySet[Any, tuple[UUID]]:
    records, amendments = (
        model.objects.filter(id__in=ids).order_by().values_list("id") for model in (Record, Amendment)
    )
    return records.union(amendments)


class _Appending:
    """Plain readings wait, to be stored in one statement. Anything else may depend on those before it."""

    def __init__(self, actor: User, subject: Lot | Batch, parts: Parts | None, ids: list[UUID]) -> None:
        self.actor, self.subject, self.members = actor, subject, parts.members if parts else None
        some = (ids[first : first + _MOST_LOOKED_UP] for first in range(0, len(ids), _MOST_LOOKED_UP))
        self.taken = {taken for each in some for (taken,) in _taken(each)}
        self.waiting: list[Record] = []
        self.clock = timezone.now()

    def store_waiting(self) -> None:
        _insert(self.waiting)
        for record in self.waiting:
            _vouch_for(record, [])
        self.waiting = []

    def add(self, submission: Submission, parsed: AnyRecord | None) -> Receipt:
        # Records are ordered by their times, and some clocks tick only every 15 ms.
        subject, self.clock = self.subject, max(timezone.now(), self.clock + timedelta(microseconds=1))
        record = Record(
            id=submission.id,
            created_at=self.clock,
            kind=parsed.kind if parsed else VOID,
            data=plain_data(parsed) if parsed else {"kind": VOID},
            replaces_id=submission.replaces,
            reason=submission.reason.strip(),
            recorded_by=self.actor,
            **{subject.document_type: subject},
        )
        is_plain = not (record.id in self.taken or record.replaces_id or submission.files or "code" in record.data)
        if not is_plain:
            self.store_waiting()
        if record.id in self.taken:
            return Receipt(_repeated(record, submission), is_new=False)
        self.taken.add(record.id)
        if isinstance(parsed, Specimens):
            sample_results.check_against_register(self.actor, parsed)
        if parsed:
            check_fits(parsed, subject, submission.replaces, self.members)
        check_replacement(subject, record, may_conflict=submission.offline_round is not None)
        made_in_round = submission.offline_round or _round_taken_in(record)
        if is_plain:
            self.waiting.append(_placed(record, made_in_round))
            return Receipt(record, is_new=True)
        machine_files.check_are_new(submission.files, current_records(subject), record)
        files = machine_files.stored(submission.files, record)
        if record.replaces and needs_approval(self.actor, subject, record.replaces):
            return Receipt(_ask_for_approval(record, files), is_new=True)
        return Receipt(store(record, files, made_in_round), is_new=True)


def _repeated(record: Record, submission: Submission) -> Record | Amendment:
    stored = Record.objects.filter(id=record.id).first() or Amendment.objects.get(id=record.id)
    if _content(stored) != _content(record) or {f.sha256 for f in submission.files.values()} - _hashes(stored):
        raise id_in_use()
    return stored


def _round_taken_in(record: Record) -> int | None:
    """An old sheet that is entered after a rework is still of the work that was there before."""
    if not (record.lot and record.lot.round > 1 and "taken_on" in record.data):
        return None
    since = sign_offs_on(record.lot, Deed.REWORK).filter(created_at__date__gt=record.data["taken_on"]).count()
    return max(record.lot.round - since, 1)


def store(record: Record, files: list[dict[str, Any]], made_in_round: int | None = None) -> Record:
    """It has been checked, and the caller holds its lot or batch."""
    _insert([_placed(record, made_in_round)])
    _vouch_for(record, machine_files.attach(record, files))
    return record


def _placed(record: Record, made_in_round: int | None) -> Record:
    if lot := record.lot:
        record.late = lot.is_signed
        record.round = record.replaces.round if record.replaces else min(made_in_round or lot.round, lot.round)
    return record


def _vouch_for(record: Record, attachments: Sequence[Attachment]) -> None:
    lot, covers = record.lot, [cover(row) for row in (record, *attachments)]
    if lot and (sample_results.is_of_removed_work(record.data, lot) or _is_overtaken_by_rework(record, lot)):
        covers.append(cover(Retirement.objects.create(record=record)))
    action = Action.VOIDED if record.kind == VOID else Action.CORRECTED if record.replaces_id else Action.RECORDED
    ledger.write(record.recorded_by, action, record.subject, {"record": record.id}, covers)


def _is_overtaken_by_rework(record: Record, lot: Lot) -> bool:
    """Good news from before a rework must not speak for the new overlay, or tilt the new sample. Bad news counts."""
    old = record.replaces
    stays_where_it_counted = old and old.kind != VOID and old.data.get("element") == record.data.get("element")
    if record.round == lot.round or stays_where_it_counted or record.kind in ("specimens", VOID):
        return False
    parsed, document = parse_record(record.data), parsed_lot(lot)
    if is_adverse_in_lot(document.model_copy(update={"records": [parsed], "batches": []}), parsed):
        return False
    is_sampled = any(place.kind == record.kind for place in draw_plan(document, seed=""))
    return is_sampled or record.round < lot.round - 1 or record.data.get("element") in (None, *lot.reworked)


def _ask_for_approval(record: Record, files: list[dict[str, Any]]) -> Amendment:
    asked = {name: getattr(record, name) for name in ("id", "lot", "batch", "replaces", "data", "reason")}
    amendment = Amendment(**asked, files=files, requested_by=record.recorded_by)
    _insert([amendment])
    ledger.write(record.recorded_by, Action.REQUESTED, record.subject, {"record": record.id}, cover_fields(amendment))
    return amendment


def _insert(rows: Sequence[Record | Amendment]) -> None:
    try:
        insert(rows)
    except IntegrityError:
        # The same id arrived for another lot at the same moment.
        raise id_in_use() from None


def _parsed(submission: Submission, subject: Lot | Batch) -> AnyRecord | None:
    data = sample_results.completed(submission.data, subject)
    if submission.files:
        return parse_record(machine_files.with_machine_loads(data, submission.files))
    if data.get("kind") != VOID:
        return parse_record(data)
    if extra := sorted(data.keys() - {"kind"}):
        raise Refusal(_("A voiding has no other fields."), path=extra[0])
    return None


def _content(record: Record | Amendment) -> tuple[object, ...]:
    return record.lot_id, record.batch_id, record.data, record.replaces_id, record.reason


def _hashes(stored: Record | Amendment) -> set[str]:
    if isinstance(stored, Amendment):
        return {file["sha256"] for file in stored.files}
    return set(stored.attachments.values_list("sha256", flat=True))


def id_in_use() -> Conflict:
    return Conflict(_("A different record was already saved with this id."), path="id")
