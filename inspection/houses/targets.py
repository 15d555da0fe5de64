"""How many houses are to be done by when."""

from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from inspection.accounts.models import User
from inspection.common.errors import Refusal
from inspection.common.storing import save_valid
from inspection.houses.models import Target
from inspection.ledger import services as ledger
from inspection.ledger.models import Action
from inspection.programmes import access
from inspection.programmes.models import Project

_YEARS = range(2000, 2100)


def _said(target: Target) -> dict[str, Any]:
    return {name: getattr(target, name) for name in ("county", "township", "due_on", "houses")}


@transaction.atomic
def add_target(actor: User, *, project: Project, **fields: Any) -> Target:
    access.require(actor, project.id, access.MANAGE)
    target = save_valid(Target(project=project, **fields), unique="due_on")
    if target.township and not target.county:
        raise Refusal(_("Name the township's county too."), path="county")
    if target.due_on.year not in _YEARS:
        raise Refusal(_("Check the year."), path="due_on")
    ledger.write(actor, Action.CHANGED, project, {"target": [None, _said(target)]})
    return target


@transaction.atomic
def delete_target(actor: User, target: Target) -> None:
    access.require(actor, target.project_id, access.MANAGE)
    ledger.write(actor, Action.CHANGED, target.project, {"target": [_said(target), None]})
    target.delete()
