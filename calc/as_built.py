"""A member as it was built, and the thickness at which it would just carry its load."""

from bisect import bisect_left
from collections.abc import Callable
from dataclasses import dataclass, replace
from decimal import Decimal
from math import ceil

from calc.capacity import Outcome, check
from calc.method import Method
from calc.wall import Wall

_TENTHS, _MOST_STEPS = 10, 40

Faces = tuple[Decimal, ...]


@dataclass(frozen=True)
class AsBuilt:
    # One per overlaid face, a then b. Empty for strengthening that has no thickness.
    faces_mm: Faces
    credited: bool = True
    fc_ratio: Decimal = Decimal(1)
    ft_ratio: Decimal = Decimal(1)

    def ratios(self) -> dict[str, Decimal]:
        """By the input that each scales."""
        return {"fc_mpa": self.fc_ratio, "ft_mpa": self.ft_ratio, "pier_mpa": self.fc_ratio}

    def applied_to(self, designed: Wall) -> Wall:
        """The wall that a formula should see. An overlay that is not credited has no thickness."""
        if not self.credited:
            return replace(
                designed, overlay_mm=(Decimal(0),) * len(designed.overlay_mm or self.faces_mm), credited=False
            )
        ratios = self.ratios()
        numbers = {name: value * ratios.get(name, 1) for name, value in designed.numbers.items()}
        # A check that counts one face of two does not say which, so it takes the thinner.
        built = (min(self.faces_mm),) if len(designed.overlay_mm) == 1 and self.faces_mm else self.faces_mm
        faces = tuple(min(pair) for pair in zip(designed.overlay_mm, (*built, Decimal(0)), strict=False))
        if depth := numbers.get("new_effective_depth_mm"):
            loss = max((was - now for was, now in zip(designed.overlay_mm, faces, strict=True)), default=0)
            numbers["new_effective_depth_mm"] = max(depth - loss, Decimal(0))
        return replace(designed, numbers=numbers, overlay_mm=faces, designed_mm=designed.overlay_mm)


def _thicknesses(method: Method, designed_mm: Decimal) -> list[int]:
    """In tenths of a millimetre, from none to the thickest that is worth proposing."""
    assert method.faces, "it is a method for a layer"
    most = int(max(designed_mm, Decimal(method.faces.thickest_mm)) * _TENTHS)
    return [*range(0, most, _TENTHS * ceil(most / _TENTHS / _MOST_STEPS)), most]


def _thinnest(
    method: Method, wall: Wall, demand: Decimal, designed_mm: Decimal, faces_at: Callable[[Decimal], Faces]
) -> Decimal | None:
    """In steps first, since a method may pass out of its scope again as the layer thickens."""

    def adequate(tenths: int) -> bool:
        faces = faces_at(Decimal(tenths) / _TENTHS)
        return check(method, replace(wall, overlay_mm=faces), demand, with_steps=False).outcome is Outcome.ADEQUATE

    start = 0
    for tenths in _thicknesses(method, designed_mm):
        if adequate(tenths):
            return Decimal(start + bisect_left(range(start, tenths), True, key=adequate)) / _TENTHS
        start = tenths + 1
    return None


def break_even_mm(method: Method, wall: Wall, demand: Decimal, designed_mm: Decimal) -> Decimal | None:
    """The thinnest adequate overlay, the same on each face, to 0.1 mm. None if the method allows none so thick."""
    return _thinnest(method, wall, demand, designed_mm, lambda mm: (mm,) * len(wall.overlay_mm))


def least_repair_mm(method: Method, wall: Wall, demand: Decimal, designed_mm: Decimal) -> Faces | None:
    """What each face must gain, when the thinner is made up first and a thicker one counts as it is."""
    level = _thinnest(method, wall, demand, designed_mm, lambda mm: tuple(max(face, mm) for face in wall.overlay_mm))
    return None if level is None else top_up_mm(wall.overlay_mm, level)


def top_up_mm(faces: Faces, break_even: Decimal) -> Faces:
    return tuple(max(break_even - face, Decimal(0)) for face in faces)


def capacity_curve(method: Method, wall: Wall, designed_mm: Decimal) -> list[tuple[Decimal, Decimal]]:
    """Capacity against the thickness of each face, with a point on either side of each jump."""
    assert method.faces, "it is a method for a layer"
    limits = (method.faces.both_mm, method.faces.single_mm, method.faces.sprayed_mm, method.faces.bars_from_mm)
    steps = _thicknesses(method, designed_mm)
    jumps = {
        tenths for mm in filter(None, limits) for tenths in (mm * _TENTHS - 1, mm * _TENTHS) if tenths <= steps[-1]
    }
    tried = (Decimal(tenths) / _TENTHS for tenths in sorted({*steps[::2], steps[-1], *jumps}))
    walls = ((mm, replace(wall, overlay_mm=(mm,) * len(wall.overlay_mm))) for mm in tried)
    found = ((mm, check(method, each, None, with_steps=False).capacity) for mm, each in walls)
    return [(mm, capacity) for mm, capacity in found if capacity is not None]
