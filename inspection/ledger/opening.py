"""Start the chains of thousands of subjects at once, as an import does."""

from collections.abc import Sequence

from django.db.models import Model
from django.utils import timezone

from inspection.accounts.models import User
from inspection.common.bulk import insert_rows
from inspection.common.digests import as_json
from inspection.ledger.covers import Cover
from inspection.ledger.models import Action, Chain, Entry

_OF_A_CHAIN = ("subject_id", "subject_type", "length", "head", "has_news")
_OF_AN_ENTRY = ("subject_id", "subject_type", "number", "actor_id", "action", "detail", "covers", "at", "digest")


def open_chains(actor: User, action: Action, model: type[Model], subjects: Sequence[tuple[str, list[Cover]]]) -> None:
    """The first entry of each of these, by its id. They are rows of `model` that were made in this transaction."""
    kind, now = str(model._meta.model_name), timezone.now()
    # It is never saved. It works out each one's digest, with what they share spelt once.
    entry = Entry(subject_type=kind, number=1, actor_id=as_json(actor.id), action=action, at=as_json(now))
    chains, entries = [], []
    for subject_id, covers in subjects:
        entry.subject_id, entry.covers = subject_id, covers
        entry.digest = entry.digest_after("")
        chains.append((subject_id, kind, 1, entry.head(), True))
        entries.append((subject_id, kind, 1, actor.id, action.value, entry.detail, covers, now, entry.digest))
    insert_rows(Chain, _OF_A_CHAIN, chains)
    insert_rows(Entry, _OF_AN_ENTRY, entries)
