"""Control charts of cube strength: one for each supplier, material and age."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from itertools import islice, pairwise
from typing import Any, NamedTuple
from uuid import UUID

from django.db.models import QuerySet, Window
from django.db.models.functions import RowNumber

from calc.numbers import rounded
from inspection.houses.figures.measures import Measure, Sums, key, parts_of, under
from inspection.houses.figures.models import LATEST_FIRST, CubeGroup
from inspection.registers.scope import Scope
from inspection.registers.sums import batches_outside
from sheets.cells.words import NOTHING

_MOST_ON_A_CHART, _FEWEST_FOR_LIMITS, _CHARTS_IN_A_STATEMENT = 40, 5, 50
_READ = ("id", "chart", "entered_at", "tested_on", "code", "mpa", "subject_type", "subject_id")
# An individuals chart puts its limits this many mean moving ranges from the mean: 3 / d2, with d2 = 1.128.
_RANGES_TO_A_LIMIT = Decimal("2.66")


class Strength(NamedTuple):
    tested_on: date
    code: str
    mpa: Decimal
    subject_type: str
    subject_id: UUID


@dataclass(frozen=True)
class ControlChart:
    supplier: str
    # When its groups are tested, such as 28 d.
    due: str
    required_mpa: Decimal
    groups: list[Strength]
    mean_mpa: Decimal
    # None while there are too few groups to say what is usual.
    limits_mpa: tuple[Decimal, Decimal] | None


def control_charts(scope: Scope, sums: Sums) -> list[ControlChart]:
    """Of the scope's lots, and of the batches that it has or that they used."""
    series: dict[str, list[Any]] = defaultdict(list)
    for group in (*_latest_in(scope, sums), *_latest_of(batches_outside(sums))):
        series[group.chart].append(group)
    charts = (_chart(name, groups) for name, groups in series.items())
    return sorted(charts, key=lambda chart: (chart.supplier, chart.due, chart.required_mpa))


def _latest_in(scope: Scope, sums: Sums) -> Iterable[Any]:
    """Each chart is asked for by itself, so that it reads only the end of an index."""
    one = {"share_id": scope.within["building"]} if "building" in scope.within else {}
    groups = CubeGroup.objects.filter(project_id__in=scope.project_ids, **scope.places(), **one)
    if one or scope.places().keys() & {"township", "village"}:
        yield from _latest_of_each_chart(groups)
        return
    charts = (key(Measure.CHART, name) for name, _count in under(sums, Measure.CHART))
    while some := list(islice(charts, _CHARTS_IN_A_STATEMENT)):
        latest = (groups.filter(chart=chart).values("pk")[:_MOST_ON_A_CHART] for chart in some)
        first, *others = (
            CubeGroup.objects.filter(pk__in=each).order_by().values_list(*_READ, named=True) for each in latest
        )
        yield from first.union(*others, all=True)


def _latest_of(batches: list[str]) -> Iterable[Any]:
    return _latest_of_each_chart(CubeGroup.objects.filter(share_id__in=batches)) if batches else ()


def _latest_of_each_chart(groups: QuerySet[CubeGroup]) -> Iterable[Any]:
    ranked = groups.annotate(place=Window(RowNumber(), "chart", LATEST_FIRST))
    return ranked.filter(place__lte=_MOST_ON_A_CHART).order_by().values_list(*_READ, named=True)


def _chart(name: str, groups: list[Any]) -> ControlChart:
    _measure, due, required, supplier = parts_of(name, 4)
    # A day's groups go in the order of their entry. A borrowed batch may have been read twice.
    latest = sorted(set(groups), key=lambda group: (group.tested_on, group.entered_at, group.id))[-_MOST_ON_A_CHART:]
    shown = [Strength(g.tested_on, g.code, Decimal(g.mpa), g.subject_type, g.subject_id) for g in latest]
    mean, limits = sum(group.mpa for group in shown) / Decimal(len(shown)), None
    if len(shown) >= _FEWEST_FOR_LIMITS:
        reach = _RANGES_TO_A_LIMIT * sum(abs(a.mpa - b.mpa) for a, b in pairwise(shown)) / (len(shown) - 1)
        limits = rounded(mean - reach, 1), rounded(mean + reach, 1)
    return ControlChart(supplier or NOTHING, due, Decimal(required), shown, rounded(mean, 1), limits)
