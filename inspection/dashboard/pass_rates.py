"""The share of lots that passed at the first attempt, by contractor, supplier and item."""

from collections import Counter
from dataclasses import dataclass
from typing import Any

from django.db.models import Count

from inspection.dashboard.figure import Figure, figure
from inspection.registers.first_time import failures, has_failed, is_decided, item_names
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


def _worst_first(rates: list[Rate]) -> list[Rate]:
    return sorted(rates, key=lambda rate: (rate.percent, -rate.decided.count, rate.name))


def _grouped(scope: Scope, path: str, parameter: str, **only: Any) -> list[Rate]:
    lots = scope.lots().filter(is_decided(), **only).order_by().values_list(path)
    decided: Counter[str] = Counter()
    failed: Counter[str] = Counter()
    for name, count, failing in lots.annotate(
        Count("id", distinct=True), n=Count("id", distinct=True, filter=has_failed())
    ):
        # A blank, and a building that is no house, are one group.
        decided[name or ""] += count
        failed[name or ""] += failing
    return _worst_first([_rate(scope, name, decided[name], failed[name], **{parameter: name}) for name in decided])


def by_contractor(scope: Scope) -> list[Rate]:
    return _grouped(scope, "building__house__contractor", "contractor")


def by_supplier(scope: Scope) -> list[Rate]:
    """A lot that was built from two suppliers' batches counts for each."""
    return _grouped(scope, "batches__maker", "supplier", batches__isnull=False)


def overall(scope: Scope, contractors: list[Rate]) -> Rate:
    return _rate(
        scope, "", sum(each.decided.count for each in contractors), sum(each.failed.count for each in contractors)
    )


def by_item(scope: Scope) -> list[Rate]:
    decided: Counter[str] = Counter()
    failed: Counter[str] = Counter()
    for passing, count in scope.lots().order_by().values_list("passing").annotate(Count("id")):
        decided.update(dict.fromkeys(passing.split(), count))
    once_failed = failures().filter(lot__in=scope.lots()).order_by().values_list("item", "lot__passing")
    for item, passing, count in once_failed.annotate(Count("lot", distinct=True)):
        failed[item] += count
        decided[item] += 0 if item in passing.split() else count
    names = item_names()
    return _worst_first([_rate(scope, names[item], decided[item], failed[item], item=item) for item in decided])
