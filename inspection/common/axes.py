"""The frame that the plots share: scales, and round figures to mark on them."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from itertools import groupby
from math import ceil, floor, log10
from typing import SupportsFloat

WIDTH, LEFT, RIGHT, TOP, BOTTOM = 720, 56, 84, 24, 30


@dataclass(frozen=True)
class Axis:
    low: float
    high: float
    # In pixels.
    start: float
    end: float

    def at(self, value: SupportsFloat) -> float:
        return round(self.start + (float(value) - self.low) / (self.high - self.low) * (self.end - self.start), 1)

    def ticks(self, finest: float = 0) -> list[tuple[float, str]]:
        rough = (self.high - self.low) / 6
        power = 10 ** floor(log10(rough))
        step = max(next(power * size for size in (1, 2, 5, 10) if power * size >= rough), finest)
        values = (index * step for index in range(ceil(self.low / step), floor(self.high / step) + 1))
        return [(self.at(value), f"{Decimal(f'{value:.10g}'):f}") for value in values]


def span_of(values: Iterable[SupportsFloat], margin: float = 0.08, from_zero: bool = False) -> tuple[float, float]:
    listed = [float(value) for value in values]
    low, high = min(0, *listed) if from_zero else min(listed), max(listed)
    room = (high - low) * margin or 1
    return low - (0 if from_zero else room), high + room


@dataclass(frozen=True)
class Frame:
    height: int
    x: Axis
    y: Axis

    @classmethod
    def over(cls, height: int, across: tuple[float, float], up: tuple[float, float]) -> "Frame":
        return cls(height, Axis(*across, LEFT, WIDTH - RIGHT), Axis(*up, height - BOTTOM, TOP))

    @property
    def view_box(self) -> str:
        return f"0 0 {WIDTH} {self.height}"

    def line(self, points: Iterable[tuple[SupportsFloat, SupportsFloat]]) -> str:
        """A dense curve has many points to a pixel, which are written once."""
        pixels = (f"{self.x.at(x):.0f},{self.y.at(y):.0f}" for x, y in points)
        return " ".join(pixel for pixel, _run in groupby(pixels))
