"""The value of a group of three, and the assessment of several groups (GB/T 50107)."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from statistics import stdev

from calc.numbers import rounded

_LEAST_DEVIATION_MPA = Decimal("2.5")
_HIGH_STRENGTH_MPA = 60
# From this many groups: λ1 on the standard deviation, λ2 on the lowest group.
_STATISTICAL = (
    (20, Decimal("0.95"), Decimal("0.85")),
    (15, Decimal("1.05"), Decimal("0.85")),
    (10, Decimal("1.15"), Decimal("0.90")),
)


def mean(values: Sequence[Decimal]) -> Decimal:
    return sum(values, Decimal(0)) / len(values)


def _by_outliers(values: Sequence[Decimal], share: str, when_both: Decimal | None) -> Decimal | None:
    low, median, high = sorted(values)
    outliers = sum(abs(extreme - median) > Decimal(share) * median for extreme in (low, high))
    return (mean(values), median, when_both)[outliers]


def median_or_void(values: Sequence[Decimal]) -> Decimal | None:
    """The mean. With one extreme over 15% from the median, the median; with both, void."""
    return _by_outliers(values, "0.15", None)


def median_or_lowest(values: Sequence[Decimal]) -> Decimal | None:
    """DB32 7.2.2: the mean. With one extreme over 30% from the median, the median; with both, the lowest."""
    return _by_outliers(values, "0.30", min(values))


def mean_without_outliers(values: Sequence[Decimal]) -> Decimal | None:
    """GB/T 17671: drop values over 10% from the mean, and average the rest."""
    total = sum(values)
    # Multiplied through, so that a value exactly 10% away is not lost to a recurring decimal.
    kept = [value for value in values if abs(value * len(values) - total) * 10 <= total]
    return mean(kept) if kept else None


@dataclass(frozen=True)
class Assessment:
    mean: Decimal
    lowest: Decimal
    mean_needed: Decimal
    lowest_needed: Decimal
    largest_fk: Decimal


def needed_of_few(fk: Decimal) -> tuple[Decimal, Decimal]:
    """The least mean and the least lowest group, for fewer than ten groups."""
    return Decimal("1.10" if fk >= _HIGH_STRENGTH_MPA else "1.15") * fk, Decimal("0.95") * fk


def assess(values: Sequence[Decimal], fk: Decimal, places: int, *, statistical: bool) -> Assessment:
    """`largest_fk` is the largest characteristic strength, up to `fk`, that the values pass."""
    average, lowest = rounded(mean(values), places), min(values)
    row = next((row for row in _STATISTICAL if statistical and len(values) >= row[0]), None)
    if row:
        _, on_deviation, on_lowest = row
        margin = on_deviation * max(rounded(stdev(values), 2), _LEAST_DEVIATION_MPA)
        largest = max(min(average - margin, lowest / on_lowest, fk), Decimal(0))
        return Assessment(average, lowest, fk + margin, on_lowest * fk, largest)
    ceiling = min(lowest / Decimal("0.95"), fk)
    largest = min(average / Decimal("1.10"), ceiling)
    if largest < _HIGH_STRENGTH_MPA:
        largest = min(average / Decimal("1.15"), ceiling)
    return Assessment(average, lowest, *needed_of_few(fk), largest)
