"""Capacity against thickness, as one SVG for both the page and the printed sheet."""

from typing import Any

from django.template.loader import render_to_string

from inspection.common.axes import Frame, span_of


def capacity_plot(result: dict[str, Any]) -> str:
    curve, demand = result["curve"], result["demand"]
    marks = {
        "built": (result["built_mm"], result["capacity"]),
        "designed": (result["designed_mm"], result["designed_capacity"]),
    }
    marks = {name: point for name, point in marks.items() if point[1] is not None}
    across, up = zip(*curve, *marks.values(), (0, demand), strict=True)
    frame = Frame.over(260, span_of(across, 0.02, from_zero=True), span_of(up, from_zero=True))
    context = {
        "frame": frame,
        "x_ticks": frame.x.ticks(),
        "y_ticks": frame.y.ticks(),
        "line": frame.line(curve),
        "demand_y": frame.y.at(demand),
        "result": result,
        **{name: (frame.x.at(mm), frame.y.at(value)) for name, (mm, value) in marks.items()},
    }
    return render_to_string("plots/capacity.html", context)
