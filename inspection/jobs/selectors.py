"""How the queue stands."""

from datetime import datetime, timedelta
from typing import Any

from django.db.models import Count, Min, Q, QuerySet
from django.utils import timezone

from inspection.jobs.models import Job

_STILL_FOR, _OVERDUE_BY = timedelta(minutes=2), timedelta(minutes=30)
_TOTALS = {"waiting": Count("id"), "failing": Count("id", filter=Q(failures__gt=0)), "oldest": Min("created_at")}


def _unfinished() -> QuerySet[Job]:
    return Job.objects.filter(finished_at=None)


def _seconds_since(moment: datetime | None) -> int:
    return max(0, int((timezone.now() - moment).total_seconds())) if moment else 0


def backlog() -> dict[str, int]:
    totals = _unfinished().aggregate(**_TOTALS)
    oldest = totals.pop("oldest")
    return {**totals, "oldest_seconds": _seconds_since(oldest)}


def backlog_by_kind() -> list[dict[str, Any]]:
    rows = _unfinished().values("kind").annotate(**_TOTALS).order_by("kind")
    return [{**row, "oldest_seconds": _seconds_since(row.get("oldest"))} for row in map(dict[str, Any], rows)]


def stuck_jobs() -> QuerySet[Job]:
    """A long queue that is moving is not stuck, until a job has waited very long for its turn."""
    now = timezone.now()
    is_moving = Job.objects.filter(finished_at__gt=now - _STILL_FOR).exists()
    return _unfinished().filter(due_at__lt=now - (_OVERDUE_BY if is_moving else _STILL_FOR)).order_by("due_at")


def failing_jobs() -> QuerySet[Job]:
    return _unfinished().filter(failures__gt=0).order_by("-failures", "created_at")


def given_up_jobs() -> QuerySet[Job]:
    return Job.objects.filter(finished_at__isnull=False, is_given_up=True).order_by("-finished_at")
