"""Services for programmes, projects and their teams."""

from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from inspection.accounts.models import User
from inspection.common.errors import Conflict, Forbidden, Refusal
from inspection.common.storing import apply_changes, locked, save_valid
from inspection.ledger import services as ledger
from inspection.ledger.models import Action
from inspection.programmes import access
from inspection.programmes.models import Membership, Programme, Project, Role


def create_programme(actor: User, *, name: str, is_demo: bool = False) -> Programme:
    if not access.may_start_projects(actor):
        raise Forbidden(_("Only an administrator or an owner may start a programme."))
    return save_valid(Programme(name=name, created_by=actor, is_demo=is_demo), unique="name")


def update_programme(actor: User, programme: Programme, **fields: Any) -> Programme:
    _require_charge_of(actor, programme)
    apply_changes(programme, fields)
    return save_valid(programme, unique="name")


def _require_charge_of(actor: User, programme: Programme) -> None:
    owns = actor.memberships.filter(project__programme=programme, role=Role.OWNER).exists()
    if not owns and programme.created_by_id != actor.id:
        raise Forbidden(_("Only whoever started this programme, or an owner in it, may do this."))


@transaction.atomic
def create_project(actor: User, *, programme: Programme, name: str, location: str = "") -> Project:
    """Whoever creates a project is its first owner."""
    _require_charge_of(actor, programme)
    project = save_valid(Project(programme=programme, name=name, location=location), unique="name")
    Membership.objects.create(project=project, user=actor, role=Role.OWNER)
    ledger.write(actor, Action.CREATED, project)
    return project


@transaction.atomic
def update_project(actor: User, project: Project, **fields: Any) -> Project:
    access.require(actor, project.id, access.MANAGE)
    if changes := apply_changes(project, fields):
        ledger.write(actor, Action.CHANGED, save_valid(project, unique="name"), changes)
    return project


@transaction.atomic
def set_role(actor: User, *, project: Project, username: str, role: str) -> Membership:
    """Add a user to the team, or change their role."""
    access.require(actor, locked(project).id, access.MANAGE)
    user = User.objects.filter(username=username, is_active=True).first()
    if user is None:
        raise Refusal(
            _("There is no user “%(name)s”. An administrator can add one.") % {"name": username}, path="username"
        )
    membership = project.memberships.filter(user=user).first() or Membership(project=project, user=user)
    previous, membership.role = membership.role, role
    save_valid(membership, unique="role")
    _after_team_change(actor, project, user, previous, role)
    return membership


@transaction.atomic
def remove_from_team(actor: User, membership: Membership) -> None:
    access.require(actor, locked(membership.project).id, access.MANAGE)
    membership.delete()
    _after_team_change(actor, membership.project, membership.user, membership.role, "")


def _after_team_change(actor: User, project: Project, user: User, previous: str, role: str) -> None:
    if not project.memberships.filter(role=Role.OWNER).exists():
        raise Conflict(_("A project must keep at least one owner."))
    ledger.write(actor, Action.CHANGED, project, {"user": user.username, "role": [previous, role]})
