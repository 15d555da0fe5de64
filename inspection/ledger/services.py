from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Any
from uuid import UUID

from django.db import transaction
from django.db.models import Model, QuerySet

from inspection.accounts.models import User
from inspection.common.bulk import insert, update
from inspection.common.digests import as_json
from inspection.common.prepared import Prepared
from inspection.common.storing import delete_unused
from inspection.ledger.covers import Cover
from inspection.ledger.models import Action, Chain, Entry


@dataclass
class _Drafts:
    savepoints: list[str]
    chains: dict[UUID, Chain] = field(default_factory=dict)
    entries: list[Entry] = field(default_factory=list)


_drafts: ContextVar[_Drafts | None] = ContextVar("drafts", default=None)


def _savepoints() -> list[str]:
    return list(filter(None, transaction.get_connection().savepoint_ids))


@contextmanager
def together() -> Iterator[_Drafts]:
    """The entries written meanwhile are stored at its end, in one statement. Use it within a transaction."""
    if drafts := _drafts.get():
        assert drafts.savepoints == _savepoints(), "a deed that was rolled back would keep its entry"
        yield drafts
        return
    token = _drafts.set(drafts := _Drafts(_savepoints()))
    try:
        yield drafts
    finally:
        _drafts.reset(token)
    insert(drafts.entries)
    for chain in drafts.chains.values():
        update(chain, ["length", "head", "has_news"])


@Prepared
def _held_chain(subject_id: UUID) -> QuerySet[Chain]:
    return Chain.objects.select_for_update().filter(subject_id=subject_id)


def _chain_of(subject: Model) -> Chain:
    if held := _held_chain(subject._meta.pk.to_python(subject.pk)):
        return held[0]
    new = {"subject_type": str(subject._meta.model_name)}
    return Chain.objects.select_for_update().get_or_create(subject_id=subject.pk, defaults=new)[0]


def write(
    actor: User | None,
    action: Action,
    subject: Model,
    detail: Mapping[str, Any] | None = None,
    covers: Iterable[Cover] = (),
) -> None:
    """Call it in the transaction that does the deed."""
    with together() as drafts:
        if subject.pk not in drafts.chains:
            drafts.chains[subject.pk] = _chain_of(subject)
        drafts.entries.append(_extended(drafts.chains[subject.pk], actor, action, detail, covers))


def _extended(
    chain: Chain, actor: User | None, action: Action, detail: Mapping[str, Any] | None, covers: Iterable[Cover]
) -> Entry:
    entry = Entry(
        subject_type=chain.subject_type,
        subject_id=chain.subject_id,
        number=chain.length + 1,
        actor_id=actor.id if actor else None,
        action=action,
        detail=as_json(detail) if detail else {},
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
