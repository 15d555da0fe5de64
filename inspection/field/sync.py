"""Take in a tablet's entries, and answer for each by its id.

Each has a transaction of its own, so that a bad one takes no other with it. A run of readings on one lot shares a
transaction, and is judged once; at the least trouble that is undone, and they go one by one.
"""

import logging
import time
from collections.abc import Iterator
from contextlib import nullcontext
from dataclasses import dataclass, field
from datetime import datetime
from itertools import groupby
from typing import Any, Literal
from uuid import UUID

from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import IntegrityError, transaction
from django.db.models import QuerySet
from django.http import Http404
from django.utils import timezone
from django.utils.translation import gettext as _

from acceptance.documents.fields import quoted
from acceptance.documents.parsing import parse, plain_data
from acceptance.errors import InvalidInput
from inspection.accounts.models import User
from inspection.common.bulk import insert
from inspection.common.errors import REFUSALS, Errors, Refusal, errors_of
from inspection.common.outages import is_outage
from inspection.common.prepared import Prepared
from inspection.evidence.models import PHOTO, Capture, Paper
from inspection.evidence.selectors import captures_of
from inspection.field.entries import Entry, Sync, is_absurd
from inspection.field.handlers import HANDLERS, Made, real_id, store_records
from inspection.ledger import services as ledger
from inspection.ledger.covers import cover
from inspection.ledger.models import Action
from inspection.lots.models import Lot
from inspection.lots.selectors import batches_of
from inspection.materials.models import Batch
from inspection.programmes.models import Project
from inspection.programmes.selectors import projects_of
from inspection.workflow.papers import add_paper
from inspection.workflow.recording import id_in_use

logger = logging.getLogger(__name__)
# Well within the time that a tablet waits for an answer.
_SECONDS_FOR_A_SYNC = 10


@dataclass(frozen=True)
class Receipt:
    id: str
    # The first three acknowledge it. `failed` is the server's own trouble: send it again later.
    status: Literal["stored", "repeated", "awaiting_approval", "refused", "failed"]
    errors: Errors = field(default_factory=list)


def receive(actor: User, data: object) -> Iterator[Receipt]:
    """When time runs out the rest get no receipt, and are sent again."""
    sync, deadline = parse(Sync, data), time.monotonic() + _SECONDS_FOR_A_SYNC
    clock_is_off = bool(sync.sent_at) and is_absurd(sync.sent_at, not_before=timezone.now())
    for _lot, run in groupby(map(_read, sync.entries), _what_a_run_shares):
        read = list(run)
        if len(read) > 1 and _stored_together(actor, [entry for _id, entry in read], clock_is_off):
            yield from (Receipt(named, "stored") for named, _entry in read)
            read = []
        for named, entry in read:
            yield _receipt(actor, named, entry, clock_is_off)
            if time.monotonic() > deadline:
                return
        if time.monotonic() > deadline:
            return


def _read(given: Any) -> tuple[str, Any]:
    """Its id as it was sent, and the entry or else what is wrong with it."""
    named = quoted(given.get("id", "")) if isinstance(given, dict) else ""
    try:
        return named, parse(Entry, given)
    except InvalidInput as refusal:
        return named, refusal


def _what_a_run_shares(read: tuple[str, Any]) -> object:
    entry = read[1]
    return entry.subject if isinstance(entry, Entry) and entry.type == "record" and not entry.replaces else object()


def _stored_together(actor: User, entries: list[Entry], clock_is_off: bool) -> bool:
    try:
        lot = next(iter(_their_lot(actor.id, entries[0].subject)), None)
        # On a lot that is signed or was reworked, what a record counts for depends on those before it.
        if lot is None or lot.is_signed or lot.round > 1 or _digests([entry.id for entry in entries]):
            return False
        with transaction.atomic(), ledger.together():
            _capture(actor, lot, entries, store_records(actor, lot, entries), clock_is_off)
    except Exception as error:
        if is_outage(error):
            raise
        return False
    return True


