"""Tags that draw the dashboard's figures and a specimen's curve as SVG, and put cells into words."""

from datetime import datetime
from decimal import Decimal
from typing import Any

from django import template
from django.urls import reverse
from django.utils.html import format_html
from django.utils.translation import gettext as _

from calc.numbers import plain
from inspection.common.axes import Frame, span_of
from inspection.dashboard.board import Board
from inspection.dashboard.figure import Figure
from inspection.dashboard.houses import Month
from inspection.dashboard.strengths import ControlChart
from inspection.evidence.models import Record
from inspection.houses.stages import Stage
from inspection.registers.scope import Scope
from inspection.web.house_map import house_map
from sheets.machines.analysis import FROM_CURVES, Analysis

register = template.Library()

_MOST_LABELS, _LINE_OF_TEXT = 8, 14


@register.filter
def link(figure: Figure) -> str:
    return format_html('<a href="{}">{}</a>', figure.url, figure.count)


@register.filter
def cell(value: object) -> str:
    if isinstance(value, float | Decimal):
        return plain(Decimal(str(value)))
    return "" if value is None else f"{value:%Y-%m-%d %H:%M}" if isinstance(value, datetime) else str(value)


@register.filter
def stage_word(stage: str) -> str:
    return str(Stage(stage).label)


@register.filter
def has_curves(record: Record) -> bool:
    return record.data.get("property") in FROM_CURVES


def _some(labels: list[tuple[float, str]]) -> list[tuple[float, str]]:
    return labels[:: -(-len(labels) // _MOST_LABELS)]


@register.inclusion_tag("plots/progress.html")
def progress_plot(months: list[Month]) -> dict[str, Any]:
    done = [(index, month, month.accepted) for index, month in enumerate(months) if month.accepted]
    highest = max(1, months[-1].target, *(figure.count for _index, _month, figure in done))
    frame = Frame.over(240, (-0.3, len(months) - 0.7), span_of([highest], 0.12, from_zero=True))
    return {
        "frame": frame,
        "x_ticks": _some([(frame.x.at(index), f"{month.ends_on:%Y-%m}") for index, month in enumerate(months)]),
        "y_ticks": frame.y.ticks(finest=1),
        "target": months[-1].target and frame.line(enumerate(month.target for month in months)),
        "goal": (frame.y.at(months[-1].target), months[-1].target),
        "accepted": frame.line((index, figure.count) for index, _month, figure in done),
        "points": [(frame.x.at(index), frame.y.at(figure.count), month, figure) for index, month, figure in done],
    }


@register.inclusion_tag("plots/control.html")
def control_plot(chart: ControlChart) -> dict[str, Any]:
    low, high = chart.limits_mpa or (None, None)
    named = {_("Required strength"): chart.required_mpa, _("Lower"): low, _("Mean"): chart.mean_mpa, _("Upper"): high}
    levels = sorted((mpa, name) for name, mpa in named.items() if mpa is not None)
    strengths = [group.mpa for group in chart.groups]
    frame = Frame.over(200, (-0.5, len(strengths) - 0.5), span_of([*strengths, *(mpa for mpa, _name in levels)]))
    lines, text_y = [], float(frame.height)
    for mpa, name in levels:
        text_y = min(frame.y.at(mpa), text_y - _LINE_OF_TEXT)
        lines.append(
            {
                "y": frame.y.at(mpa),
                "text_y": text_y,
                "name": name,
                "mpa": mpa,
                "is_design": name == _("Required strength"),
            }
        )
    return {
        "frame": frame,
        "x_ticks": _some([(frame.x.at(index), f"{group.tested_on:%m-%d}") for index, group in enumerate(chart.groups)]),
        "y_ticks": frame.y.ticks(),
        "lines": lines,
        "line": frame.line(enumerate(strengths)),
        "points": [
            {
                "x": frame.x.at(index),
                "y": frame.y.at(group.mpa),
                "group": group,
                "url": reverse(group.subject_type, args=[group.subject_id]),
                "is_usual": max(chart.required_mpa, low or 0) <= group.mpa <= (high or group.mpa),
            }
            for index, group in enumerate(chart.groups)
        ],
    }


@register.inclusion_tag("plots/map.html")
def map_plot(board: Board, scope: Scope) -> dict[str, Any]:
    return house_map(board, scope)


@register.inclusion_tag("plots/curve.html")
def curve_plot(analysis: Analysis) -> dict[str, Any]:
    across, up = (span_of(values, from_zero=True) for values in zip(*analysis.points, strict=True))
    frame, counted = Frame.over(320, across, up), analysis.counted
    return {
        "frame": frame,
        "x_ticks": frame.x.ticks(),
        "y_ticks": frame.y.ticks(),
        "axes": analysis.axes,
        "line": frame.line(analysis.points),
        "area": counted and frame.line([(counted[0][0], 0), *counted, (counted[-1][0], 0)]),
        "peak": (frame.x.at(analysis.peak[0]), frame.y.at(analysis.peak[1])),
        "end": counted and (frame.x.at(counted[-1][0]), frame.y.at(counted[-1][1])),
    }
