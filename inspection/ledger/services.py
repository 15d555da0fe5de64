from collections.abc import Iterable, Mapping
from itertools import islice
from typing import Any

from django.db.models import Model, QuerySet

from inspection.accounts.models import User
from inspection.common.bulk import insert
from inspection.common.digests import as_json
from inspection.common.storing import delete_unused
from inspection.ledger.covers import Cover
from inspection.ledger.models import Action, Chain, Entry

_IN_A_STATEMENT = 500


def write(
    actor: User | None,
    action: Action,
    subject: Model,
    detail: Mapping[str, Any] | None = None,
    covers: Iterable[Cover] = (),
) -> None:
    """Call it in the transaction that does the deed."""
    chain, _created = Chain.objects.select_for_update().get_or_create(
        subject_id=subject.pk, defaults={"subject_type": str(subject._meta.model_name)}
    )
    _extended(chain, actor, action, detail, covers).save()
    chain.save(update_fields=["length", "head", "has_news"])


def open_chains(actor: User, action: Action, subjects: Iterable[tuple[Model, Iterable[Cover]]]) -> None:
    """The first entry of each of many subjects that were made in this transaction."""
    remaining = iter(subjects)
    while some := list(islice(remaining, _IN_A_STATEMENT)):
        chains = [Chain(subject_id=subject.pk, subject_type=str(subject._meta.model_name)) for subject, _ in some]
        entries = [
            _extended(chain, actor, action, None, covers) for chain, (_, covers) in zip(chains, some, strict=True)
        ]
        insert(chains)
        insert(entries)


def _extended(
    chain: Chain, actor: User | None, action: Action, detail: Mapping[str, Any] | None, covers: Iterable[Cover]
) -> Entry:
    entry = Entry(
        subject_type=chain.subject_type,
        subject_id=chain.subject_id,
        number=chain.length + 1,
        actor=actor,
        action=action,
        detail=as_json(detail or {}),
        covers=list(covers),
    )
    entry.digest = entry.digest_after(chain.head)
    chain.length, chain.head, chain.has_news = entry.number, entry.head(), True
    return entry


def delete_and_write(actor: User, subject: Model) -> None:
    """Call it in a transaction: the entry goes first, while the row still has its id."""
    write(actor, Action.DELETED, subject, {"name": str(subject)})
    delete_unused(subject)


def history_of(subject: Model) -> QuerySet[Entry]:
    return Entry.objects.filter(subject_id=subject.pk).select_related("actor")
