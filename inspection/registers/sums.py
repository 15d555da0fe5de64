"""The kept counts of a scope, added up."""

from collections import Counter, defaultdict
from collections.abc import Collection
from typing import Any

from django.db.models import QuerySet

from inspection.houses.figures.measures import Measure, Sums, under
from inspection.houses.figures.models import Share, Tally
from inspection.houses.figures.storing import TALLIED_BY
from inspection.houses.models import OF_A_HOUSE
from inspection.registers.scope import Scope


def sums_of(scope: Scope) -> Sums:
    return sums_by(scope).get((), Counter())


def sums_by(scope: Scope, *names: str, with_details: bool = True) -> dict[tuple[Any, ...], Sums]:
    """For each value of these fields of a house, or of `project_id`."""
    sums: dict[tuple[Any, ...], Sums] = defaultdict(Counter)
    columns = ("headline", "details") if with_details else ("headline",)
    for row in _fewest_rows(scope, names).values_list(*names, *columns).iterator():
        for counts in row[len(names) :]:
            sums[row[: len(names)]].update(counts)
    return sums


def _fewest_rows(scope: Scope, names: Collection[str]) -> QuerySet[Any]:
    """The coarsest tallies that tell apart all that is asked, or failing those the buildings' own shares."""
    asked = {"project_id__in": scope.project_ids, **scope.places()}
    if "building" in scope.within:
        return Share.objects.filter(pk=scope.within["building"], **asked)
    for by in TALLIED_BY:
        if {*names, *scope.places()} <= {"project_id", *by}:
            return Tally.objects.filter(**asked, **{f"{name}__isnull": name not in by for name in OF_A_HOUSE})
    return Share.objects.filter(county__isnull=False, **asked)


def batches_outside(sums: Sums) -> list[str]:
    """The ids of the batches that were used, and whose own counts may not be in these sums."""
    return [batch for measure in (Measure.USED, Measure.BORROWED) for batch, _lots in under(sums, measure)]
