"""All of a dashboard's figures."""

from dataclasses import dataclass

from inspection.dashboard import houses, pass_rates
from inspection.dashboard.figure import Figure, figure
from inspection.dashboard.houses import Counted, Month, Totals
from inspection.dashboard.pass_rates import Rate
from inspection.dashboard.strengths import ControlChart, control_charts
from inspection.registers.base import Selection
from inspection.registers.follow_ups import NONCONFORMANCES, SAMPLES
from inspection.registers.scope import Scope


@dataclass(frozen=True)
class Board:
    totals: Totals
    places: list[Totals]
    progress: list[Month]
    first_time: Rate
    by_contractor: list[Rate]
    by_supplier: list[Rate]
    by_item: list[Rate]
    open_nonconformances: Figure
    overdue_nonconformances: Figure
    awaited_specimens: Figure
    overdue_specimens: Figure
    strengths: list[ControlChart]


def board_of(scope: Scope, counted: list[Counted]) -> Board:
    def nonconformances(standing: str) -> Figure:
        rows = Selection(scope.user, NONCONFORMANCES, {**scope.within, "standing": standing}).rows()
        return figure(scope, NONCONFORMANCES.name, rows.count(), standing=standing)  # type: ignore[call-arg]

    samples, contractors = Selection(scope.user, SAMPLES, scope.within).rows(), pass_rates.by_contractor(scope)
    overdue = sum(timing.status == "overdue" for _sample, timing in samples)
    return Board(
        totals=houses.totals_of(scope, counted),
        places=houses.places_in(scope, counted),
        progress=houses.progress_of(scope, counted),
        first_time=pass_rates.overall(scope, contractors),
        by_contractor=contractors,
        by_supplier=pass_rates.by_supplier(scope),
        by_item=pass_rates.by_item(scope),
        open_nonconformances=nonconformances("open"),
        overdue_nonconformances=nonconformances("overdue"),
        awaited_specimens=figure(scope, SAMPLES.name, len(samples)),
        overdue_specimens=figure(scope, SAMPLES.name, overdue, timing="overdue"),
        strengths=control_charts(scope),
    )
