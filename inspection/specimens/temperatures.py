from collections.abc import Sequence
from datetime import date, timedelta

from django.db import transaction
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
from inspection.programmes import access
from inspection.programmes.models import Project
from inspection.specimens.models import Temperature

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
    rows = []
    for index, mean in enumerate(parse(_Means, {"means_c": means_c}).means_c):
        row = Temperature(project=project, day=day + timedelta(days=index), mean_c=mean.normalize(), recorded_by=actor)
        try:
            rows.append(save_valid(row, unique="day"))
        except Refusal:
            message = _("%(value)s is not a daily mean from -50 to 50 ℃, to one decimal place.") % {"value": mean}
            raise Refusal(message, path=f"means_c[{index}]") from None
    ledger.write(actor, Action.RECORDED, project, {"temperatures": len(rows)}, map(cover, rows))
    return rows
