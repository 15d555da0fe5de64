"""When specimens that have been cast fall due. Every date is the site's calendar date."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from typing import Literal

from acceptance.stages import Stage

Daily = Mapping[date, Decimal]

# A day with no temperature is taken as this hot when asking whether a group may already be due.
_HOTTEST_DAILY_MEAN_C = 35


@dataclass(frozen=True)
class Maturity:
    degree_days: Decimal
    days_missing: int
    reached_on: date | None

    def is_in_doubt(self, needed: int) -> bool:
        """Whether the days with no temperature decide it."""
        return self.degree_days < needed <= self.degree_days + self.days_missing * _HOTTEST_DAILY_MEAN_C


@dataclass(frozen=True)
class Timing:
    # `unknown`: so many temperatures are missing that it may be due.
    status: Literal["curing", "unknown", "due", "overdue"]
    due_on: date | None
    maturity: Maturity | None = None


def maturity(cast_on: date, until: date, daily: Daily, needed: int) -> Maturity:
    """Whole days, from the day of casting to the day before `until`. A day below 0 ℃ adds nothing."""
    days = sorted(day for day in daily if cast_on <= day < until)
    total, reached_on = Decimal(0), None
    for day in days:
        total += max(daily[day], Decimal(0))
        if reached_on is None and total >= needed:
            reached_on = day + timedelta(days=1)
    return Maturity(total, max((until - cast_on).days, 0) - len(days), reached_on)


def timing(stage: Stage, cast_on: date, today: date, daily: Daily) -> Timing:
    so_far = maturity(cast_on, today, daily, stage.degree_days) if stage.degree_days else None
    due_on = so_far.reached_on if so_far else cast_on + timedelta(days=stage.age_days or 0)
    if due_on and today >= due_on:
        return Timing("overdue" if (today - due_on).days > stage.days_of_grace() else "due", due_on, so_far)
    if so_far and so_far.is_in_doubt(stage.degree_days or 0):
        return Timing("unknown", None, so_far)
    return Timing("curing", due_on, so_far)
