from collections.abc import Iterable, Mapping
from typing import Any

from django.db.models import Model, QuerySet

from inspection.accounts.models import User
from inspection.common.digests import as_json
from inspection.common.storing import delete_unused
from inspection.ledger.covers import Cover
from inspection.ledger.models import Action, Chain, Entry


def write(
    actor: User | None,
    action: Action,
    subject: Model,
    detail: Mapping[str, Any] | None = None,
    covers: Iterable[Cover] = (),
) -> None:
    """Call it in the transaction that does the deed."""
    subject_type = str(subject._meta.model_name)
    chain, _created = Chain.objects.select_for_update().get_or_create(
        subject_id=subject.pk, defaults={"subject_type": subject_type}
    )
    entry = Entry(
        subject_type=subject_type,
        subject_id=subject.pk,
        number=chain.length + 1,
        actor=actor,
        action=action,
        detail=as_json(detail or {}),
        covers=list(covers),
    )
    entry.digest = entry.digest_after(chain.head)
    entry.save()
    chain.length, chain.head = entry.number, entry.head()
    chain.save(update_fields=["length", "head"])


def delete_and_write(actor: User, subject: Model) -> None:
    """Call it in a transaction: the entry goes first, while the row still has its id."""
    write(actor, Action.DELETED, subject, {"name": str(subject)})
    delete_unused(subject)


def history_of(subject: Model) -> QuerySet[Entry]:
    return Entry.objects.filter(subject_id=subject.pk).select_related("actor")
