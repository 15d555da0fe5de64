"""What waits on someone, and how much of it is late. It is kept by its dates, since lateness comes with no news."""

from collections import Counter
from datetime import date
from uuid import UUID

from django.utils import timezone

from inspection.dashboard.figure import Figure, figure
from inspection.houses.figures.measures import Measure, Sums, parts_of, under
from inspection.houses.figures.models import Share
from inspection.registers.follow_ups import NONCONFORMANCES, SAMPLES
from inspection.registers.scope import Scope
from inspection.registers.sums import batches_outside
from inspection.specimens.timetable import Casting, timings_of


def nonconformances(scope: Scope, sums: Sums) -> tuple[Figure, Figure]:
    """Those that are open, and those that are overdue."""
    due, today = dict(under(sums, Measure.UNCLOSED)), timezone.localdate()
    overdue = sum(count for day, count in due.items() if date.fromisoformat(day) < today)
    return (
        figure(scope, NONCONFORMANCES.name, sum(due.values()), standing="open"),
        figure(scope, NONCONFORMANCES.name, overdue, standing="overdue"),
    )


def specimens(scope: Scope, sums: Sums) -> tuple[Figure, Figure]:
    """Those that await a result, and those that are overdue."""
    awaited = Counter(dict(under(sums, Measure.AWAITED)))
    if scope.is_narrower_than_projects():
        batches = Share.objects.filter(pk__in=batches_outside(sums), project_id__in=scope.project_ids)
        for details in batches.values_list("details", flat=True):
            awaited.update(dict(under(details, Measure.AWAITED)))
    castings = {_casting(name): count for name, count in awaited.items()}
    overdue = sum(castings[each] for each, when in timings_of(castings).items() if when.status == "overdue")
    return figure(scope, SAMPLES.name, awaited.total()), figure(scope, SAMPLES.name, overdue, timing="overdue")


def _casting(counted_by: str) -> Casting:
    subject_type, rulebook, stage, cast_on, project = parts_of(counted_by, 5)
    return Casting(subject_type, rulebook, stage, date.fromisoformat(cast_on), UUID(project))
