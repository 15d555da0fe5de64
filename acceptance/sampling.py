"""How much of a lot must be tested, and how much still has to be."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import get_args

from acceptance.dice import Dice, Place
from acceptance.documents.subjects import Element, ElementKind
from acceptance.expressions import chosen_by, is_one_of
from acceptance.guidance import Need
from acceptance.results import Sample
from calc.text import Text, listing, say

POINTS = Text("处", "points")
MEMBERS = Text("个构件", "members")
GROUPS = Text("组", "groups")
RECORDS = Text("份", "records")


def percent_of(count: int, percent: int) -> int:
    """Rounded up."""
    return -(-count * percent // 100)


@dataclass(frozen=True)
class Coverage:
    sample: Sample
    # The fewest further readings that would complete the sample.
    shortfall: int
    missing: list[Text]
    warnings: list[Text] = field(default_factory=list)


@dataclass(frozen=True)
class Points:
    """A number of points anywhere in the lot: a percentage of its members, with a minimum."""

    at_least: int
    percent: int = 0

    def coverage(self, elements: Sequence[Element], counts: Mapping[str, int]) -> Coverage:
        required, actual = max(self.at_least, percent_of(len(elements), self.percent)), sum(counts.values())
        shortfall = max(required - actual, 0)
        missing = [say("还需检测 {count} 处", "{count} more points", count=shortfall)] if shortfall else []
        bunched = len(counts) == 1 and len(elements) > 1 and actual > 1
        warnings = [Text("测点全部集中在一个构件上", "all the points are on one member")] if bunched else []
        return Coverage(Sample(required, actual, POINTS), shortfall, missing, warnings)

    def places(self, kind: str, elements: Sequence[Element], dice: Dice) -> Iterator[Place]:
        return spread(kind, elements, dice, self.coverage(elements, {}).sample.required)

    def need(self, one: Need, elements: Sequence[Element]) -> Need:
        """`one` is the need for a single point anywhere."""
        return replace(one, count=self.coverage(elements, {}).sample.required)


@dataclass(frozen=True)
class Members:
    """A number of members, each with so many points. With no `at_least`, every member."""

    at_least: int | None = None
    percent: int = 0
    points: int = 1
    points_by_kind: Mapping[str, int] = field(default_factory=dict)
    # The kinds that make up the sample, in a lot that has enough of them.
    kinds: tuple[str, ...] = ()

    def _population(self, elements: Sequence[Element]) -> Sequence[Element]:
        preferred = [element for element in elements if element.kind in self.kinds]
        return preferred if self.at_least and len(preferred) >= self.at_least else elements

    def places(self, kind: str, elements: Sequence[Element], dice: Dice) -> Iterator[Place]:
        if self == EVERY_MEMBER:
            return
        count = self.coverage(elements, {}).sample.required
        for element in dice.order(kind, self._population(elements))[:count]:
            points = self.points_by_kind.get(element.kind, self.points)
            yield from [Place(kind, element.code)] if kind == "hollow" else dice.places(kind, element, points)

    def need(self, one: Need, elements: Sequence[Element]) -> Need:
        points = {kind: self.points_by_kind.get(kind, self.points) for kind in get_args(ElementKind)}
        each = replace(one, per=("element",), count=chosen_by("member_kind", points))
        if self.at_least is None:
            return each
        kinds = sorted({element.kind for element in self._population(elements)})
        return replace(each, among=is_one_of("member_kind", kinds), enough=self.coverage(elements, {}).sample.required)

    def coverage(self, elements: Sequence[Element], counts: Mapping[str, int]) -> Coverage:
        population = self._population(elements)
        required = len(population)
        if self.at_least is not None:
            required = min(required, max(self.at_least, percent_of(len(population), self.percent)))
        needed = {element.code: self.points_by_kind.get(element.kind, self.points) for element in population}
        short = sorted(
            (need - counts.get(code, 0), code) for code, need in needed.items() if counts.get(code, 0) < need
        )
        actual = len(population) - len(short)
        nearest = short[: max(required - actual, 0)]
        missing = []
        if nearest and len(nearest) == len(short):
            missing.append(say("还需检测 {members}", "{members} still to be tested", members=_named(nearest, needed)))
        elif nearest:
            each = listing(sorted({needed[code] for _, code in short}))
            missing.append(
                say(
                    "还需测足 {count} 个构件，每个 {each} 处",
                    "{count} more members with {each} points each",
                    count=len(nearest),
                    each=each,
                )
            )
        return Coverage(Sample(required, actual, MEMBERS), sum(lack for lack, _ in nearest), missing)


def spread(kind: str, elements: Sequence[Element], dice: Dice, count: int, each: int = 1) -> Iterator[Place]:
    """`count` sets of `each` places, on as many different members as there are."""
    order = dice.order(kind, elements)
    for index, sets in Counter(turn % len(order) for turn in range(count)).items():
        yield from dice.places(kind, order[index], sets * each)


def _named(short: list[tuple[int, str]], needed: Mapping[str, int]) -> Text:
    return listing(
        code if needed[code] == 1 else say("{code}（{lack} 处）", "{code} ({lack} points)", code=code, lack=lack)
        for lack, code in short
    )


Sampling = Points | Members
EVERY_MEMBER = Members()
