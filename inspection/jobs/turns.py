"""Which job a process takes next."""

import time
from collections.abc import Callable, Iterator
from itertools import cycle

from django.db import connection
from django.db.models import QuerySet
from django.utils import timezone

from inspection.jobs.models import Job, Rank
from inspection.jobs.services import due_jobs, run_first

# A writer that waits for SQLite's lock asks again every 0.1 s, and has no place in any queue.
LONGEST_REST_SECONDS = 0.15
_newest_first = cycle([True, False])


def take_turns(due: Callable[[], QuerySet[Job]]) -> Iterator[None]:
    """Run a job at each step, until none is due.

    Awaited jobs are taken from both ends in turn: a fresh one passes a recall's thousands, and none waits for ever.
    """
    while True:
        began = time.monotonic()
        ran = next(_newest_first) and run_first(due().filter(rank=Rank.AWAITED).order_by("-due_at"))
        if not (ran or run_first(due())):
            return
        if connection.vendor == "sqlite":
            time.sleep(min((time.monotonic() - began) / 2, LONGEST_REST_SECONDS))
        yield


def due_for_one_of(processes: int) -> QuerySet[Job]:
    """Slow jobs leave one of a worker's processes free for re-checks."""
    slow = Job.objects.filter(finished_at=None, rank__gte=Rank.MESSAGE)
    running = slow.filter(due_at__gt=timezone.now(), started_at__isnull=False)
    is_last_free = processes > 1 and running.count() >= processes - 1
    return due_jobs().filter(rank__lt=Rank.MESSAGE) if is_last_free else due_jobs()
