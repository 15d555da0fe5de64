"""A lot's sampling plan, and how much of it has been carried out."""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence

from acceptance.dice import Dice, Place
from acceptance.documents.records import AnyRecord, Flatness, Measurement, PullOff
from acceptance.documents.subjects import LotDocument
from acceptance.judging import lot_evidence
from acceptance.rulebooks import get_rulebook

# Only these records say which face they are of.
_WITH_A_FACE = ("thickness", "cover", "flatness")


def draw_plan(lot: LotDocument, seed: str, reworked: Collection[str] = ()) -> list[Place]:
    """Reworked members and the others each get a whole sample: the first failure put both in doubt."""
    parts = ([e for e in lot.elements if e.code in reworked], [e for e in lot.elements if e.code not in reworked])
    evidence = [lot_evidence(lot.model_copy(update={"elements": part})) for part in parts if part]
    checks, dice = get_rulebook(lot.rulebook).lot, Dice(seed)
    return [place for check in checks for part in evidence for place in check.places(part, dice)]


def carried_out(places: Sequence[Place], records: Iterable[AnyRecord]) -> list[bool]:
    """For each place, whether there is a reading for it. One reading serves one place."""
    taken: Counter[tuple[str, str | None, str | None]] = Counter()
    for record in records:
        taken[record.kind, getattr(record, "element", None), getattr(record, "face", None)] += _readings_in(record)
    done = []
    for place in places:
        key = place.kind, place.element, place.face if place.kind in _WITH_A_FACE else None
        done.append(taken[key] > 0)
        taken[key] -= 1
    return done


def _readings_in(record: AnyRecord) -> int:
    if isinstance(record, PullOff):
        return 0 if record.retest else len(record.counting())
    return len(record.values_mm) if isinstance(record, Measurement | Flatness) else 1
