"""A house's stage. It is worked out from its lots, and cannot be typed. Long lists read the copy in `figures`."""

from django.db.models import Case, Exists, OuterRef, Q, QuerySet, Subquery, TextChoices, Value, When
from django.db.models.functions import TruncDate
from django.utils.translation import gettext_lazy as _

from acceptance.results import Status
from inspection.evidence.models import Record
from inspection.houses.models import House
from inspection.lots.models import SIGNED, Lot, LotBatch, State
from inspection.materials.models import Hold
from inspection.nonconformances.models import Nonconformance
from inspection.programmes.models import Member


class Stage(TextChoices):
    REGISTERED = "registered", _("No lot yet")
    NOT_STARTED = "not_started", _("Not started")
    UNDER_WAY = "under_way", _("Under way")
    FAILING = "failing", _("To be put right")
    SUBMITTED = "submitted", _("Awaiting acceptance")
    PROVISIONAL = "provisional", _("Provisionally accepted")
    ACCEPTED = "accepted", _("Accepted")


PAYABLE = Q(stage=Stage.ACCEPTED, paid=False)


def with_stages(houses: QuerySet[House]) -> QuerySet[House]:
    """Adds `stage`, `accepted_on`, and `is_recalled` for a house built with a batch that is recalled."""
    building = OuterRef("building_id")
    lots = Lot.objects.filter(building=building)
    failing = lots.filter(Q(state=State.SUSPENDED) | Q(verdict=Status.FAIL, way_out=None))
    unclosed = Nonconformance.objects.filter(lot__building=building, way=None)

    def all_are(*states: State) -> Q:
        # A wall in no lot has been accepted by nobody.
        return ~Q(Exists(lots.exclude(state__in=states))) & ~Q(
            Exists(Member.objects.filter(building=building, lots=None))
        )

    stage = Case(
        When(~Exists(lots), then=Value(Stage.REGISTERED)),
        When(Exists(failing) | Exists(unclosed), then=Value(Stage.FAILING)),
        When(all_are(State.ACCEPTED), then=Value(Stage.ACCEPTED)),
        When(all_are(*SIGNED), then=Value(Stage.PROVISIONAL)),
        When(all_are(*SIGNED, State.SUBMITTED), then=Value(Stage.SUBMITTED)),
        When(Exists(Record.objects.filter(lot__building=building)), then=Value(Stage.UNDER_WAY)),
        default=Value(Stage.NOT_STARTED),
    )
    last_accepted = lots.order_by("-acceptance__created_at").values(day=TruncDate("acceptance__created_at"))[:1]
    recalled = LotBatch.objects.filter(lot__building=building, batch__hold=Hold.RECALLED)
    staged = houses.annotate(stage=stage, is_recalled=Exists(recalled))
    return staged.annotate(accepted_on=Case(When(stage=Stage.ACCEPTED, then=Subquery(last_accepted))))
