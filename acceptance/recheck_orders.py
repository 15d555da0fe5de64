"""From what the checks found to the re-checks that are due, each complete enough to be run later and elsewhere."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal

from acceptance.checks.base import LotEvidence
from acceptance.documents.capacity import DesignCheck
from acceptance.documents.fields import Strict
from acceptance.documents.records import Measurement
from acceptance.documents.subjects import Element
from acceptance.results import Weakness
from acceptance.rulebook import Rulebook
from calc.as_built import AsBuilt
from calc.detailing import Detailing
from calc.method import Storey
from calc.methods import METHODS
from calc.text import Text, listing, say


class StoreyWall(Strict):
    element: str
    check: DesignCheck
    # None for a wall that nothing has been found against.
    as_built: AsBuilt | None = None


class RecheckOrder(Strict):
    """With no `check`, `detailing` table or `storey`, there is nothing to calculate with."""

    element: str
    reasons: list[Text]
    # The items whose findings call for it.
    items: list[str]
    as_built: AsBuilt
    check: DesignCheck | None = None
    detailing: Detailing | None = None
    # Whether bond, material and strips are still as a detailing table presumes.
    sound: bool = True
    cavity: bool = False
    # The walls of one storey in one direction. The order is filed under the first that is weakened.
    storey: list[StoreyWall] = []
    # It is of a wall whose storey the designer has given no figures for.
    storey_is_unknown: bool = False

    def method(self) -> str | None:
        if self.storey:
            return storey_methods(self.storey[0].check).index.id
        return self.check.method if self.check else self.detailing.method if self.detailing else None


def orders_for(evidence: LotEvidence, weaknesses: Sequence[Weakness], book: Rulebook) -> list[RecheckOrder]:
    lowest: dict[str, dict[str, Decimal]] = defaultdict(dict)
    for record in evidence.of(Measurement):
        if record.kind == "thickness":
            faces = lowest[record.element]
            faces[record.face] = min(*record.values_mm, faces.get(record.face, record.values_mm[0]))
    affecting: dict[str, list[Weakness]] = defaultdict(list)
    every_member = [element.code for element in evidence.elements]
    for weakness in weaknesses:
        for code in every_member if weakness.elements is None else weakness.elements:
            affecting[code].append(weakness)
    orders = [
        order
        for element in evidence.elements
        if element.code in affecting
        for order in _orders(element, affecting[element.code], lowest[element.code], evidence, book)
    ]
    return _with_storeys(orders, evidence, book) if any(_is_seismic(order.check) for order in orders) else orders


def _is_seismic(check: DesignCheck | None) -> bool:
    return bool(check and METHODS[check.method].storey)


def storey_methods(check: DesignCheck) -> Storey:
    storey = METHODS[check.method].storey
    assert storey, "it is a seismic check"
    return storey


def _checks_of(element: Element, evidence: LotEvidence, book: Rulebook) -> list[DesignCheck]:
    """A member may be strengthened in several ways, and a lot speaks for only one."""
    own = (check for check in element.checks if METHODS[check.method].work == book.work)
    if "sprayed" in book.design_fields and not book.is_ductile and not evidence.design.sprayed:
        # Sprayed concrete may be thinner, and this lot's was not sprayed.
        own = (check.with_inputs(sprayed=False) for check in own)
    return [_on_masonry(check, evidence.design.masonry, rural=book.detailing is not None) for check in own]


def _with_storeys(orders: list[RecheckOrder], evidence: LotEvidence, book: Rulebook) -> list[RecheckOrder]:
    weakened = {order.element: order for order in orders if _is_seismic(order.check)}
    storeys: dict[tuple[int, str | None], list[StoreyWall]] = defaultdict(list)
    for element in evidence.elements:
        if check := next(filter(_is_seismic, _checks_of(element, evidence, book)), None):
            built = weakened[element.code].as_built if element.code in weakened else None
            storeys[element.floor, check.inputs.direction].append(
                StoreyWall(element=element.code, check=check, as_built=built)
            )
    for floor, direction in list(storeys):
        if direction and (floor, None) in storeys:
            # A wall with no direction could be in either storey, so the re-check will ask for it.
            storeys[floor, None] += storeys.pop((floor, direction))
    further, unknown = [], set()
    for (floor, _direction), walls in storeys.items():
        own = [weakened[wall.element] for wall in walls if wall.as_built]
        if not any(wall.check.inputs.storey_area_m2 or wall.check.inputs.original_index for wall in walls):
            unknown |= {order.element for order in own}
        elif own:
            codes = listing(order.element for order in own)
            reason = say("{floor} 层的 {codes} 被削弱", "on floor {floor}, weakened: {codes}", floor=floor, codes=codes)
            items = sorted({item for order in own for item in order.items})
            further.append(
                RecheckOrder(element=own[0].element, reasons=[reason], items=items, as_built=AsBuilt(()), storey=walls)
            )
    return [
        *(
            o.model_copy(update={"storey_is_unknown": True}) if o.element in unknown and _is_seismic(o.check) else o
            for o in orders
        ),
        *further,
    ]


def _orders(
    element: Element, weaknesses: list[Weakness], lowest: dict[str, Decimal], evidence: LotEvidence, book: Rulebook
) -> Iterator[RecheckOrder]:
    design, checks = evidence.design, _checks_of(element, evidence, book)
    table = book.detailing(design) if book.detailing else None
    order = RecheckOrder(
        element=element.code,
        reasons=sorted({weakness.reason for weakness in weaknesses}),
        items=sorted({weakness.item for weakness in weaknesses}),
        as_built=_as_built(element, weaknesses, lowest, design.layer_mm),
        sound=all(weakness.only_thin for weakness in weaknesses),
        cavity=design.masonry == "cavity",
    )
    if not all(weakness.detailing for weakness in weaknesses):
        yield from (order.model_copy(update={"check": check}) for check in checks)
    if any(weakness.detailing for weakness in weaknesses) or not checks:
        yield order.model_copy(update={"detailing": table})


def _as_built(element: Element, weaknesses: list[Weakness], lowest: dict[str, Decimal], design_mm: Decimal) -> AsBuilt:
    assumed = [weakness.assumed_mm for weakness in weaknesses if weakness.assumed_mm is not None]
    fallback = min([*lowest.values(), *assumed], default=design_mm)
    faces = [lowest.get(face, fallback) for face in "ab"[: element.faces if design_mm else 0]]
    return AsBuilt(
        faces_mm=tuple(min(face, design_mm).normalize() for face in faces),
        credited=all(weakness.credited for weakness in weaknesses),
        fc_ratio=min(weakness.fc_ratio for weakness in weaknesses),
        ft_ratio=min(weakness.ft_ratio for weakness in weaknesses),
    )


def _on_masonry(check: DesignCheck, masonry: str | None, *, rural: bool) -> DesignCheck:
    """A check that names no masonry takes the lot's. On a rural adobe house it is a check of the brick leaf."""
    if check.inputs.masonry or masonry is None or (rural and masonry == "brick_adobe"):
        return check
    return check.with_inputs(masonry=masonry)
