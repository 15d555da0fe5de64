"""A lot's sampling plan, and how much of it has been carried out."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence

from acceptance.checks.pull_off import FIRST_POINTS
from acceptance.dice import Dice, Place
from acceptance.documents.records import AnyRecord, Flatness, Measurement, PullOff
from acceptance.documents.subjects import LotDocument
from acceptance.expressions import all_of, matches, ticked
from acceptance.guidance import Need, Tally
from acceptance.judging import lot_evidence
from acceptance.rulebooks import get_rulebook
from acceptance.vocabulary import term

# Only these records say which face they are of.
_WITH_A_FACE = ("thickness", "cover", "flatness")
# A kind of reading, a member and a face.
_Spot = tuple[str, str | None, str | None]


def draw_plan(lot: LotDocument, seed: str, reworked: Collection[str] = ()) -> list[Place]:
    """Reworked members and the others each get a whole sample: the first failure put both in doubt."""
    parts = ([e for e in lot.elements if e.code in reworked], [e for e in lot.elements if e.code not in reworked])
    evidence = [lot_evidence(lot.model_copy(update={"elements": part})) for part in parts if part]
    checks, dice = get_rulebook(lot.rulebook).lot, Dice(seed)
    return [place for check in checks for part in evidence for place in check.places(part, dice)]


def carried_out(places: Sequence[Place], records: Iterable[AnyRecord]) -> list[bool]:
    """For each place, whether there is a reading for it. One reading serves one place."""
    taken: Counter[_Spot] = Counter()
    for record in records:
        taken[record.kind, getattr(record, "element", None), getattr(record, "face", None)] += _readings_in(record)
    done = []
    for place in places:
        done.append(taken[_spot(place)] > 0)
        taken[_spot(place)] -= 1
    return done


def extended(places: Sequence[Place], redrawn: Sequence[Place]) -> list[Place]:
    """All of `places`, and what a new draw asks for beyond them."""
    spare, added = Counter(map(_spot, places)), []
    for place in redrawn:
        spare[_spot(place)] -= 1
        added += [place] if spare[_spot(place)] < 0 else []
    return [*places, *added]


def plan_needs(places: Sequence[Place], advisory: Collection[str]) -> Iterator[Need]:
    """`carried_out`, as a tablet counts it. Its records of this round have `this_round` set."""
    spots: dict[_Spot, list[Place]] = {}
    for place in places:
        spots.setdefault(_spot(place), []).append(place)
    for (kind, element, face), here in spots.items():
        counted = FIRST_POINTS if kind == "pull_off" else Tally(each="values_mm" if face else None)
        on_the_face = {"face": face} if face else {}
        yield Need(
            kind,
            term(kind),
            len(here),
            Tally(all_of(ticked("this_round"), matches(**on_the_face), counted.where), counted.each),
            preset={"element": element, **({"face": here[0].face} if here[0].face else {})},
            advisory=kind in advisory,
            places=[(p.across_pct, p.up_pct) for p in here if p.across_pct is not None and p.up_pct is not None],
        )


def _spot(place: Place) -> _Spot:
    return place.kind, place.element, place.face if place.kind in _WITH_A_FACE else None


def _readings_in(record: AnyRecord) -> int:
    if isinstance(record, PullOff):
        return 0 if record.retest else len(record.counting())
    return len(record.values_mm) if isinstance(record, Measurement | Flatness) else 1
