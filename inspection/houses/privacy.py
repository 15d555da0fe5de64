"""ID and phone numbers. Only an owner sees them whole, and each time that one does is in the ledger."""

from collections.abc import Iterable, Mapping
from typing import Any
from uuid import UUID

from django.db import transaction

from inspection.accounts.models import User
from inspection.houses.models import House
from inspection.ledger import services as ledger
from inspection.ledger.models import Action
from inspection.programmes import access
from inspection.programmes.models import Project
from sheets.register import PERSONAL_NUMBER

PRIVATE = ("id_number", "phone")


def masked(number: str) -> str:
    """Never the date of birth, and no more than a third of the digits."""
    shown = min(len(number) // 3, 4)
    return "*" * (len(number) - shown) + number[len(number) - shown :]


def _masked_within(text: str) -> str:
    return PERSONAL_NUMBER.sub(lambda number: masked(number[0]), text)


MASKS = {**dict.fromkeys(PRIVATE, masked), "note": _masked_within}


def with_masks(values: Mapping[str, Any]) -> dict[str, Any]:
    return {**values, **{name: mask(value) for name, mask in MASKS.items() if (value := values.get(name))}}


def without_masks(given: Mapping[str, Any], house: House) -> dict[str, Any]:
    """A number that comes back as it was shown stays as it is."""
    whole = {name: getattr(house, name) for name in PRIVATE if given.get(name) == masked(getattr(house, name))}
    if isinstance(note := given.get("note"), str):
        for number in PERSONAL_NUMBER.findall(house.note):
            whole["note"] = note = note.replace(masked(number), number, 1)
    return whole


def projects_owned_by(user: User) -> set[UUID]:
    return set(user.memberships.filter(role__in=access.MANAGE).values_list("project_id", flat=True))


@transaction.atomic
def reveal(actor: User, house: House) -> dict[str, str]:
    access.require(actor, house.building.project_id, access.MANAGE)
    ledger.write(actor, Action.REVEALED, house.building)
    return {name: getattr(house, name) for name in PRIVATE}


@transaction.atomic
def log_export(actor: User, houses_by_project: Iterable[tuple[UUID, int]], what: str) -> set[UUID]:
    """Returns the projects whose numbers the export may hold whole."""
    owned, counts = projects_owned_by(actor), dict(houses_by_project)
    for project in Project.objects.filter(id__in=counts).order_by("id"):
        detail = {"what": what, "houses": counts[project.id], "masked": project.id not in owned}
        ledger.write(actor, Action.EXPORTED, project, detail)
    return owned & counts.keys()
