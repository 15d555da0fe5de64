"""Random choices that anyone who has the seed can repeat, in any language."""

import hashlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, zip_longest

from acceptance.documents.subjects import Element

# Places keep clear of the edges, where a core or a dolly does not fit.
_MARGIN_PCT, _SPAN_PCT = 10, 80


@dataclass(frozen=True)
class Place:
    """Where one reading is taken: percentages of the overlaid face, from its left edge and from its foot."""

    kind: str
    element: str
    face: str | None = None
    across_pct: int | None = None
    up_pct: int | None = None


@dataclass(frozen=True)
class Dice:
    seed: str

    def roll(self, *question: object) -> int:
        """Each question has its own answer, so adding a member changes no other member's."""
        return int.from_bytes(hashlib.sha256("|".join(map(str, (self.seed, *question))).encode()).digest()[:8])

    def order(self, kind: str, elements: Sequence[Element]) -> list[Element]:
        """At random, taking from each floor in turn."""
        floors: dict[int, list[Element]] = {}
        for element in sorted(elements, key=lambda element: self.roll(kind, element.code)):
            floors.setdefault(element.floor, []).append(element)
        return list(filter(None, chain.from_iterable(zip_longest(*floors.values()))))

    def places(self, kind: str, element: Element, count: int) -> Iterator[Place]:
        """On one face, and one in each of `count` upright bands, so that they cannot bunch."""
        face = "ab"[self.roll(kind, element.code, "face") % element.faces]
        for band in range(count):
            across = (band * _SPAN_PCT + self.roll(kind, element.code, "across", band) % _SPAN_PCT) // count
            up = self.roll(kind, element.code, "up", band) % (_SPAN_PCT + 1)
            yield Place(kind, element.code, face, _MARGIN_PCT + across, _MARGIN_PCT + up)
