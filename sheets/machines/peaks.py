"""The one peak load in a machine's tables. The largest number will not do: any stray figure would raise a strength."""

import hashlib
from dataclasses import dataclass, field
from decimal import Decimal

from acceptance.errors import refusal
from calc.numbers import plain

_FEWEST_IN_A_CURVE = 3
# A machine sees its peak between two samples, so it may state one a little above its curve's.
_STATED_PEAK_MARGIN = Decimal("1.02")
_DENSE_FROM, _DENSE_JUMP, _SPARSE_JUMP = 20, Decimal("1.2"), Decimal(3)
_LOADED, _UNLOADED = Decimal("0.3"), Decimal("0.1")


@dataclass
class LoadTable:
    line: int
    says_peak: bool
    loads_kn: list[Decimal] = field(default_factory=list)

    def is_curve(self) -> bool:
        return not self.says_peak and len(self.loads_kn) >= _FEWEST_IN_A_CURVE


def peak_load(tables: list[LoadTable]) -> Decimal:
    curve = [load for table in tables if table.is_curve() for load in table.loads_kn]
    peaks = {load for table in tables if table.says_peak for load in table.loads_kn}
    if not any(curve) and not any(peaks):
        raise refusal(
            "没有找到荷载曲线或破坏荷载：需要一列标题含“荷载”“力”、load、force 或 Kraft，并注明 kN 或 N",
            "no load curve or peak: a column must be headed load, force, Kraft, 荷载 or 力, with its unit, kN or N",
        )
    if len(peaks) > 1 or _loadings(curve) > 1:
        raise refusal(
            "文件中有多次加载或多个破坏荷载，每个文件只能有一个试件",
            "it has several loadings or peaks; a file holds one specimen",
        )
    if not any(curve):
        return max(peaks)

    *_, next_highest, highest = sorted(curve)
    if highest > next_highest * (_DENSE_JUMP if len(curve) >= _DENSE_FROM else _SPARSE_JUMP):
        raise refusal("{load} kN 是孤立的跳变点，不像峰值", "{load} kN is a lone spike, and no peak", load=highest)
    for table in tables:
        if (stated := max(table.loads_kn, default=highest)) > highest * _STATED_PEAK_MARGIN:
            raise refusal(
                "第 {line} 行给出 {stated} kN，但曲线只到 {highest} kN",
                "line {line} states {stated} kN, but the curve reaches only {highest} kN",
                line=table.line,
                stated=stated,
                highest=highest,
            )
    return max(load for table in tables for load in table.loads_kn)


def _loadings(curve: list[Decimal]) -> int:
    """How many times the load climbs from next to nothing."""
    peak, count, loaded = max(curve, default=Decimal(0)), 0, False
    for load in curve:
        if not loaded and load > _LOADED * peak:
            count, loaded = count + 1, True
        elif load < _UNLOADED * peak:
            loaded = False
    return count


def loads_digest(tables: list[LoadTable]) -> str:
    return hashlib.sha256(" ".join(plain(load) for table in tables for load in table.loads_kn).encode()).hexdigest()
