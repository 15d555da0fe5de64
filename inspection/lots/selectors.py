from django.db.models import Q, QuerySet

from inspection.accounts.models import User
from inspection.lots.models import Lot, LotBatch, Plan
from inspection.materials.models import Batch
from inspection.programmes.models import Building, Member
from inspection.programmes.selectors import projects_of
from inspection.signatures.models import SignOff


def lots_of(user: User) -> QuerySet[Lot]:
    return Lot.objects.filter(project__in=projects_of(user))


def batches_of(user: User) -> QuerySet[Batch]:
    """Also another project's batch that one of the user's lots was built from: it is that lot's evidence."""
    used = LotBatch.objects.filter(lot__project__in=projects_of(user)).values("batch")
    return Batch.objects.filter(Q(project__in=projects_of(user)) | Q(id__in=used))


def of_their_lots_and_batches(user: User) -> Q:
    return Q(lot__in=lots_of(user)) | Q(batch__in=batches_of(user))


def free_members(building: Building, rulebook: str, lot: Lot | None = None) -> QuerySet[Member]:
    """A member is in one lot of a rulebook. A second would be a way to leave bad readings behind."""
    others = building.lots.filter(rulebook=rulebook).exclude(id__in=[lot.id] if lot else [])
    return building.members.exclude(lots__in=others)


def sign_offs_of(user: User) -> QuerySet[SignOff]:
    return SignOff.objects.filter(project__in=projects_of(user)).select_related("actor")


def plans_of(user: User) -> QuerySet[Plan]:
    return Plan.objects.filter(lot__project__in=projects_of(user)).order_by("created_at", "id")
