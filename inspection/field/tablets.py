"""Tablets that are signed in, and cutting one off."""

from django.db.models import Q, QuerySet

from inspection.accounts.models import Token, User
from inspection.accounts.services import live_tokens
from inspection.programmes import access
from inspection.programmes.models import Membership


def tablets_of(user: User) -> QuerySet[Token]:
    """Those that the user may revoke: their own, and their teams' where they are owner or supervisor."""
    tablets = live_tokens().filter(is_tablet=True).select_related("user")
    if user.is_administrator:
        return tablets
    led = user.memberships.filter(role__in=(*access.MANAGE, *access.SUPERVISE)).values("project")
    return tablets.filter(Q(user=user) | Q(user__in=Membership.objects.filter(project__in=led).values("user")))


def revoke(actor: User, tablet: Token) -> None:
    tablets_of(actor).filter(id=tablet.id).delete()
