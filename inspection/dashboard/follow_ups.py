"""What waits on someone, and how much of it is late. It is kept by its dates, since lateness comes with no news."""

from collections import Counter, defaultdict
from datetime import date
from decimal import Decimal
from functools import cache

from django.utils import timezone

from acceptance.rulebooks import get_rulebook
from acceptance.schedule import timing
from acceptance.stages import Stage
from inspection.dashboard.figure import Figure, figure
from inspection.houses.figures.measures import Measure, Sums, parts_of, under
from inspection.houses.figures.models import Share
from inspection.registers.follow_ups import NONCONFORMANCES, SAMPLES
from inspection.registers.scope import Scope
from inspection.registers.sums import batches_outside
from inspection.specimens.models import Temperature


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
    groups = []
    for name, count in awaited.items():
        subject, rulebook, stage, cast_on, project = parts_of(name, 5)
        groups.append((_rule(subject, rulebook, stage), date.fromisoformat(cast_on), project, count))
    means = _daily_means([(project, cast_on) for rule, cast_on, project, _count in groups if rule.degree_days])
    today = timezone.localdate()
    overdue = sum(n for rule, cast_on, at, n in groups if timing(rule, cast_on, today, means[at]).status == "overdue")
    return figure(scope, SAMPLES.name, awaited.total()), figure(scope, SAMPLES.name, overdue, timing="overdue")


@cache
def _rule(subject: str, rulebook: str, stage: str) -> Stage:
    return next(check.stage for check in get_rulebook(rulebook).specimen_checks(subject) if check.stage.name == stage)


def _daily_means(castings: list[tuple[str, date]]) -> dict[str, dict[date, Decimal]]:
    """By project, from the first day of casting on."""
    means: dict[str, dict[date, Decimal]] = defaultdict(dict)
    if castings:
        projects, days = zip(*castings, strict=True)
        recorded = Temperature.objects.filter(project__in=set(projects), day__gte=min(days))
        for project, day, mean in recorded.values_list("project", "day", "mean_c"):
            means[str(project)][day] = mean
    return means
