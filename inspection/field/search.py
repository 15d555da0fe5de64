"""Find houses and batches to download, by words or by the id on a QR label."""

from typing import Any
from uuid import UUID

from django.db.models import Q

from acceptance.documents.fields import half_width
from inspection.accounts.models import User
from inspection.lots.selectors import batches_of, lots_of
from inspection.specimens.models import Sample

MOST_FOUND = 200
_MOST_WORDS = 5


def search(user: User, words: str) -> dict[str, Any]:
    lots = lots_of(user).filter(_matching(words, ["building"], ["building__code", "building__name"]))
    batches = batches_of(user).filter(_matching(words, [], ["maker", "production_run"]))
    found_lots = list(lots.select_related("building", "project").defer("result")[: MOST_FOUND + 1])
    found_batches = list(batches.defer("result")[: MOST_FOUND + 1])
    return {
        "lots": [
            {"id": lot.id, "code": lot.code, "about": f"{lot.project} · {lot.building}"}
            for lot in found_lots[:MOST_FOUND]
        ],
        "batches": [{"id": each.id, "code": each.code, "about": each.maker} for each in found_batches[:MOST_FOUND]],
        "has_more": max(len(found_lots), len(found_batches)) > MOST_FOUND,
    }


def _matching(words: str, by_id: list[str], by_words: list[str]) -> Q:
    try:
        label = UUID(words)
    except ValueError:
        lookups = [f"{name}__icontains" for name in ("code", "project__name", *by_words)]
        each = words.split()[:_MOST_WORDS]
        return Q(*(_any(lookups, word) | _any(lookups, half_width(word)) for word in each))
    sampled = Sample.objects.filter(id=label).values_list("lot", "batch").first() or ()
    return _any(["id", *by_id], label) | Q(id__in=[subject for subject in sampled if subject])


def _any(lookups: list[str], value: object) -> Q:
    return Q(*((lookup, value) for lookup in lookups), _connector=Q.OR)
