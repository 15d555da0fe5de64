from uuid import UUID

from django.db.models import QuerySet

from inspection.accounts.models import User
from inspection.common.prepared import Prepared
from inspection.lots.models import Lot
from inspection.nonconformances.models import Nonconformance
from inspection.programmes.selectors import projects_of


def nonconformances_of(user: User) -> QuerySet[Nonconformance]:
    visible = Nonconformance.objects.filter(lot__project__in=projects_of(user))
    return visible.select_related("lot")


def unclosed(lot: Lot) -> QuerySet[Nonconformance]:
    return lot.nonconformances.filter(way=None)


@Prepared
def _on(lot_id: UUID) -> QuerySet[Nonconformance]:
    return Nonconformance.objects.filter(lot=lot_id)


def nonconformances_on(lot: Lot) -> list[Nonconformance]:
    found = _on(lot.id)
    for each in found:
        each.lot = lot
    return found