def _receipt(actor: User, named: str, entry: Entry | InvalidInput, clock_is_off: bool) -> Receipt:
    try:
        if isinstance(entry, InvalidInput):
            raise entry
        if not _is_a_repeat(entry) and (made := _store(actor, entry, clock_is_off)):
            return Receipt(named, "awaiting_approval" if made.awaits_approval else "stored")
        return Receipt(named, "repeated")
    except Exception as error:
        # A tablet gives up on an entry that keeps failing, and an outage is no fault of the entry.
        if is_outage(error):
            raise
        if isinstance(error, REFUSALS):
            return Receipt(named, "refused", errors_of(error))
        logger.exception("Entry %s could not be stored", named)
        return Receipt(named, "failed")


@Prepared
def _digests(ids: list[UUID]) -> QuerySet[Capture, tuple[str]]:
    return Capture.objects.filter(id__in=ids).order_by().values_list("digest")


def _is_a_repeat(entry: Entry) -> bool:
    if (stored := _digests([entry.id])) and stored != [(entry.digest(),)]:
        raise id_in_use()
    return bool(stored)


def _store(actor: User, entry: Entry, clock_is_off: bool) -> Made | None:
    """None if the same entry got in first. The capture's key decides that, and undoes whatever this one did."""
    handle, kinds = HANDLERS[entry.type]
    subject = _subject(actor, entry.subject)
    if not isinstance(subject, kinds):
        raise Refusal(_("There is no such thing in your projects."), path="subject")
    try:
        # The other handlers call services that make savepoints.
        with transaction.atomic(), ledger.together() if entry.type == "record" else nullcontext():
            made = handle(actor, subject, entry)
            _capture(actor, subject, [entry], [made], clock_is_off)
    except (IntegrityError, *REFUSALS):
        if _is_a_repeat(entry):
            return None
        raise
    return made


def _capture(
    actor: User, subject: Lot | Batch | Project | None, entries: list[Entry], made: list[Made], clock_is_off: bool
) -> None:
    earliest = _earliest(actor, subject)
    captures = [
        Capture(
            id=entry.id,
            type=entry.type,
            digest=entry.digest(),
            sent_by_id=actor.id,
            author=entry.author,
            device_time=entry.device_time,
            clock_is_wrong=clock_is_off or is_absurd(entry.device_time, earliest),
            position=plain_data(entry.position) if entry.position else {},
            detail=each.detail,
            target_id=each.target_id,
            **({f"{subject._meta.model_name}_id": subject.id} if subject else {}),
        )
        for entry, each in zip(entries, made, strict=True)
    ]
    insert(captures)
    if subject:
        ledger.write(actor, Action.SYNCED, subject, {"entries": [entry.id for entry in entries]}, map(cover, captures))


@Prepared
def _their_lot(user_id: UUID, lot_id: UUID) -> QuerySet[Lot]:
    theirs = Lot.objects.filter(id=lot_id, project__memberships__user=user_id)
    return theirs.order_by().defer("result")


def _subject(actor: User, id: UUID) -> Lot | Batch | Project | None:
    if lots := _their_lot(actor.id, id):
        return lots[0]
    found = (visible(actor).filter(id=real_id(id)).first() for visible in (batches_of, projects_of))
    return next(filter(None, found), None)


def _earliest(actor: User, subject: Lot | Batch | Project | None) -> datetime:
    """A batch may have been tested on a tablet before the server had heard of it."""
    return (subject.project if isinstance(subject, Batch) else subject or actor).created_at


def receive_photograph(actor: User, id: UUID, content: bytes) -> Paper:
    capture = captures_of(actor).filter(id=id, type=PHOTO).first()
    if not (capture and (subject := capture.lot or capture.batch)):
        raise Http404
    said = capture.detail
    return add_paper(
        actor,
        subject,
        file=SimpleUploadedFile(f"{timezone.localdate(capture.created_at)}-{id.hex[:8]}.jpg", content),
        id=id,
        element=said.get("element", ""),
        caption=said["caption"],
        taken_in_round=said["round"],
    )
