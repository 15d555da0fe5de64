from collections.abc import Mapping
from typing import Any

from django.db.models import Model, QuerySet

from inspection.accounts.models import User
from inspection.common.storing import delete_unused
from inspection.ledger.models import Action, Entry


def write(actor: User | None, action: Action, subject: Model, detail: Mapping[str, Any] | None = None) -> None:
    Entry.objects.create(
        subject_type=str(subject._meta.model_name),
        subject_id=subject.pk,
        actor=actor,
        action=action,
        detail=detail or {},
    )


def delete_and_write(actor: User, subject: Model) -> None:
    """Call it in a transaction: the entry goes first, while the row still has its id."""
    write(actor, Action.DELETED, subject, {"name": str(subject)})
    delete_unused(subject)


def history_of(subject: Model) -> QuerySet[Entry]:
    return Entry.objects.filter(subject_id=subject.pk).select_related("actor")
