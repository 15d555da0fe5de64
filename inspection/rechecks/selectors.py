from django.db.models import Q, QuerySet
from django.db.models.functions import Length

from inspection.accounts.models import User
from inspection.lots.models import Lot
from inspection.programmes.selectors import projects_of
from inspection.rechecks.models import Recheck

UNSETTLED = Q(superseded_at=None, confirmation=None, is_excused=False)


def _with_signers(rechecks: QuerySet[Recheck]) -> QuerySet[Recheck]:
    return rechecks.select_related("member", "confirmation").defer("confirmation__content")


def rechecks_of(user: User) -> QuerySet[Recheck]:
    return _with_signers(Recheck.objects.filter(lot__project__in=projects_of(user)))


def current_rechecks(lot: Lot) -> QuerySet[Recheck]:
    current = _with_signers(lot.rechecks.filter(superseded_at=None))
    return current.order_by(Length("member__code"), "member__code", "method", "id")


def rechecks_for(lot: Lot, item: str) -> list[Recheck]:
    return [recheck for recheck in current_rechecks(lot) if item in recheck.items]
