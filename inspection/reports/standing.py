"""Whether what a sign-off said is still so."""

from inspection.acts.batches import standing_assessment
from inspection.lots.models import Lot, Way
from inspection.materials.models import Batch, Hold
from inspection.nonconformances.models import Nonconformance
from inspection.programmes.models import Building
from inspection.rechecks.selectors import rechecks_for
from inspection.signatures.models import Deed, SignOff
from inspection.signatures.services import sign_offs_on
from inspection.workflow.roll_up import roll_up

_OWNERS: dict[str, type[Lot | Batch | Building]] = {"lot": Lot, "batch": Batch, "building": Building}


def owner_signed_in(sign_off: SignOff) -> Lot | Batch | Building | None:
    return _OWNERS[sign_off.owner_type].objects.filter(id=sign_off.owner_id).first()


def standing_sign_off(subject: Lot | Batch | Building | Nonconformance) -> SignOff | None:
    """The one whose form is the subject's record today."""
    if isinstance(subject, Lot):
        return subject.acceptance
    if isinstance(subject, Nonconformance):
        return subject.closure
    if isinstance(subject, Building):
        standing = roll_up(subject)
        return standing.building or standing.division
    return standing_assessment(subject)


def still_stands(sign_off: SignOff) -> bool:
    owner = owner_signed_in(sign_off)
    if isinstance(owner, Building):
        return roll_up(owner).stands(sign_off.id)
    if isinstance(owner, Batch):
        if sign_off.deed == Deed.RELEASE:
            return owner.hold == Hold.RELEASED and sign_offs_on(owner, Deed.RELEASE).last() == sign_off
        return standing_assessment(owner) == sign_off
    if owner is None:
        return False
    if closed := owner.nonconformances.filter(closure=sign_off).first():
        overtaken = owner.nonconformances.filter(item=closed.item, number__gt=closed.number).exists()
        unsigned = closed.way == Way.CONCESSION and not all(r.confirmation_id for r in rechecks_for(owner, closed.item))
        return not (closed.superseded or overtaken or unsigned)
    acceptance = owner.acceptance
    return bool(acceptance and (acceptance == sign_off or acceptance.content.get("follows") == str(sign_off.id)))
