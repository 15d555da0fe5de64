from django.db.models import QuerySet

from inspection.accounts.models import User
from inspection.lots.models import Lot
from inspection.nonconformances.models import Nonconformance
from inspection.programmes.selectors import projects_of


def nonconformances_of(user: User) -> QuerySet[Nonconformance]:
    visible = Nonconformance.objects.filter(lot__project__in=projects_of(user))
    return visible.select_related("lot")


def unclosed(lot: Lot) -> QuerySet[Nonconformance]:
    return lot.nonconformances.filter(way=None)
