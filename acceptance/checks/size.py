"""How much may be accepted as one batch or one lot. The sample sizes hold only within these limits."""

from dataclasses import dataclass
from decimal import Decimal

from acceptance import interpretations
from acceptance.checks.base import NOTHING_RECORDED, BatchEvidence, Check, LotEvidence
from acceptance.results import Finding
from calc.text import Text, say

_ROOMS = Text("间", "rooms")


def _at_most(actual: Decimal | int, most: int, unit: Text | str) -> Finding:
    finding = Finding(
        say("≤ {most} {unit}", "≤ {most} {unit}", most=most, unit=unit),
        say("{n} {unit}", "{n} {unit}", n=actual, unit=unit),
    )
    if actual > most:
        finding.faults.append(
            say("{found} 超过一批的上限，应分批", "{found} is more than one batch or lot may hold", found=finding.found)
        )
    return finding


@dataclass(frozen=True, kw_only=True)
class BatchSize(Check[BatchEvidence]):
    item: str = "batch_size"
    title: Text | None = Text("批量", "Batch size")
    tonnes: int

    def judge(self, evidence: BatchEvidence) -> Finding:
        return _at_most(evidence.tonnes, self.tonnes, "t")


@dataclass(frozen=True, kw_only=True)
class LotSize(Check[LotEvidence]):
    """With both `area_m2` and `rooms`, the first is for work outside and the second for work inside."""

    item: str = "lot_size"
    title: Text | None = Text("检验批划分", "Lot size")
    area_m2: int | None = None
    rooms: int | None = None
    members_of_a_kind: int | None = None
    # Walls are then counted by their area, and not as members.
    wall_area_m2: int | None = None
    one_floor: bool = False

    def counts_rooms(self, location: str | None) -> bool:
        return bool(self.rooms) and (not self.area_m2 or location == "inside")

    def counts_area_of(self, kind: str) -> bool:
        return bool(self.wall_area_m2) and kind in ("wall", "slab")

    def judge(self, evidence: LotEvidence) -> Finding:
        if self.members_of_a_kind:
            finding = (
                _at_most(sum(element.area_m2 for element in evidence.elements), self.wall_area_m2 or 0, "m²")
                if self.counts_area_of(evidence.elements[0].kind)
                else _at_most(len(evidence.elements), self.members_of_a_kind, Text("个同类构件", "members of one kind"))
            )
            if len({element.kind for element in evidence.elements}) > 1:
                finding.faults.append(
                    Text("不同类别的构件应分批", "members of different kinds belong in different lots")
                )
        elif self.area_m2 and not self.counts_rooms(evidence.design.location):
            finding = _at_most(sum(element.area_m2 for element in evidence.elements), self.area_m2, "m²")
            if finding.faults and self.rooms and evidence.design.location is None:
                finding.faults = []
                finding.missing.append(
                    Text("请注明室内及自然间数，否则应分批", "state that it is inside and its rooms, or split it")
                )
        else:
            finding = _at_most(evidence.design.rooms or 0, self.rooms or 0, _ROOMS)
            if evidence.design.rooms is None:
                finding.found, finding.missing = (
                    NOTHING_RECORDED,
                    [Text("设计参数中的自然间数", "the number of rooms, in the design")],
                )
        if self.one_floor and len({element.floor for element in evidence.elements}) > 1:
            finding.warnings.append(
                Text("构件不在同一楼层，应按楼层分批", "the members are on several floors; a lot is one floor")
            )
            finding.basis.append(interpretations.SEVERAL_FLOORS)
        return finding
