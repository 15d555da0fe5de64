"""What a user can see. Nobody sees a project that they are not on, administrators included."""

from django.db.models import Q, QuerySet

from inspection.accounts.models import User
from inspection.programmes.models import Building, Floor, Member, Membership, Programme, Project


def projects_of(user: User) -> QuerySet[Project]:
    return Project.objects.filter(id__in=user.memberships.values("project"))


def programmes_of(user: User) -> QuerySet[Programme]:
    return Programme.objects.filter(Q(created_by=user) | Q(id__in=projects_of(user).values("programme")))


def memberships_of(user: User) -> QuerySet[Membership]:
    return Membership.objects.filter(project__in=projects_of(user)).select_related("user__organisation")


def buildings_of(user: User) -> QuerySet[Building]:
    return Building.objects.filter(project__in=projects_of(user))


def floors_of(user: User) -> QuerySet[Floor]:
    return Floor.objects.filter(building__project__in=projects_of(user))


def members_of(user: User) -> QuerySet[Member]:
    return Member.objects.filter(building__project__in=projects_of(user)).select_related("floor", "building")
