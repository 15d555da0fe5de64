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
from calc.text import Text


class RecheckOrder(Strict):
    """With neither a `check` nor a `detailing` table, there is nothing to calculate with."""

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

    def method(self) -> str | None:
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
    return [
        order
        for element in evidence.elements
        if element.code in affecting
        for order in _orders(element, affecting[element.code], lowest[element.code], evidence, book)
    ]


def _orders(
    element: Element, weaknesses: list[Weakness], lowest: dict[str, Decimal], evidence: LotEvidence, book: Rulebook
) -> Iterator[RecheckOrder]:
    design = evidence.design
    table = book.detailing(design) if book.detailing else None
    order = RecheckOrder(
        element=element.code,
        reasons=sorted({weakness.reason for weakness in weaknesses}),
        items=sorted({weakness.item for weakness in weaknesses}),
        as_built=_as_built(element, weaknesses, lowest, design.thickness_mm),
        sound=all(weakness.only_thin for weakness in weaknesses),
        cavity=design.masonry == "cavity",
    )
    if not all(weakness.detailing for weakness in weaknesses):
        for check in element.checks:
            yield order.model_copy(update={"check": _on_masonry(check, design.masonry, rural=table is not None)})
    if any(weakness.detailing for weakness in weaknesses) or not element.checks:
        yield order.model_copy(update={"detailing": table})


def _as_built(element: Element, weaknesses: list[Weakness], lowest: dict[str, Decimal], design_mm: Decimal) -> AsBuilt:
    assumed = [weakness.assumed_mm for weakness in weaknesses if weakness.assumed_mm is not None]
    fallback = min([*lowest.values(), *assumed], default=design_mm)
    faces = [lowest.get(face, fallback) for face in "ab"[: element.faces]]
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
    return check.model_copy(update={"inputs": check.inputs.model_copy(update={"masonry": masonry})})
