"""A capacity check, by itself or as part of an element's design."""

from decimal import Decimal
from typing import Annotated, Literal

from pydantic import Field, field_validator

from acceptance.documents.fields import Code, Fault, Flag, Millimetres, NonNegative, Positive, Strict, quoted
from calc.method import Wall
from calc.methods import METHODS
from calc.text import listing, say

Masonry = Literal["brick", "block", "cavity", "brick_adobe"]
Strength = Annotated[NonNegative, Field(le=2000)]


class Inputs(Strict):
    original_kn: NonNegative | None = None
    length_mm: Positive | None = None
    wall_mm: Positive | None = None
    masonry: Masonry | None = None
    overlay_mm: Annotated[list[Millimetres], Field(min_length=1, max_length=2)] | None = None
    fc_mpa: Strength | None = None
    ft_mpa: Strength | None = None
    masonry_mpa: Strength | None = None
    fve_mpa: Positive | None = None
    phi: Annotated[Positive, Field(le=1)] | None = None
    fy_mpa: Annotated[Positive, Field(le=2000)] | None = None
    bar_area_mm2: NonNegative | None = None
    bar_spacing_mm: Positive | None = None
    sprayed: Flag = False
    original_shear_kn: NonNegative | None = None
    reference_kn: Positive | None = None

    def wall(self) -> Wall:
        numbers = {name: value for name, value in self if isinstance(value, Decimal)}
        return Wall(numbers, tuple(self.overlay_mm or ()), self.masonry or "brick", self.sprayed)


class DesignCheck(Strict):
    method: Code
    demand: NonNegative | None = None
    inputs: Inputs = Inputs()

    @field_validator("method")
    @classmethod
    def _is_known(cls, method: str) -> str:
        if method not in METHODS:
            known = listing(METHODS, most=len(METHODS))
            raise Fault(
                say(
                    "没有计算方法“{id}”，可选：{known}",
                    "no method “{id}”; choose from {known}",
                    id=quoted(method),
                    known=known,
                )
            )
        return method


class CapacityDocument(DesignCheck):
    type: Literal["capacity"]
    code: Code | None = None
