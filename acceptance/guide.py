"""All that a tablet needs of the rulebook to guide the inspection of one lot or batch."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import get_args

from acceptance.checks.checklist import Checklist
from acceptance.checks.defects import no_serious_defect
from acceptance.dice import Place
from acceptance.documents.subjects import BatchDocument, Element, ElementKind, LotDocument, MaterialDesign
from acceptance.guidance import Limit, Need
from acceptance.guided_forms import Form, record_form
from acceptance.judging import batch_evidence, lot_evidence
from acceptance.plans import plan_needs
from acceptance.rulebook import Rulebook
from acceptance.rulebooks import get_rulebook


@dataclass
class Guide:
    forms: dict[str, Form]
    needs: list[Need]
    # Those that hold for any member, or for none.
    limits: list[Limit]
    # Further limits, kept once for all the members that share them. These two give a place in that list: by a
    # member's code, and by `kind/faces` for one that is added on the spot.
    profiles: list[list[Limit]] = field(default_factory=list)
    members: dict[str, int] = field(default_factory=dict)
    new_members: dict[str, int] = field(default_factory=dict)


def batch_guide(batch: BatchDocument) -> Guide:
    book, evidence = get_rulebook(batch.rulebook), batch_evidence(batch, [batch.design])
    return Guide(
        {kind: record_form(book, "batch", kind) for kind in book.record_kinds("batch")},
        [need for check in book.batch for need in check.needs(evidence)],
        [limit for check in book.batch for limit in check.limits(evidence)],
    )


def new_batch_guide(book: Rulebook) -> Guide:
    """For a delivery whose design is not known yet, so without the limits that depend on it."""
    design = MaterialDesign(grade=book.grades[0] if "grade" in book.required else None)
    batch = BatchDocument(rulebook=book.id, code="new", tonnes=Decimal(1), design=design)
    fixed = [c for c in book.batch if not (isinstance(c, Checklist) and c.measure and c.measure.depends_on_the_design)]
    evidence = batch_evidence(batch, [design])
    return replace(batch_guide(batch), limits=[limit for check in fixed for limit in check.limits(evidence)])


def lot_guide(lot: LotDocument, places: Sequence[Place]) -> Guide:
    book, evidence = get_rulebook(lot.rulebook), lot_evidence(lot)
    needs: list[Need] = []
    for check in book.lot:
        needs += [need for need in check.needs(evidence) if need not in needs]
    advisory = {need.kind for need in needs if need.advisory}
    # A serious defect weakens a member under any rulebook.
    kinds = dict.fromkeys([*book.record_kinds("lot"), "defect_survey"])
    # In the order that a crew goes round the building.
    position = {element.code: index for index, element in enumerate(lot.elements)}
    places = sorted(places, key=lambda place: (list(kinds).index(place.kind), position[place.element]))
    guide = Guide(
        {kind: record_form(book, "lot", kind) for kind in kinds},
        [*plan_needs(places, advisory), *needs],
        [no_serious_defect(), *(limit for check in book.lot for limit in check.limits(evidence))],
    )

    def profile_of(element: Element) -> int:
        own = [limit for check in book.lot for limit in check.member_limits(evidence, element)]
        if own not in guide.profiles:
            guide.profiles.append(own)
        return guide.profiles.index(own)

    guide.members = {element.code: profile_of(element) for element in lot.elements}
    guide.new_members = {
        f"{kind}/{faces}": profile_of(lot.elements[0].model_copy(update={"kind": kind, "faces": faces, "checks": []}))
        for kind in get_args(ElementKind)
        for faces in (1, 2)
    }
    return guide
