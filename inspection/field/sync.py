"""Take in a tablet's entries, each in a transaction of its own, and answer for each by its id."""

import logging
import time
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any, Literal
from uuid import UUID

from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import IntegrityError, transaction
from django.http import Http404
from django.utils import timezone
from django.utils.translation import gettext as _

from acceptance.documents.fields import quoted
from acceptance.documents.parsing import parse, plain_data
from inspection.accounts.models import User
from inspection.common.errors import REFUSALS, Errors, Refusal, errors_of
from inspection.evidence.models import PHOTO, Amendment, Capture, Paper
from inspection.evidence.selectors import captures_of
from inspection.field.entries import Entry, Sync, is_absurd
from inspection.field.handlers import HANDLERS, real_id
from inspection.ledger import services as ledger
from inspection.ledger.covers import cover
from inspection.ledger.models import Action
from inspection.lots.models import Lot
from inspection.lots.selectors import batches_of, lots_of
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
    for given in sync.entries:
        yield _receipt(actor, given, clock_is_off)
        if time.monotonic() > deadline:
            return


def _receipt(actor: User, given: Any, clock_is_off: bool) -> Receipt:
    named = quoted(given.get("id", "")) if isinstance(given, dict) else ""
    try:
        entry = parse(Entry, given)
        if not _is_a_repeat(entry) and _store(actor, entry, clock_is_off):
            return Receipt(named, "awaiting_approval" if Amendment.objects.filter(id=entry.id).exists() else "stored")
        return Receipt(named, "repeated")
    except REFUSALS as refusal:
        return Receipt(named, "refused", errors_of(refusal))
    except Exception:
        logger.exception("Entry %s could not be stored", named)
        return Receipt(named, "failed")


def _is_a_repeat(entry: Entry) -> bool:
    stored = Capture.objects.filter(id=entry.id).values_list("digest", flat=True).first()
    if stored and stored != entry.digest():
        raise id_in_use()
    return bool(stored)


def _store(actor: User, entry: Entry, clock_is_off: bool) -> bool:
    """False if the same entry got in first. The capture's key decides that, and undoes whatever this one did."""
    handle, kinds = HANDLERS[entry.type]
    subject = _subject(actor, real_id(entry.subject))
    if not isinstance(subject, kinds):
        raise Refusal(_("There is no such thing in your projects."), path="subject")
    try:
        with transaction.atomic():
            made = handle(actor, subject, entry)
            capture = Capture.objects.create(
                id=entry.id,
                type=entry.type,
                digest=entry.digest(),
                sent_by=actor,
                author=entry.author,
                device_time=entry.device_time,
                clock_is_wrong=clock_is_off or is_absurd(entry.device_time, _earliest(actor, subject)),
                position=plain_data(entry.position) if entry.position else {},
                **vars(made),
                **({str(subject._meta.model_name): subject} if subject else {}),
            )
            if subject:
                ledger.write(actor, Action.SYNCED, subject, {"entry": entry.id}, [cover(capture)])
    except (IntegrityError, *REFUSALS):
        if _is_a_repeat(entry):
            return False
        raise
    return True


def _subject(actor: User, id: UUID) -> Lot | Batch | Project | None:
    found = (visible(actor).filter(id=id).first() for visible in (lots_of, batches_of, projects_of))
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
