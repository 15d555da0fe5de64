"""The share of lots that passed at the first attempt, by contractor, supplier and item."""

from dataclasses import dataclass
from typing import Any

from inspection.dashboard.figure import Figure, figure
from inspection.houses.figures.measures import Measure, Sums, key, under
from inspection.registers.first_time import item_names
from inspection.registers.scope import Scope
from sheets.cells.words import NOTHING


@dataclass(frozen=True)
class Rate:
    name: str
    decided: Figure
    failed: Figure

    @property
    def percent(self) -> float | None:
        """Rounded down, so that one failure in thousands does not show as 100."""
        return (
            (self.decided.count - self.failed.count) * 1000 // self.decided.count / 10 if self.decided.count else None
        )


def _rate(scope: Scope, name: str, decided: int, failed: int, **filters: Any) -> Rate:
    return Rate(
        name or NOTHING,
        figure(scope, "lots", decided, first_time="decided", **filters),
        figure(scope, "lots", failed, first_time="failed", **filters),
    )


def rates_by(scope: Scope, sums: Sums, parameter: str) -> list[Rate]:
    """By `contractor`, `supplier` or `item`, the worst first. A lot with two suppliers' batches counts for each."""
    names = item_names() if parameter == "item" else {}
    rates = [
        _rate(scope, names.get(name, name), decided, sums[key(Measure.FAILED, parameter, name)], **{parameter: name})
        for name, decided in under(sums, Measure.DECIDED, parameter)
    ]
    return sorted(rates, key=lambda rate: (rate.percent, -rate.decided.count, rate.name))


def overall(scope: Scope, contractors: list[Rate]) -> Rate:
    return _rate(
        scope, "", sum(each.decided.count for each in contractors), sum(each.failed.count for each in contractors)
    )
