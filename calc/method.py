"""What a capacity method is: the inputs it needs, its limits, and a formula that shows its working."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal

from calc.numbers import plain, rounded
from calc.text import Text

NEWTONS_PER_KN = 1000
GAMMA_RE = Decimal("0.85")
MASONRY = {
    "brick": Text("实心砖墙", "Solid brick"),
    "block": Text("砌块墙", "Block"),
    "cavity": Text("空斗墙", "Cavity wall"),
    "brick_adobe": Text("外包砖土坯墙", "Brick-faced adobe"),
}
BAR_MESH = ("fy_mpa", "bar_area_mm2", "bar_spacing_mm")


@dataclass(frozen=True)
class Wall:
    """A member's inputs, by their names in the document format. An input that was not given is absent."""

    numbers: Mapping[str, Decimal]
    overlay_mm: tuple[Decimal, ...] = ()
    masonry: str = "brick"
    sprayed: bool = False


@dataclass(frozen=True)
class Step:
    symbol: str
    clause: str
    formula: str
    working: str
    value: Decimal
    unit: str


@dataclass
class Sheet:
    """One calculation: the part of the wall that is credited, and the steps taken so far."""

    wall: Wall
    faces: tuple[Decimal, ...]
    with_bars: bool
    steps: list[Step] = field(default_factory=list)

    def __getitem__(self, name: str) -> Decimal:
        return self.wall.numbers[name]

    @property
    def thickness(self) -> Decimal:
        return sum(self.faces, Decimal(0))

    def step(
        self, symbol: str, clause: str, formula: str, value: Decimal, unit: str = "kN", **terms: Decimal
    ) -> Decimal:
        """Note a step and hand its value back. `formula` has each term in braces."""
        named = formula.format_map({name: name for name in terms})
        working = formula.format_map({name: plain(rounded(term, 4)) for name, term in terms.items()})
        self.steps.append(Step(symbol, clause, named, working, rounded(value, 2 if unit else 4), unit))
        return value


@dataclass(frozen=True)
class FaceLimits:
    """The thinnest face that a method credits, and the thickest worth proposing as a repair."""

    clause: str
    both_mm: int
    single_mm: int
    thickest_mm: int
    sprayed_mm: int | None = None
    bars_from_mm: int = 0


@dataclass(frozen=True)
class Scope:
    clause: str
    masonry: tuple[str, ...] = ("brick", "block", "cavity")
    thinnest_wall_mm: int | None = None
    thickest_wall_mm: int | None = None


@dataclass(frozen=True)
class Method:
    id: str
    title: Text
    clause: str
    formula: Callable[[Sheet], Decimal]
    faces: FaceLimits
    scope: Scope
    needs: tuple[str, ...]
    needs_with_bars: tuple[str, ...] = ()
    needs_without_bars: tuple[str, ...] = ()
