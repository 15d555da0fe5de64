"""The figures that count houses."""

from collections import Counter
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from typing import Any, NamedTuple

from django.utils import timezone

from inspection.dashboard.figure import Figure, figure
from inspection.houses.figures.measures import STEPS_A_DEGREE, Measure, Sums, in_yuan, key, under
from inspection.houses.models import PLACES
from inspection.houses.stages import Stage
from inspection.registers.scope import Scope
from inspection.registers.sums import sums_by
from sheets.cells.words import NOTHING

_MOST_MONTHS = 36
_STAGES = Stage.values


class Position(NamedTuple):
    latitude: float
    longitude: float


@dataclass(frozen=True)
class Totals:
    """Of the whole scope, or of one place in it."""

    name: str
    within: dict[str, Any]
    houses: Figure
    stages: dict[str, Figure]
    recalled: Figure
    payable: Figure
    payable_yuan: Decimal
    paid: Figure
    paid_yuan: Decimal
    paid_early: Figure
    # How many have a position, and the mean of those.
    placed: int
    centre: Position | None


@dataclass(frozen=True)
class Month:
    ends_on: date
    target: int
    # None for a month that has not begun.
    accepted: Figure | None


def totals_of(scope: Scope, sums: Sums, name: str = "") -> Totals:
    latitude, longitude = (sums[axis] / STEPS_A_DEGREE for axis in (Measure.LATITUDE, Measure.LONGITUDE))
    placed = sums[Measure.PLACED]
    return Totals(
        name=name,
        within=scope.within,
        houses=figure(scope, "houses", sums[Measure.HOUSES]),
        stages={stage: figure(scope, "houses", sums[key(Measure.STAGE, stage)], stage=stage) for stage in _STAGES},
        recalled=figure(scope, "houses", sums[Measure.RECALLED], recalled="yes"),
        payable=figure(scope, "houses", sums[Measure.PAYABLE], payment="payable"),
        payable_yuan=in_yuan(sums[Measure.PAYABLE_FEN]),
        paid=figure(scope, "houses", sums[Measure.PAID], payment="paid"),
        paid_yuan=in_yuan(sums[Measure.PAID_FEN]),
        paid_early=figure(scope, "houses", sums[Measure.PAID_EARLY], payment="paid_early"),
        placed=placed,
        centre=Position(latitude / placed, longitude / placed) if placed else None,
    )


def next_level(scope: Scope) -> str | None:
    return next((level for level in PLACES if level not in scope.within), None)


def places_in(scope: Scope) -> list[Totals]:
    if (level := next_level(scope)) is None:
        return []
    headlines = sums_by(scope, level, with_details=False)
    places = {name or NOTHING: sums for (name,), sums in headlines.items() if sums[Measure.HOUSES]}
    return [totals_of(Scope(scope.user, {**scope.within, level: name}), places[name], name) for name in sorted(places)]


def _month_end(day: date) -> date:
    return (day.replace(day=28) + timedelta(days=4)).replace(day=1) - timedelta(days=1)


def progress_of(scope: Scope, sums: Sums) -> list[Month]:
    """Running totals at each month's end. A house whose acceptance is suspended leaves every month's."""
    accepted = {_month_end(date.fromisoformat(day)): count for day, count in under(sums, Measure.ACCEPTED_IN)}
    due: Counter[date] = Counter()
    for day, count in scope.targets().values_list("due_on", "houses"):
        due[_month_end(day)] += count
    this_month = _month_end(timezone.localdate())
    ends = [min([this_month, *accepted, *due]).replace(day=1) - timedelta(days=1)]
    while ends[-1] < max([this_month, *due]):
        ends.append(_month_end(ends[-1] + timedelta(days=1)))
    step = -(-len(ends) // _MOST_MONTHS)

    def month(end: date) -> Month:
        done, target = (sum(count for day, count in counts.items() if day <= end) for counts in (accepted, due))
        return Month(end, target, figure(scope, "houses", done, accepted_by=end) if end <= this_month else None)

    return [month(end) for end in sorted({*ends[::step], ends[-1], this_month})]
