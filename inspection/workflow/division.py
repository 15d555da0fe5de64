"""Divide a building's members into lots."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import count

from django.db import transaction
from django.utils.translation import gettext as _

from acceptance.division import propose_lots
from acceptance.documents.parsing import parse
from acceptance.documents.subjects import Element
from acceptance.rulebook import Rulebook
from inspection.accounts.models import User
from inspection.common.errors import Refusal
from inspection.lots.models import Lot
from inspection.lots.selectors import free_members
from inspection.materials.models import Batch
from inspection.programmes import access
from inspection.programmes.models import Building
from inspection.workflow.judging import lock_all
from inspection.workflow.lots import create_lot

MOST_LOTS = 200


@dataclass(frozen=True)
class Share:
    """One lot of a division."""

    code: str
    members: Sequence[str]
    rooms: int | None = None


def propose(building: Building, book: Rulebook, location: str | None = None) -> list[Share]:
    """For the members that are in no lot of this rulebook yet."""
    elements = [parse(Element, m.as_element()) for m in free_members(building, book.id).select_related("floor")]
    stem = building.code[:58]
    taken = set(building.project.lots.filter(code__startswith=stem).values_list("code", flat=True))
    codes = (code for number in count(1) if (code := f"{stem}-{number}") not in taken)
    return [Share(next(codes), lot.members, lot.rooms) for lot in propose_lots(book, elements, location)]


@transaction.atomic
def divide(
    actor: User,
    building: Building,
    *,
    rulebook: str,
    design: object,
    lots: Sequence[Share],
    batches: Collection[Batch] = (),
) -> list[Lot]:
    """All of the lots are made or none is. Each is held to the rulebook's rule, as any lot is."""
    access.require(actor, building.project_id, access.SET_UP)
    if not 0 < len(lots) <= MOST_LOTS:
        raise Refusal(_("Give from 1 to %(most)s lots.") % {"most": MOST_LOTS}, path="lots")
    lock_all(Batch.objects.filter(id__in=[batch.id for batch in batches]))
    members = {member.code: member for member in lock_all(building.members.all())}
    made = []
    for index, share in enumerate(lots):
        if unknown := [code for code in share.members if code not in members]:
            message = _("This building has no member “%(code)s”.") % {"code": unknown[0]}
            raise Refusal(message, path=f"lots[{index}].members")
        own = {**design, "rooms": share.rooms} if share.rooms is not None and isinstance(design, dict) else design
        chosen = [members[code] for code in share.members]
        try:
            made.append(
                create_lot(
                    actor,
                    building=building,
                    code=share.code,
                    rulebook=rulebook,
                    design=own,
                    members=chosen,
                    batches=batches,
                )
            )
        except Refusal as refusal:
            for error in refusal.errors:
                if error["path"] != "batches":
                    error["path"] = f"lots[{index}].{error['path'] or 'members'}"
            raise
    return made
