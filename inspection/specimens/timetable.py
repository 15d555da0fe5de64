"""The schedule of a whole programme's specimens. Those cast on one day to one rule are timed once."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from datetime import date
from decimal import Decimal
from functools import cache
from typing import Any, NamedTuple
from uuid import UUID

from django.db.models import QuerySet
from django.db.models.functions import Coalesce
from django.utils import timezone

from acceptance.rulebooks import get_rulebook
from acceptance.schedule import Timing, timing
from acceptance.stages import Stage
from inspection.specimens.models import FINISHED, Sample, Temperature
from inspection.specimens.selectors import TIMINGS, with_subjects

_READ_AT_A_TIME = 500


class Casting(NamedTuple):
    """All that decides when a group is due."""

    subject_type: str
    rulebook: str
    stage: str
    cast_on: date
    project_id: UUID


class Awaited(NamedTuple):
    id: UUID
    lot_id: UUID | None
    batch_id: UUID | None
    stage: str
    when: Timing


def timings_of(castings: Collection[Casting]) -> dict[Casting, Timing]:
    rules = {each: _rule(each.subject_type, each.rulebook, each.stage) for each in castings}
    means: dict[UUID, dict[date, Decimal]] = defaultdict(dict)
    if maturing := [each for each, rule in rules.items() if rule.degree_days]:
        projects, first_day = {each.project_id for each in maturing}, min(each.cast_on for each in maturing)
        recorded = Temperature.objects.filter(project__in=projects, day__gte=first_day)
        for project, day, mean in recorded.values_list("project", "day", "mean_c"):
            means[project][day] = mean
    today = timezone.localdate()
    return {each: timing(rule, each.cast_on, today, means[each.project_id]) for each, rule in rules.items()}


@cache
def _rule(subject_type: str, rulebook: str, stage: str) -> Stage:
    checks = get_rulebook(rulebook).specimen_checks(subject_type)
    return next(check.stage for check in checks if check.stage.name == stage)


class Timetable(Sequence[tuple[Sample, Timing]]):
    """Samples that await a result, each with its timing, the most urgent first. Only those asked for are read whole."""

    def __init__(self, samples: QuerySet[Sample], statuses: Collection[str] = TIMINGS) -> None:
        of_its_subject = Coalesce("lot__rulebook", "batch__rulebook")
        read = samples.exclude(step__in=FINISHED).values_list(
            "id", "lot", "batch", of_its_subject, "stage", "cast_on", "project"
        )
        rows = [(pk, lot, batch, Casting("lot" if lot else "batch", *rest)) for pk, lot, batch, *rest in read]
        timings, urgency = timings_of({row[-1] for row in rows}), list(TIMINGS).index
        awaited = (Awaited(pk, lot, batch, casting.stage, timings[casting]) for pk, lot, batch, casting in rows)
        self.awaited = sorted(
            (each for each in awaited if each.when.status in statuses),
            key=lambda each: (urgency(each.when.status), each.when.due_on or date.max),
        )

    def __len__(self) -> int:
        return len(self.awaited)

    def __getitem__(self, part: int | slice) -> Any:
        if isinstance(part, int):
            return self[part : part + 1 or None][0]
        wanted = self.awaited[part]
        samples = with_subjects(Sample.objects.select_related("project")).in_bulk([each.id for each in wanted])
        return [(samples[each.id], each.when) for each in wanted]

    def __iter__(self) -> Iterator[tuple[Sample, Timing]]:
        for start in range(0, len(self), _READ_AT_A_TIME):
            yield from self[start : start + _READ_AT_A_TIME]
