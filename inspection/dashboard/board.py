"""All of a dashboard's figures."""

from dataclasses import dataclass

from inspection.dashboard import follow_ups, houses, pass_rates
from inspection.dashboard.figure import Figure
from inspection.dashboard.houses import Month, Totals
from inspection.dashboard.pass_rates import Rate
from inspection.dashboard.strengths import ControlChart, control_charts
from inspection.registers.scope import Scope
from inspection.registers.sums import sums_of


@dataclass(frozen=True)
class Board:
    # False while a large import or a rebuild is still being counted.
    is_up_to_date: bool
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


def board_of(scope: Scope) -> Board:
    is_up_to_date, sums = scope.is_up_to_date, sums_of(scope)
    contractors = pass_rates.rates_by(scope, sums, "contractor")
    unclosed, overdue = follow_ups.nonconformances(scope, sums)
    awaited, late = follow_ups.specimens(scope, sums)
    return Board(
        is_up_to_date=is_up_to_date,
        totals=houses.totals_of(scope, sums),
        places=houses.places_in(scope),
        progress=houses.progress_of(scope, sums),
        first_time=pass_rates.overall(scope, contractors),
        by_contractor=contractors,
        by_supplier=pass_rates.rates_by(scope, sums, "supplier"),
        by_item=pass_rates.rates_by(scope, sums, "item"),
        open_nonconformances=unclosed,
        overdue_nonconformances=overdue,
        awaited_specimens=awaited,
        overdue_specimens=late,
        strengths=control_charts(scope, sums),
    )
