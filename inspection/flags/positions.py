"""Entries and photographs that were made far from their house."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import chain
from math import asin, cos, radians, sin, sqrt
from uuid import UUID

from django.utils.translation import gettext as _

from inspection.evidence.models import Capture
from inspection.flags.base import Finding, Ground, Kind
from inspection.houses.models import HousePhoto

# A position read off a Chinese web map is shifted by up to about 700 m from the satellites'.
_NEAR_M = 1000
_EARTH_M = 6_371_000


def _metres_between(latitude: float, longitude: float, other_latitude: float, other_longitude: float) -> float:
    up, across = radians(other_latitude - latitude), radians(other_longitude - longitude)
    chord = sin(up / 2) ** 2 + cos(radians(latitude)) * cos(radians(other_latitude)) * sin(across / 2) ** 2
    return 2 * _EARTH_M * asin(min(sqrt(chord), 1))


def search(ground: Ground) -> Iterator[Finding]:
    house = "lot__building__house"
    captures = Capture.objects.filter(lot__building__in=ground.buildings).values_list(
        house, f"{house}__latitude", f"{house}__longitude", "position"
    )
    photos = HousePhoto.objects.filter(house__in=ground.buildings, is_withdrawn=False).values_list(
        "house", "house__latitude", "house__longitude", "position"
    )
    far: dict[UUID, list[float]] = defaultdict(list)
    for building, latitude, longitude, position in chain(captures.iterator(), photos.iterator()):
        if position and latitude is not None and longitude is not None:
            metres = _metres_between(float(latitude), float(longitude), position["latitude"], position["longitude"])
            if metres > _NEAR_M + position.get("accuracy_m", 0):
                far[building].append(metres)
    reason = _("Entries or photographs made away from the house: %(count)s, the furthest %(km)s km away.")
    for building, distances in far.items():
        yield Finding(building, Kind.POSITION, reason % {"count": len(distances), "km": f"{max(distances) / 1000:.1f}"})
