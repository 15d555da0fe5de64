"""How far a lot's sampling plan has been carried out."""

from dataclasses import dataclass

from acceptance.dice import Place
from acceptance.documents.parsing import parse_record
from acceptance.plans import carried_out, draw_plan
from acceptance.results import Status
from acceptance.vocabulary import term
from calc.text import Text
from inspection.evidence.selectors import current_records
from inspection.lots.models import Lot, Plan
from inspection.workflow.documents import parsed_lot


@dataclass(frozen=True)
class Point:
    number: int
    place: Place
    is_done: bool

    @property
    def down_pct(self) -> int:
        return 100 - (self.place.up_pct or 0)


def points_of(plan: Plan) -> list[Point]:
    """Only this round's readings carry out this round's plan."""
    records = current_records(plan.lot).filter(round=plan.round).values_list("data", flat=True)
    places = plan.places()
    done = carried_out(places, map(parse_record, records))
    return [Point(index + 1, place, done[index]) for index, place in enumerate(places)]


def kinds_outstanding(lot: Lot) -> dict[str, Text]:
    """The kinds of reading that the plan still waits for. It does not wait for a check that is only advised."""
    if plan := lot.current_plan():
        places = [point.place for point in points_of(plan) if not point.is_done]
    else:
        # Every seed gives the same kinds.
        places = draw_plan(parsed_lot(lot), seed="")
    waived = {item["item"] for item in lot.result["items"] if item["status"] == Status.NOT_APPLICABLE}
    return {place.kind: term(place.kind) for place in places if place.kind not in waived}
