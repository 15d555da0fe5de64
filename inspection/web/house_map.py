"""Houses by their positions, with no map behind them. Those that would overlap are one mark, or among many, a place."""

from collections import defaultdict
from dataclasses import dataclass
from decimal import Decimal
from math import cos, floor, radians
from typing import Any
from urllib.parse import urlencode

from django.urls import reverse

from inspection.common.axes import BOTTOM, LEFT, RIGHT, TOP, WIDTH, Frame
from inspection.dashboard.board import Board
from inspection.dashboard.figure import figure
from inspection.dashboard.houses import Totals
from inspection.houses.stages import Stage
from inspection.registers.scope import Scope

_HEIGHT, _MARK = 440, 20
_SMALLEST_VIEW_DEGREES = 0.004
# Beyond the first, places are drawn instead of houses. Beyond the second, a place with none under it has no map.
_MOST_AMONG_PLACES, _MOST_HOUSES = 300, 5000


@dataclass(frozen=True)
class Mark:
    x: float
    y: float
    count: int
    # failing if any is, accepted if all are, and otherwise under_way.
    stage: str
    name: str
    url: str


@dataclass(frozen=True)
class PlaceMark:
    x: float
    y: float
    place: Totals
    # Rounded down.
    percent_accepted: int
    url: str


def house_map(board: Board, scope: Scope) -> dict[str, Any]:
    placed = board.totals.placed
    if placed > _MOST_AMONG_PLACES and (len(board.places) > 1 or (board.places and placed > _MOST_HOUSES)):
        drawn = _of_places(board.places)
    else:
        drawn = _of_houses(scope) if 0 < placed <= _MOST_HOUSES else {}
    if not drawn:
        return {}
    ticks = {"x_ticks": drawn["frame"].x.ticks(), "y_ticks": drawn["frame"].y.ticks()}
    return {**drawn, **ticks, "unplaced": board.totals.houses.count - placed}


def _of_places(places: list[Totals]) -> dict[str, Any]:
    if not (placed := [(place, place.centre) for place in places if place.centre]):
        return {}
    frame = _to_scale([at.longitude for _place, at in placed], [at.latitude for _place, at in placed])
    marks = [
        PlaceMark(
            x=frame.x.at(at.longitude),
            y=frame.y.at(at.latitude),
            place=place,
            percent_accepted=place.stages[Stage.ACCEPTED].count * 100 // place.houses.count,
            url=f"?{urlencode(place.within)}",
        )
        for place, at in placed
    ]
    return {"frame": frame, "places": marks}


def _of_houses(scope: Scope) -> dict[str, Any]:
    houses: Any = scope.houses().exclude(latitude=None).exclude(longitude=None)
    read = houses.values_list("pk", "building__code", "village", "stage", "latitude", "longitude", named=True)
    if not (placed := [(house, house.latitude, house.longitude) for house in read[:_MOST_HOUSES]]):
        return {}
    frame = _to_scale([float(each[2]) for each in placed], [float(each[1]) for each in placed])
    wide, tall = (
        Decimal(f"{abs((axis.high - axis.low) / (axis.end - axis.start)) * _MARK:.7f}") for axis in (frame.x, frame.y)
    )
    cells: dict[tuple[int, int], list[tuple[Any, Decimal, Decimal]]] = defaultdict(list)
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
    return {"frame": frame, "marks": marks}


def _to_scale(longitudes: list[float], latitudes: list[float]) -> Frame:
    """A kilometre is as long across as it is up."""
    (west, east), (south, north) = ((min(each), max(each)) for each in (longitudes, latitudes))
    squeeze = max(cos(radians((south + north) / 2)), 0.1)
    shape = (WIDTH - LEFT - RIGHT) / (_HEIGHT - TOP - BOTTOM) / squeeze
    half = max(north - south, (east - west) / shape, _SMALLEST_VIEW_DEGREES) * 0.56
    x, y = (west + east) / 2, (south + north) / 2
    return Frame.over(_HEIGHT, (x - half * shape, x + half * shape), (y - half, y + half))
