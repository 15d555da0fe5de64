"""How a building stands: its work items, its division and its own acceptance.

Nothing here is stored. Each level's sign-off names what it rests on, and stands for as long as that does.
"""

from dataclasses import dataclass
from datetime import date
from uuid import UUID

from inspection.common.digests import digest_of
from inspection.lots.models import Lot, State
from inspection.programmes.models import Building
from inspection.signatures.models import Deed, SignOff
from inspection.signatures.services import sign_offs_on

MOST_YEARS_BETWEEN_INSPECTIONS = 10


@dataclass(frozen=True)
class WorkItem:
    """The lots of one rulebook in one building."""

    rulebook: str
    lots: list[Lot]
    sign_off: SignOff | None

    @property
    def lot_ids(self) -> list[UUID]:
        return [lot.id for lot in self.lots]

    @property
    def waiting(self) -> list[Lot]:
        return [lot for lot in self.lots if lot.state != State.ACCEPTED]


@dataclass(frozen=True)
class RollUp:
    work_items: list[WorkItem]
    unlotted: list[str]
    division: SignOff | None
    building: SignOff | None
    version: str

    def stands(self, sign_off_id: UUID) -> bool:
        standing = (*(item.sign_off for item in self.work_items), self.division, self.building)
        return any(sign_off and sign_off.id == sign_off_id for sign_off in standing)

    @property
    def way_outs(self) -> list[Lot]:
        return [lot for item in self.work_items for lot in item.lots if lot.way_out]


def basis(parts: list[UUID | None]) -> list[str]:
    return sorted(map(str, parts))


def roll_up(building: Building) -> RollUp:
    lots, sign_offs = list(building.lots.defer("result")), list(sign_offs_on(building))

    def resting_on(deed: Deed, parts: list[UUID | None]) -> SignOff | None:
        matching = (each for each in sign_offs if each.deed == deed and each.content["basis"] == basis(parts))
        return next(matching, None) if parts and all(parts) else None

    items = []
    for rulebook in sorted({lot.rulebook for lot in lots}):
        own = [lot for lot in lots if lot.rulebook == rulebook]
        accepted = [lot.acceptance_id if lot.state == State.ACCEPTED else None for lot in own]
        items.append(WorkItem(rulebook, own, resting_on(Deed.ACCEPT_WORK_ITEM, accepted)))
    unlotted = list(building.members.filter(lots=None).values_list("code", flat=True))
    signed = [item.sign_off.id if item.sign_off else None for item in items]
    division = None if unlotted else resting_on(Deed.ACCEPT_DIVISION, signed)
    whole = resting_on(Deed.ACCEPT_BUILDING, [division.id if division else None])
    seen = [[(lot.id, lot.state, lot.acceptance_id) for lot in lots], unlotted, len(sign_offs)]
    return RollUp(items, unlotted, division, whole, digest_of(seen))


def years_after(day: date, years: int) -> date:
    return day.replace(year=day.year + years, day=28 if (day.month, day.day) == (2, 29) else day.day)
