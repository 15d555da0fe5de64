"""A site's daily mean temperatures, which same-condition specimens mature by."""

from collections.abc import Sequence
from datetime import date, timedelta

from django.db import transaction
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext as _

from acceptance.documents.fields import Number, Strict
from acceptance.documents.parsing import parse
from inspection.accounts.models import User
from inspection.common.errors import Refusal
from inspection.common.storing import save_valid
from inspection.ledger import services as ledger
from inspection.ledger.covers import cover
from inspection.ledger.models import Action
from inspection.lots.models import Lot
from inspection.materials.models import Batch
from inspection.programmes import access
from inspection.programmes.models import Project
from inspection.specimens.models import AT_THE_LABORATORY, Step, Temperature
from inspection.workflow.judging import lock_all, rejudge_batch, rejudge_lot
from inspection.workflow.maturity import SAME_CONDITION

MOST_DAYS = 366


class _Means(Strict):
    means_c: list[Number]


@transaction.atomic
def record_temperatures(actor: User, *, project: Project, day: date, means_c: Sequence[object]) -> list[Temperature]:
    """One mean for `day`, and one for each day after it."""
    access.require(actor, project.id, access.RECORD)
    if not 0 < len(means_c) <= MOST_DAYS:
        raise Refusal(_("Give from 1 to %(most)s temperatures.") % {"most": MOST_DAYS}, path="means_c")
    if (timezone.localdate() - day).days < len(means_c) - 1:
        raise Refusal(_("That would reach into the future."), path="day")
    last = day + timedelta(days=len(means_c) - 1)
    batches, lots = _matured_between(project, day, last)
    if (batches or lots) and project.temperatures.filter(day__range=(day, last)).exists():
        why = _("Specimens at the laboratory matured by these days, so only a supervisor may correct them.")
        access.require(actor, project.id, access.SUPERVISE, why)
    rows = []
    for index, mean in enumerate(parse(_Means, {"means_c": means_c}).means_c):
        row = Temperature(project=project, day=day + timedelta(days=index), mean_c=mean.normalize(), recorded_by=actor)
        try:
            rows.append(save_valid(row, unique="day"))
        except Refusal:
            message = _("%(value)s is not a daily mean from -50 to 50 ℃, to one decimal place.") % {"value": mean}
            raise Refusal(message, path=f"means_c[{index}]") from None
    ledger.write(actor, Action.RECORDED, project, {"temperatures": len(rows)}, map(cover, rows))
    for batch in batches:
        rejudge_batch(batch, with_lots=False)
    for lot in lots:
        lot.refresh_from_db()
        rejudge_lot(lot)
    return rows


def _matured_between(project: Project, first: date, last: date) -> tuple[list[Batch], list[Lot]]:
    """Locked: whatever has a result, or may be getting one now, that these days count towards."""
    reported = Q(custody__step=Step.TESTED, custody__created_at__date__gte=first) | Q(step__in=AT_THE_LABORATORY)
    samples = project.samples.filter(reported, stage=SAME_CONDITION, cast_on__lte=last)
    batches = lock_all(Batch.objects.filter(id__in=samples.values("batch")))
    built_from = Lot.objects.filter(batches__in=batches).values("id")
    return batches, lock_all(Lot.objects.filter(Q(id__in=samples.values("lot")) | Q(id__in=built_from)))
