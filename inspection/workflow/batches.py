"""Register and revise batches."""

from typing import Any
from uuid import UUID, uuid4

from django.db import transaction
from django.utils.translation import gettext as _

from acceptance.documents.parsing import parse, plain_data
from acceptance.documents.subjects import BatchDocument
from acceptance.judging import judge_batch
from inspection.accounts.models import User
from inspection.common.errors import Conflict, Refusal
from inspection.common.language import local
from inspection.common.storing import apply_changes, locked, save_valid
from inspection.ledger import services as ledger
from inspection.ledger.covers import cover, cover_fields
from inspection.ledger.models import Action
from inspection.lots.models import Lot
from inspection.materials.models import Batch, Hold
from inspection.programmes import access
from inspection.programmes.models import Project
from inspection.workflow.documents import batch_document, parsed_batch
from inspection.workflow.judging import rejudge_batch


def _checked(fields: dict[str, Any], base: dict[str, Any]) -> dict[str, Any]:
    """The fields as the document format reads them, so that errors name them as the format does."""
    document = parse(BatchDocument, {**base, **fields})
    read = {"code": document.code, "tonnes": document.tonnes, "design": plain_data(document.design)}
    return {name: read.get(name, value) for name, value in fields.items()}


def _check_size(batch: Batch) -> None:
    """Too large a delivery is divided, and not recalled."""
    bare = parsed_batch(batch).model_copy(update={"groups": [], "checklist": [], "records": None})
    if faults := [fault for _check, finding in judge_batch(bare).items for fault in finding.faults]:
        raise Refusal(*map(local, faults), path="tonnes")


@transaction.atomic
def create_batch(actor: User, *, project: Project, id: UUID | None = None, **fields: Any) -> Batch:
    access.require(actor, project.id, access.REGISTER_BATCHES)
    batch = save_valid(Batch(id=id or uuid4(), project=project, **_checked({"design": {}, **fields}, {})))
    _check_size(batch)
    ledger.write(actor, Action.CREATED, batch, batch_document(batch), cover_fields(batch))
    rejudge_batch(batch)
    return batch


@transaction.atomic
def update_batch(actor: User, batch: Batch, **fields: Any) -> Batch:
    """Once it has results, what they are judged against is no longer anyone's to change."""
    access.require(actor, batch.project_id, access.REGISTER_BATCHES)
    batch = locked(batch)
    old_tonnes = batch.tonnes
    changes = apply_changes(batch, _checked(fields, batch_document(batch)))
    if batch.records.exists():
        if "design" in changes:
            access.require(
                actor,
                batch.project_id,
                access.DESIGN,
                _("There are records, so only the designer may change the design."),
            )
        if batch.tonnes < old_tonnes:
            access.require(
                actor,
                batch.project_id,
                access.SUPERVISE,
                _("There are records, so only a supervisor may lower the tonnage."),
            )
    if "code" in changes and Lot.objects.filter(batches=batch).exists():
        raise Conflict(_("Lots refer to it by this code, so the code cannot change."), path="code")
    if batch.released_at and (batch.tonnes > old_tonnes or changes.keys() & {"maker", "production_run"}):
        why = _("It has been released, so only a supervisor may change this. Register more material as a new batch.")
        access.require(actor, batch.project_id, access.SUPERVISE, why)
        changes |= apply_changes(batch, {"hold": Hold.HELD} if batch.hold == Hold.RELEASED else {})
    if changes:
        _check_size(save_valid(batch))
        ledger.write(actor, Action.CHANGED, batch, changes, [cover(batch, name) for name in changes])
        rejudge_batch(batch)
    return batch


@transaction.atomic
def delete_batch(actor: User, batch: Batch) -> None:
    access.require(actor, batch.project_id, access.REGISTER_BATCHES)
    ledger.delete_and_write(actor, locked(batch))
