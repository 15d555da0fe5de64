"""Which of a layout's columns each heading stands for."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import takewhile

from calc.text import Text, say
from sheets.columns import Column, Layout
from sheets.labels import Label
from sheets.synonyms import heading_words, loosely

_BY_HAND, _ONLY_A_NUMBER = -1, "#"
# A sheet that has all that its layout needs outweighs one that merely shares many headings with it.
_WEIGHT_OF_A_NEED = 3


@dataclass(frozen=True)
class Bound:
    index: int
    column: Column
    label: Label
    # Which of a list's parts it gives, where the heading says.
    number: int | None = None
    word: str = ""


@dataclass
class Binding:
    layout: Layout
    bound: list[Bound] = field(default_factory=list)
    # By a heading's index.
    faults: dict[int, Text] = field(default_factory=dict)

    def names(self) -> set[str]:
        return {each.column.name for each in self.bound}

    def unmet(self, also: frozenset[str] = frozenset()) -> list[tuple[str, ...]]:
        names = self.names() | also
        return [need for need in self.layout.needs if names.isdisjoint(need)]

    def score(self, also: frozenset[str] = frozenset()) -> int:
        # Every kind of sheet starts with some code, so the first need tells nothing.
        return len(self.names()) + (0 if self.unmet(also) else _WEIGHT_OF_A_NEED * (len(self.layout.needs) - 1))

    def is_wide(self) -> bool:
        """A list's parts stand side by side, so each line is a row."""
        names = [each.column.name for each in self.bound if each.column.is_part]
        return not names or len(names) > len(set(names))


def bind(labels: Sequence[Label], layout: Layout, mapping: Mapping[str, str]) -> Binding:
    """`mapping` gives a column's name for a heading's key, or nothing for a heading that is to be passed over."""
    binding = Binding(layout)
    ranked = sorted(
        (found for index, label in enumerate(labels) for found in _candidates(index, label, layout, mapping)),
        key=lambda found: (found[0], found[1].index),
    )
    rivals: dict[str, list[Bound]] = {}
    taken: set[int] = set()
    for _rank, each in ranked:
        earlier = rivals.setdefault(each.column.name, [])
        if each.index in taken or (earlier and not _contends(each, earlier[0])):
            continue
        taken.add(each.index)
        if earlier and not _stands_beside(each, earlier):
            zh, en = (
                "“{second}”与“{first}”都是“{title}”，只能留一列",
                "“{second}” and “{first}” are both “{title}”; keep one",
            )
            binding.faults[each.index] = say(
                zh, en, first=earlier[0].label.text, second=each.label.text, title=each.column.title
            )
        else:
            earlier.append(each)
    found = [each for group in rivals.values() for each in group]
    found += [spread for each in found for spread in _spread(each, labels)]
    binding.bound = sorted(found, key=lambda each: (each.number or 0, each.index))
    if not binding.is_wide():
        binding.bound = [each for each in binding.bound if not each.word.endswith("~")]
    return binding


def _candidates(
    index: int, label: Label, layout: Layout, mapping: Mapping[str, str]
) -> list[tuple[tuple[int, ...], Bound]]:
    if label.key in mapping:
        column = layout.by_name.get(mapping[label.key])
        number = next((number for _word, number in label.readings if number), None)
        return [((_BY_HAND,), Bound(index, column, label, number))] if column else []
    words = heading_words(layout)
    found: list[tuple[tuple[int, ...], Bound]] = []
    loose = [(word, number) for stem, number in label.readings for word in loosely(stem)]
    for distance, (stem, number) in enumerate(dict.fromkeys([*label.readings, *loose])):
        for word in (stem, f"{stem}~", *([f"{stem}#"] if number else [])):
            for place, column in words.get(word, ()):
                is_a_reading = column.type == "number" and layout.is_evidence
                if (column.is_part or not number) and (label.is_measured or not is_a_reading):
                    rank = (distance >= len(label.readings), not column.required, number is None, place, distance)
                    found.append((rank, Bound(index, column, label, number, word)))
    return found


def _spread(each: Bound, labels: Sequence[Label]) -> Iterator[Bound]:
    """One heading over a run of readings, whose merge was lost when the file was saved as text."""
    if each.column.slots and each.number is None:
        unheaded = takewhile(lambda index: not labels[index].text, range(each.index + 1, len(labels)))
        yield from (replace(each, index=index) for index in unheaded)


def _contends(each: Bound, first: Bound) -> bool:
    """Otherwise it is a weaker name for the same thing, such as a column of means beside numbered readings."""
    if not each.column.is_part or not each.word:
        return each.word == first.word and (not each.word or each.label.key == first.label.key)
    return not first.word or (each.number is None) == (first.number is None)


def _stands_beside(each: Bound, earlier: list[Bound]) -> bool:
    first = earlier[0]
    if not each.column.is_part or not each.word or not first.word:
        return each.column.is_part
    if each.number is None:
        return bool(each.column.slots) and (each.label.key, each.label.unit) == (first.label.key, first.label.unit)
    words = {other.word for other in (each, *earlier)} - {_ONLY_A_NUMBER}
    return len(words) <= 1 and each.number not in [other.number for other in earlier]
