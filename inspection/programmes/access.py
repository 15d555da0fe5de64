"""Who may do what on a project."""

from uuid import UUID

from django.utils.translation import gettext as _

from inspection.accounts.models import User
from inspection.common.errors import Forbidden
from inspection.programmes.models import Membership, Role

Roles = tuple[Role, ...]

SET_UP: Roles = (Role.CONTRACTOR, Role.SUPERVISOR, Role.DESIGNER, Role.OWNER)
RECORD: Roles = (Role.CONTRACTOR, Role.SUPERVISOR, Role.LABORATORY)
REGISTER_BATCHES: Roles = tuple(Role)
MANAGE: Roles = (Role.OWNER,)
SUBMIT: Roles = (Role.CONTRACTOR,)
SUPERVISE: Roles = (Role.SUPERVISOR,)
DESIGN: Roles = (Role.DESIGNER,)
TEST: Roles = (Role.LABORATORY,)
ON_SITE: Roles = (Role.CONTRACTOR, Role.SUPERVISOR)
INSPECT_AGAIN: Roles = (Role.SUPERVISOR, Role.DESIGNER, Role.OWNER)
EVERYONE: Roles = tuple(Role)


def role_of(user: User, project_id: UUID) -> str | None:
    return Membership.objects.filter(user=user, project_id=project_id).values_list("role", flat=True).first()


def require(user: User, project_id: UUID, roles: Roles, message: str = "") -> None:
    if role_of(user, project_id) not in roles:
        names = " / ".join(str(role.label) for role in roles)
        raise Forbidden(message or _("This needs one of these roles on the project: %(roles)s.") % {"roles": names})


def may_start_projects(user: User) -> bool:
    return user.is_administrator or user.memberships.filter(role=Role.OWNER).exists()
