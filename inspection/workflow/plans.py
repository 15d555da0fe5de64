"""Draw a lot's sampling plan, and move its points."""

import secrets
from collections.abc import Collection
from dataclasses import replace
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from acceptance.dice import Place
from acceptance.json_text import jsonable
from acceptance.plans import draw_plan, extended
from inspection.accounts.models import User
from inspection.common.errors import Conflict, Refusal
from inspection.common.storing import locked
from inspection.ledger import services as ledger
from inspection.ledger.covers import cover
from inspection.ledger.models import Action
from inspection.lots.models import Lot, Plan
from inspection.programmes import access
from inspection.programmes.models import Member
from inspection.workflow.documents import parsed_lot
from inspection.workflow.judging import rejudge_lot
from inspection.workflow.on_file import members_by_code, plan_of


@transaction.atomic
def draw(actor: User, lot: Lot) -> Plan:
    """Once for each round. Asking again gives the same plan."""
    access.require(actor, lot.project_id, access.RECORD)
    lot = locked(lot)
    plan = drawn(actor, lot)
    rejudge_lot(lot)
    return plan


def drawn(actor: User, lot: Lot) -> Plan:
    if current := plan_of(lot):
        return current
    seed = secrets.token_hex(16)
    return _add(actor, Action.PLANNED, lot, seed=seed, revision=1, drawn=_places(lot, seed), moves=[])


def redraw(actor: User, lot: Lot, *, only_adding: bool = False) -> None:
    """After its members or design have changed. The seed stays, so that a change is no second throw of the dice."""
    if (plan := lot.current_plan()) is None:
        return
    places = _places(lot, plan.seed)
    if only_adding:
        places = jsonable(extended([Place(**place) for place in plan.drawn], [Place(**place) for place in places]))
    if places == plan.drawn:
        return
    renumbered = {number: places.index(old) + 1 for number, old in enumerate(plan.drawn, 1) if old in places}
    members = set(lot.member_codes())
    moves = [
        {**move, "number": renumbered[move["number"]]}
        for move in plan.latest_moves().values()
        if move["number"] in renumbered and move["to"]["element"] in members
    ]
    _add(actor, Action.PLANNED, lot, seed=plan.seed, revision=plan.revision + 1, drawn=places, moves=moves)


@transaction.atomic
def move_points(actor: User, plan: Plan, *, points: Collection[int], reason: str, **to: Any) -> Plan:
    """`to` holds whichever of `element`, `face`, `across_pct` and `up_pct` are to change."""
    access.require(actor, plan.lot.project_id, access.SUPERVISE)
    lot = locked(plan.lot)
    if lot.is_signed or plan != lot.current_plan():
        raise Conflict(_("This plan has been revised since, or its lot is accepted."))
    if not reason.strip():
        raise Refusal(_("Give the reason."), path="reason")
    places = dict(enumerate(plan.places(), 1))
    if not points or set(points) - places.keys():
        raise Refusal(_("Choose one or more points of the plan."), path="points")
    members = members_by_code(lot)
    to = {name: value for name, value in to.items() if value not in (None, "")}
    moves = [
        {
            "number": number,
            "to": jsonable(_moved(places[number], to, members)),
            "reason": reason.strip(),
            "by": actor.name,
        }
        for number in sorted(set(points))
    ]
    revised = {"seed": plan.seed, "revision": plan.revision + 1, "drawn": plan.drawn, "moves": plan.moves + moves}
    moved = _add(actor, Action.MOVED, lot, **revised)
    rejudge_lot(lot)
    return moved


def _moved(place: Place, to: dict[str, Any], members: dict[str, Member]) -> Place:
    moved = replace(place, **to)
    if (member := members.get(moved.element)) is None:
        raise Refusal(_("Choose a member of this lot."), path="element")
    if member.level != members[place.element].level:
        raise Refusal(_("A point stays on its floor."), path="element")
    if moved.face == "b" and member.faces == 1:
        raise Refusal(_("That member is overlaid on face A only."), path="face")
    if moved == place:
        raise Refusal(_("Say where the point goes."), path="element")
    return moved


def _places(lot: Lot, seed: str) -> list[dict[str, Any]]:
    return list(jsonable(draw_plan(parsed_lot(lot), seed, lot.reworked)))


def _add(actor: User, action: Action, lot: Lot, **fields: Any) -> Plan:
    plan = Plan.objects.create(lot=lot, round=lot.round, **fields)
    ledger.write(actor, action, lot, {"seed": plan.seed, "revision": plan.revision}, [cover(plan)])
    return plan
