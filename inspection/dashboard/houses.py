"""The figures that count houses. They come from one pass over them, so they agree with each other."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from typing import Any, NamedTuple
from uuid import UUID

from django.utils import timezone

from inspection.dashboard.figure import Figure, figure
from inspection.houses.models import PLACES
from inspection.houses.stages import Stage
from inspection.registers.scope import Scope
from sheets.cells.words import NOTHING

_MOST_MONTHS = 36


class Counted(NamedTuple):
    pk: UUID
    building__code: str
    county: str
    township: str
    village: str
    stage: str
    accepted_on: date | None
    is_recalled: bool
    paid: bool
    subsidy_yuan: Decimal | None
    latitude: Decimal | None
    longitude: Decimal | None

    @property
    def is_payable(self) -> bool:
        return self.stage == Stage.ACCEPTED and not self.paid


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


@dataclass(frozen=True)
class Month:
    ends_on: date
    target: int
    # None for a month that has not begun.
    accepted: Figure | None


def counted_in(scope: Scope) -> list[Counted]:
    return list(map(Counted._make, scope.houses().order_by().values_list(*Counted._fields)))


def _subsidies(houses: list[Counted]) -> Decimal:
    return sum(filter(None, (house.subsidy_yuan for house in houses)), Decimal(0))


def totals_of(scope: Scope, houses: list[Counted], name: str = "") -> Totals:
    stages = Counter(house.stage for house in houses)
    payable, paid = [house for house in houses if house.is_payable], [house for house in houses if house.paid]
    return Totals(
        name=name,
        within=scope.within,
        houses=figure(scope, "houses", len(houses)),
        stages={stage: figure(scope, "houses", stages[stage], stage=stage) for stage in Stage.values},
        recalled=figure(scope, "houses", sum(house.is_recalled for house in houses), recalled="yes"),
        payable=figure(scope, "houses", len(payable), payment="payable"),
        payable_yuan=_subsidies(payable),
        paid=figure(scope, "houses", len(paid), payment="paid"),
        paid_yuan=_subsidies(paid),
        paid_early=figure(scope, "houses", sum(house.stage != Stage.ACCEPTED for house in paid), payment="paid_early"),
    )


def next_level(scope: Scope) -> str | None:
    return next((level for level in PLACES if level not in scope.within), None)


def places_in(scope: Scope, houses: list[Counted]) -> list[Totals]:
    if (level := next_level(scope)) is None:
        return []
    places: dict[str, list[Counted]] = defaultdict(list)
    for house in houses:
        places[getattr(house, level) or NOTHING].append(house)
    return [totals_of(Scope(scope.user, {**scope.within, level: name}), places[name], name) for name in sorted(places)]


def _month_end(day: date) -> date:
    return (day.replace(day=28) + timedelta(days=4)).replace(day=1) - timedelta(days=1)


def progress_of(scope: Scope, houses: list[Counted]) -> list[Month]:
    """Running totals at each month's end. A house whose acceptance is suspended leaves every month's."""
    accepted = Counter(_month_end(house.accepted_on) for house in houses if house.accepted_on)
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
