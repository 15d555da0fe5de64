"""The registers of what waits on someone: non-conformances, specimens and re-checks."""

from django.db.models import Case, Q, When
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from acceptance.vocabulary import group_name, term
from calc.capacity import Outcome
from inspection.common.language import local
from inspection.nonconformances.models import Nonconformance
from inspection.rechecks.models import OUTCOMES, Recheck
from inspection.rechecks.selectors import UNSETTLED, rechecks_of
from inspection.registers.base import Filter, Register, Rows, Selection, equals, searching
from inspection.specimens.models import Sample
from inspection.specimens.selectors import TIMINGS
from inspection.specimens.timetable import Timetable


def _nonconformances(selection: Selection) -> Rows:
    listed = Nonconformance.objects.filter(lot__in=selection.scope.lots()).select_related(
        "lot__building", "lot__project"
    )
    return listed.defer("lot__result").order_by(Case(When(way=None, then=0), default=1), "due_on", "id")


def _standing(name: str, _selection: Selection) -> Q:
    unclosed = Q(way=None)
    return {"open": unclosed, "overdue": unclosed & Q(due_on__lt=timezone.localdate()), "closed": ~unclosed}[name]


def _rechecks(selection: Selection) -> Rows:
    current = rechecks_of(selection.user).filter(lot__in=selection.scope.lots(), superseded_at=None)
    urgency = Case(When(UNSETTLED, outcome=Outcome.INADEQUATE, then=0), When(UNSETTLED, then=1), default=2)
    return (
        current.select_related("lot__project").defer("lot__result").order_by(urgency, "lot__code", "member__code", "id")
    )


def _samples(selection: Selection) -> Rows:
    scope, status = selection.scope, selection.given.get("timing")
    samples = Sample.objects.filter(project__in=scope.project_ids)
    narrowed = samples.filter(scope.of_subjects()) if scope.is_narrower_than_projects() else samples
    return Timetable(narrowed, [status] if status else TIMINGS)


def _figure(recheck: Recheck, name: str) -> object:
    return (recheck.result or {}).get(name)


NONCONFORMANCES = Register(
    "nonconformances",
    lambda: _("Non-conformances"),
    _nonconformances,
    {
        "q": searching(gettext_lazy("Lot or building"), "lot__code", "lot__building__code", "lot__building__name"),
        "standing": Filter(
            gettext_lazy("State"),
            _standing,
            lambda: [("open", _("Not closed")), ("overdue", _("Overdue")), ("closed", _("Closed"))],
        ),
    },
    project_of=lambda each: each.lot.project,
    derived={
        gettext_lazy("Non-conformance"): str,
        gettext_lazy("Building"): lambda each: str(each.lot.building),
        gettext_lazy("Item inspected"): lambda each: local(each.title),
        gettext_lazy("Cause"): lambda each: each.get_cause_display(),
        gettext_lazy("What was found"): lambda each: "\n".join(map(local, each.findings)),
        gettext_lazy("Responsible party"): lambda each: each.get_responsible_display(),
        gettext_lazy("Raised on"): lambda each: timezone.localdate(each.created_at),
        gettext_lazy("Due on"): lambda each: each.due_on,
        gettext_lazy("State"): lambda each: _("Overdue") if each.is_overdue else each.get_progress_display(),
        gettext_lazy("Way out"): lambda each: each.get_way_display(),
    },
)
# Its rows are pairs of a sample and its timing.
SAMPLES = Register(
    "samples",
    lambda: _("Specimens awaiting a result"),
    _samples,
    {"timing": Filter(gettext_lazy("State"), None, TIMINGS.items)},
    project_of=lambda row: row[0].project,
    derived={
        gettext_lazy("Code"): lambda row: row[0].code,
        gettext_lazy("Lot or batch"): lambda row: row[0].subject.code,
        gettext_lazy("Item inspected"): lambda row: local(group_name(row[0].stage, row[0].property)),
        gettext_lazy("Cast on"): lambda row: row[0].cast_on,
        gettext_lazy("Test due on"): lambda row: row[1].due_on,
        gettext_lazy("State"): lambda row: TIMINGS[row[1].status],
        gettext_lazy("Custody"): lambda row: row[0].get_step_display(),
    },
)
RECHECKS = Register(
    "rechecks",
    lambda: _("Re-checks"),
    _rechecks,
    {
        "outcome": equals(
            gettext_lazy("Outcome"), "outcome", lambda: [(name, local(term(name))) for name, _n in OUTCOMES]
        )
    },
    project_of=lambda recheck: recheck.lot.project,
    derived={
        gettext_lazy("Lot"): lambda recheck: recheck.lot.code,
        gettext_lazy("Member"): lambda recheck: recheck.member.code,
        gettext_lazy("Method"): lambda recheck: recheck.method,
        gettext_lazy("Outcome"): lambda recheck: local(term(recheck.outcome)),
        gettext_lazy("As designed"): lambda recheck: _figure(recheck, "designed_capacity"),
        gettext_lazy("As built"): lambda recheck: _figure(recheck, "capacity"),
        gettext_lazy("Demand"): lambda recheck: _figure(recheck, "demand"),
        gettext_lazy("Unit"): lambda recheck: _figure(recheck, "unit"),
        gettext_lazy("Signed by the designer"): lambda recheck: recheck.confirmation and recheck.confirmation.name,
    },
)
