"""Geometry for the SVG plots. Whether a reading is good was decided by the rulebook, and is only drawn here."""

from dataclasses import dataclass
from itertools import groupby
from typing import Any

from acceptance.results import MEAN

_WIDTH, _HEIGHT = 640, 150
_LEFT, _RIGHT, _TOP, _BOTTOM = 8, 64, 10, 22
_MOST_VALUES_WRITTEN, _MOST_LABELS = 26, 14
_LINE_OF_TEXT = 12


@dataclass(frozen=True)
class Mark:
    x: int
    y: int
    text: Any
    good: bool = True
    label: str = ""
    # Where its text goes, if not at y.
    text_y: int = 0


def readings_chart(plot: dict[str, Any]) -> dict[str, Any]:
    # By length first, so that W2 comes before W10.
    readings = sorted(plot["readings"], key=lambda reading: (reading["label"] == MEAN, len(reading["label"])))
    right = _WIDTH - _RIGHT
    values = [reading["value"] for reading in readings] + plot["limits"]
    margin = (max(values) - min(values)) * 0.18 or 1
    low, span = min(values) - margin, max(values) - min(values) + 2 * margin

    def y_of(value: float) -> int:
        return round(_HEIGHT - _BOTTOM - (value - low) / span * (_HEIGHT - _BOTTOM - _TOP))

    step = (right - _LEFT) / len(readings)
    points = [
        Mark(round(_LEFT + step * (index + 0.5)), y_of(r["value"]), r["value"], r["good"], r["label"])
        for index, r in enumerate(readings)
    ]
    runs = [list(run) for _label, run in groupby(points, key=lambda point: point.label)]
    labels = [Mark((run[0].x + run[-1].x) // 2, _HEIGHT - 6, run[0].label) for run in runs]
    limits: list[Mark] = []
    for limit in sorted(plot["limits"]):
        clear_of_last = limits[-1].text_y - _LINE_OF_TEXT if limits else _HEIGHT
        limits.append(Mark(right, y_of(limit), limit, text_y=min(y_of(limit) + 4, clear_of_last)))
    return {
        "width": _WIDTH,
        "height": _HEIGHT,
        "floor": _HEIGHT - _BOTTOM,
        "right": right,
        "unit": plot["unit"],
        "points": points,
        "write_values": len(points) <= _MOST_VALUES_WRITTEN,
        "labels": labels[:: len(labels) // _MOST_LABELS + 1],
        "dividers": [round(run[0].x - step / 2) for run in runs[1:]] if len(runs) <= _MOST_LABELS else [],
        "limits": limits,
    }


def capacity_bars(result: dict[str, Any]) -> dict[str, int]:
    """Lengths out of 100 for the designed and as-built capacity and the demand."""
    figures = {name: result[name] or 0 for name in ("designed_capacity", "capacity", "demand")}
    longest = max(figures.values()) * 1.05 or 1
    return {name: round(figure / longest * 100) for name, figure in figures.items()}
