"""A wall as it was built, and the thickness at which it would just carry its load."""

from bisect import bisect_left
from dataclasses import dataclass, replace
from decimal import Decimal

from calc.capacity import Outcome, check
from calc.method import Method, Wall

_TENTHS = 10


@dataclass(frozen=True)
class AsBuilt:
    # One per overlaid face, a then b.
    faces_mm: tuple[Decimal, ...]
    credited: bool = True
    fc_ratio: Decimal = Decimal(1)
    ft_ratio: Decimal = Decimal(1)

    def applied_to(self, designed: Wall) -> Wall:
        """The wall that a formula should see. An overlay that is not credited has no thickness."""
        if not self.credited:
            return replace(designed, overlay_mm=(Decimal(0),) * len(self.faces_mm))
        ratios = {"fc_mpa": self.fc_ratio, "ft_mpa": self.ft_ratio}
        numbers = {name: value * ratios.get(name, 1) for name, value in designed.numbers.items()}
        # A check that counts one face of two does not say which, so it takes the thinner.
        built = (min(self.faces_mm),) if len(designed.overlay_mm) == 1 else self.faces_mm
        faces = tuple(min(pair) for pair in zip(designed.overlay_mm, built, strict=False))
        return replace(designed, numbers=numbers, overlay_mm=faces)


def break_even_mm(method: Method, wall: Wall, demand: Decimal, designed_mm: Decimal) -> Decimal | None:
    """The thinnest adequate overlay, the same on each face, to 0.1 mm. None if the method allows none so thick."""

    def adequate(tenths: int) -> bool:
        faces = (Decimal(tenths) / _TENTHS,) * len(wall.overlay_mm)
        return check(method, replace(wall, overlay_mm=faces), demand).outcome is Outcome.ADEQUATE

    candidates = range(int(max(designed_mm, Decimal(method.faces.thickest_mm)) * _TENTHS) + 1)
    first = bisect_left(candidates, True, key=adequate)
    return Decimal(first) / _TENTHS if first in candidates else None


def top_up_mm(faces: tuple[Decimal, ...], break_even: Decimal) -> tuple[Decimal, ...]:
    return tuple(max(break_even - face, Decimal(0)) for face in faces)
