"""Store what has been worked out. Only a row that differs is written, and most news changes none."""

import json
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable
from typing import Any
from uuid import UUID, uuid5

from django.db.models import QuerySet

from inspection.houses.figures.measures import Measure, Sums, key
from inspection.houses.figures.models import CubeGroup, Share, Standing, Tally
from inspection.houses.figures.working import Values, Working
from inspection.houses.models import OF_A_HOUSE

# What each tally is for one value of. Anything narrower has few enough shares to be summed when it is asked for.
TALLIED_BY = ((), ("county",), ("county", "township"), ("contractor",), ("county", "contractor"))
_COUNTS = ("headline", "details")

# A project, and a value or None for each of `OF_A_HOUSE`.
_Place = tuple[Any, ...]


def refresh(subjects: Collection[UUID]) -> None:
    working = Working(subjects)
    _replace(Standing.objects.filter(pk__in=subjects), working.standings)
    _replace(CubeGroup.objects.filter(share_id__in=subjects), working.cube_groups)
    _move_tallies(*_replace(Share.objects.filter(pk__in=subjects), working.shares))


def _replace(stored: QuerySet[Any], fresh: Iterable[Values]) -> tuple[list[Values], list[Values]]:
    """Returns the rows that went, and those that came."""
    model, pk = stored.model, stored.model._meta.pk.attname
    old, new = ({row[pk]: row for row in rows} for rows in (stored.order_by().values(), fresh))
    went = [row for name, row in old.items() if new.get(name) != row]
    came = [row for name, row in new.items() if old.get(name) != row]
    if went:
        model.objects.filter(pk__in=[row[pk] for row in went]).delete()
    model.objects.bulk_create(model(**row) for row in came)
    return went, came


def _no_counts() -> dict[str, Sums]:
    return {name: Counter() for name in _COUNTS}


def _move_tallies(went: list[Values], came: list[Values]) -> None:
    by_place: dict[_Place, dict[str, Sums]] = defaultdict(_no_counts)
    for shares, move in ((went, Counter.subtract), (came, Counter.update)):
        for share in shares:
            moved = by_place[share["project_id"], share["county"], share["township"], None, share["contractor"]]
            for name in _COUNTS:
                move(moved[name], share[name])
    by_tally: dict[_Place, dict[str, Sums]] = defaultdict(_no_counts)
    for (project, *values), moved in by_place.items():
        place = dict(zip(OF_A_HOUSE, values, strict=True))
        # A batch is nowhere, so all of these are its project's.
        for within in {tuple(place[name] if name in by else None for name in OF_A_HOUSE) for by in TALLIED_BY}:
            for name in _COUNTS:
                by_tally[project, *within][name].update(moved[name])
    places = {uuid5(project, json.dumps(within)): (project, *within) for project, *within in by_tally}
    stored = Tally.objects.filter(id__in=places)
    for tally in stored.values("id", *_COUNTS):
        for name in _COUNTS:
            by_tally[places[tally["id"]]][name].update(tally[name])
    tallies = (_tally(pk, place, by_tally[place]) for pk, place in places.items())
    Tally.objects.bulk_create(tallies, update_conflicts=True, unique_fields=["id"], update_fields=_COUNTS)


def _tally(pk: UUID, place: _Place, sums: dict[str, Sums]) -> Tally:
    project, *within = place
    # A whole project's own batches are known without a list of them.
    unwanted = key(Measure.USED, "") if set(within) == {None} else ()
    counts = {name: {k: n for k, n in sums[name].items() if n and not k.startswith(unwanted)} for name in _COUNTS}
    return Tally(id=pk, project_id=project, **dict(zip(OF_A_HOUSE, within, strict=True)), **counts)
