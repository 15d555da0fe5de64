from uuid import UUID

from django.db.models import Q, QuerySet
from django.db.models.functions import Length

from inspection.accounts.models import User
from inspection.common.prepared import Prepared
from inspection.lots.models import Lot
from inspection.programmes.selectors import projects_of
from inspection.rechecks.models import Recheck

UNSETTLED = Q(superseded_at=None, confirmation=None, is_excused=False)


def _with_signers(rechecks: QuerySet[Recheck]) -> QuerySet[Recheck]:
    return rechecks.select_related("member", "confirmation").defer("confirmation__content")


def rechecks_of(user: User) -> QuerySet[Recheck]:
    return _with_signers(Recheck.objects.filter(lot__project__in=projects_of(user)))


def in_force(rechecks: QuerySet[Recheck]) -> QuerySet[Recheck]:
    return rechecks.filter(superseded_at=None).order_by(Length("member__code"), "member__code", "method", "id")


def current_rechecks(lot: Lot) -> QuerySet[Recheck]:
    return _with_signers(in_force(lot.rechecks.all()))


@Prepared
def standing_rechecks(lot_id: UUID) -> QuerySet[Recheck]:
    return in_force(Recheck.objects.filter(lot=lot_id))


def rechecks_for(lot: Lot, item: str) -> list[Recheck]:
    return [recheck for recheck in current_rechecks(lot) if item in recheck.items]
