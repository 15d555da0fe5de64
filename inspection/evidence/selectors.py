from django.db.models import Q, QuerySet

from inspection.accounts.models import User
from inspection.evidence.models import VOID, Attachment, Record
from inspection.lots.models import Lot
from inspection.lots.selectors import batches_of, lots_of
from inspection.materials.models import Batch

CURRENT = Q(replaced_by=None) & ~Q(kind=VOID)


def current_records(subject: Lot | Batch) -> QuerySet[Record]:
    return subject.records.filter(CURRENT)


def records_of(user: User) -> QuerySet[Record]:
    visible = Record.objects.filter(Q(lot__in=lots_of(user)) | Q(batch__in=batches_of(user)))
    return visible.select_related("recorded_by", "replaced_by").prefetch_related("attachments")


def attachments_of(user: User) -> QuerySet[Attachment]:
    return Attachment.objects.filter(record__in=records_of(user))
