from django.db.models import QuerySet
from django.db.models.functions import Length

from inspection.accounts.models import User
from inspection.lots.models import Lot
from inspection.programmes.selectors import projects_of
from inspection.rechecks.models import Recheck


def rechecks_of(user: User) -> QuerySet[Recheck]:
    return Recheck.objects.filter(lot__project__in=projects_of(user)).select_related("member", "confirmed_by")


def current_rechecks(lot: Lot) -> QuerySet[Recheck]:
    current = lot.rechecks.filter(superseded_at=None).select_related("member", "confirmed_by")
    return current.order_by(Length("member__code"), "member__code", "method", "id")
