"""Who may do what on a project."""

from uuid import UUID

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from inspection.accounts.models import User
from inspection.common.errors import Forbidden
from inspection.common.prepared import Prepared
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


@Prepared
def _roles(user_id: UUID, project_id: UUID) -> QuerySet[Membership, tuple[str]]:
    return Membership.objects.filter(user_id=user_id, project_id=project_id).order_by().values_list("role")


def role_of(user: User, project_id: UUID) -> str | None:
    return next((role for (role,) in _roles(user.id, project_id)), None)


def require(user: User, project_id: UUID, roles: Roles, message: str = "") -> None:
    if role_of(user, project_id) not in roles:
        names = " / ".join(str(role.label) for role in roles)
        raise Forbidden(message or _("This needs one of these roles on the project: %(roles)s.") % {"roles": names})


def may_start_projects(user: User) -> bool:
    return user.is_administrator or user.memberships.filter(role=Role.OWNER).exists()
