"""Houses by their positions, with no map behind them. Those that would overlap are one mark."""

from collections import defaultdict
from dataclasses import dataclass
from decimal import Decimal
from math import cos, floor, radians
from typing import Any

from django.urls import reverse

from inspection.common.axes import BOTTOM, LEFT, RIGHT, TOP, WIDTH, Frame
from inspection.dashboard.figure import figure
from inspection.dashboard.houses import Counted
from inspection.houses.stages import Stage
from inspection.registers.scope import Scope

_HEIGHT, _MARK = 440, 20
_SMALLEST_VIEW_DEGREES = 0.004


@dataclass(frozen=True)
class Mark:
    x: float
    y: float
    count: int
    # failing if any is, accepted if all are, and otherwise under_way.
    stage: str
    name: str
    url: str


def house_map(houses: list[Counted], scope: Scope) -> dict[str, Any]:
    placed = [(h, h.latitude, h.longitude) for h in houses if h.latitude is not None and h.longitude is not None]
    if not placed:
        return {}
    frame = _to_scale([float(each[2]) for each in placed], [float(each[1]) for each in placed])
    wide, tall = (
        Decimal(f"{abs((axis.high - axis.low) / (axis.end - axis.start)) * _MARK:.7f}") for axis in (frame.x, frame.y)
    )
    cells: dict[tuple[int, int], list[tuple[Counted, Decimal, Decimal]]] = defaultdict(list)
    for each in placed:
        cells[floor(each[1] / tall), floor(each[2] / wide)].append(each)
    marks = []
    for (row, column), own in cells.items():
        stages, (first, _latitude, _longitude) = {house.stage for house, _y, _x in own}, own[0]
        box = ",".join(f"{edge:f}" for edge in (row * tall, column * wide, (row + 1) * tall, (column + 1) * wide))
        marks.append(
            Mark(
                x=frame.x.at(sum(each[2] for each in own) / len(own)),
                y=frame.y.at(sum(each[1] for each in own) / len(own)),
                count=len(own),
                stage=Stage.FAILING
                if Stage.FAILING in stages
                else Stage.ACCEPTED
                if stages == {Stage.ACCEPTED}
                else Stage.UNDER_WAY,
                name=first.building__code if len(own) == 1 else first.village,
                url=reverse("house", args=[first.pk]) if len(own) == 1 else figure(scope, "houses", 0, within=box).url,
            )
        )
    # Failing houses are drawn last, so that nothing hides them.
    marks.sort(key=lambda mark: mark.stage == Stage.FAILING)
    ticks = {"x_ticks": frame.x.ticks(), "y_ticks": frame.y.ticks()}
    return {"frame": frame, **ticks, "marks": marks, "unplaced": len(houses) - len(placed)}


def _to_scale(longitudes: list[float], latitudes: list[float]) -> Frame:
    """A kilometre is as long across as it is up."""
    (west, east), (south, north) = ((min(each), max(each)) for each in (longitudes, latitudes))
    squeeze = max(cos(radians((south + north) / 2)), 0.1)
    shape = (WIDTH - LEFT - RIGHT) / (_HEIGHT - TOP - BOTTOM) / squeeze
    half = max(north - south, (east - west) / shape, _SMALLEST_VIEW_DEGREES) * 0.56
    x, y = (west + east) / 2, (south + north) / 2
    return Frame.over(_HEIGHT, (x - half * shape, x + half * shape), (y - half, y + half))
