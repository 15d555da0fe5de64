"""A drawn signature: strokes of [x, y] points on a pad of a fixed size."""

from itertools import pairwise
from math import dist
from typing import Annotated

from django.utils.translation import gettext as _
from pydantic import Field, StrictInt, TypeAdapter, ValidationError

from inspection.common.errors import Refusal

WIDTH, HEIGHT = 600, 200
MOST_POINTS = 5_000
# Less ink than this is a stray touch.
_LEAST_LENGTH = 100

Point = tuple[Annotated[StrictInt, Field(ge=0, le=WIDTH)], Annotated[StrictInt, Field(ge=0, le=HEIGHT)]]
Drawing = Annotated[
    list[Annotated[list[Point], Field(min_length=1, max_length=MOST_POINTS)]], Field(max_length=MOST_POINTS)
]
Strokes = list[list[list[int]]]
_DRAWING = TypeAdapter(Drawing)


def checked_strokes(given: object) -> Strokes:
    malformed = _("A signature is a list of strokes of [x, y] points within 600 by 200, with 5000 points at most.")
    try:
        strokes = _DRAWING.validate_python(given or [])
    except ValidationError:
        raise Refusal(malformed, path="signature") from None
    if sum(map(len, strokes)) > MOST_POINTS:
        raise Refusal(malformed, path="signature")
    if sum(dist(*step) for stroke in strokes for step in pairwise(stroke)) < _LEAST_LENGTH:
        raise Refusal(_("Draw your signature."), path="signature")
    return [[list(point) for point in stroke] for stroke in strokes]


def svg_path(strokes: Strokes) -> str:
    """A stroke of one point is a dot, which Chinese characters have many of."""
    return "".join("M" + "L".join(f"{int(x)} {int(y)}" for x, y in (stroke[0], *stroke)) for stroke in strokes)
