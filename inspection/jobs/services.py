"""Add a job in the transaction that causes it, and run it exactly as often as it takes to finish once."""

import logging
import threading
import time
import traceback
from collections.abc import Iterable
from datetime import datetime, timedelta
from typing import Any
from uuid import UUID

from django.conf import settings
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.module_loading import import_string

from inspection.common.bulk import insert
from inspection.jobs.models import Job, Rank

logger = logging.getLogger(__name__)

# One for each thread of this process that waits for jobs.
listeners: list[threading.Event] = []

_FIRST_RETRY_SECONDS, _LONGEST_RETRY_SECONDS = 5, 3600
# A handler's lease need only last until it has locked its row. A sender holds no lock.
_HANDLING_LEASE, _SENDING_LEASE = timedelta(seconds=10), timedelta(minutes=2)
_MOST_SENDS = 12
_KEPT_FOR, _KEPT_IF_GIVEN_UP, _PRUNED_AT_A_TIME = timedelta(days=3), timedelta(days=30), 500
_MOST_ERROR_CHARACTERS = 8_000
LOST_ITS_PROCESS = "The process that was running it died, was stopped, or lost the database."


def enqueue(kind: str, each: Iterable[dict[str, Any]]) -> None:
    rank = settings.JOB_RANKS.get(kind, Rank.BULK)
    if jobs := [Job(kind=kind, rank=int(rank), arguments=arguments) for arguments in each]:
        insert(jobs)
        transaction.on_commit(_announce)


def _announce() -> None:
    for listener in listeners:
        listener.set()


def due_jobs() -> QuerySet[Job]:
    return Job.objects.filter(finished_at=None, due_at__lte=timezone.now()).order_by("rank", "due_at")


def run_due_jobs() -> None:
    """Those that are due now, and not the ones that they add."""
    for job_id in list(due_jobs().values_list("id", flat=True)):
        run_job(job_id)


def run_job(job_id: UUID | str) -> None:
    run_first(due_jobs().filter(id=job_id))


def run_first(due: QuerySet[Job]) -> bool:
    """Take the first of these that no other process has. False if there is none."""
    # The claim commits before the work begins, so that a job that kills its process leaves a trace.
    with transaction.atomic():
        job = due.select_for_update(skip_locked=True).first()
        if job is None:
            return False
        if job.started_at:
            _note_failure(job, LOST_ITS_PROCESS, at=job.due_at)
            logger.error("Job %s lost its process", job, extra=_facts(job, "lost"))
            return True
        job.started_at = timezone.now()
        lease = _SENDING_LEASE if job.kind in settings.JOB_SENDERS else _HANDLING_LEASE
        Job.objects.filter(id=job.id).update(started_at=job.started_at, due_at=job.started_at + lease)
    _attempt(job, waited=job.started_at - job.due_at)
    return True


def _attempt(job: Job, waited: timedelta) -> None:
    began = time.perf_counter()

    def facts(outcome: str) -> dict[str, Any]:
        took = time.perf_counter() - began
        return _facts(job, outcome, waited_ms=round(waited.total_seconds() * 1000), duration_ms=round(took * 1000, 1))

    try:
        (_send if job.kind in settings.JOB_SENDERS else _handle)(job)
    except Exception:
        logger.exception("Job %s failed", job, extra=facts("failed"))
        _note_failure(job, traceback.format_exc(), at=timezone.now())
    else:
        logger.info("Job %s", job, extra=facts("finished"))


@transaction.atomic
def _handle(job: Job) -> None:
    """The work and its being done commit together, so a crash leaves the job waiting and a repeat finds nothing."""
    if job.kind not in settings.JOB_HANDLERS:
        raise LookupError(f"This version of Yanshou has no job of the kind {job.kind!r}.")
    if not _this_try(job).select_for_update().exists():
        raise TimeoutError("Its lease ran out before it could begin, so the next try has it.")
    import_string(settings.JOB_HANDLERS[job.kind])(**job.arguments)
    _finish(job)


def _send(job: Job) -> None:
    """A slow mail server must not hold SQLite's write lock. A crash between these lines sends the message twice."""
    import_string(settings.JOB_SENDERS[job.kind])(**job.arguments)
    _finish(job)


def _this_try(job: Job) -> QuerySet[Job]:
    """Empty once another process has found the lease run out."""
    return Job.objects.filter(id=job.id, started_at=job.started_at)


def _finish(job: Job) -> None:
    Job.objects.filter(id=job.id).update(started_at=None, finished_at=timezone.now(), is_given_up=False)


def _note_failure(job: Job, error: str, at: datetime) -> None:
    delay = min(_FIRST_RETRY_SECONDS * 2**job.failures, _LONGEST_RETRY_SECONDS)
    gives_up = job.kind in settings.JOB_SENDERS and job.failures + 1 >= _MOST_SENDS
    # An error may quote anything, and PostgreSQL stores neither a NUL nor half a surrogate pair.
    storable = error[-_MOST_ERROR_CHARACTERS:].replace("\0", "\\0").encode(errors="backslashreplace").decode()
    _this_try(job).update(
        started_at=None,
        due_at=at + timedelta(seconds=delay),
        failures=job.failures + 1,
        last_error=storable,
        is_given_up=gives_up,
        finished_at=timezone.now() if gives_up else None,
    )


def _facts(job: Job, outcome: str, **more: float) -> dict[str, Any]:
    said = {"event": "job", "job": str(job.id), "kind": job.kind, "try": job.failures + 1, "outcome": outcome}
    return {"facts": said | more}


def try_now(jobs: QuerySet[Job]) -> int:
    """Those of them that are waiting after a failure, or were given up. Returns how many."""
    resting = jobs.filter(finished_at=None, started_at=None, failures__gt=0) | jobs.filter(is_given_up=True)
    count = resting.update(due_at=timezone.now(), finished_at=None, is_given_up=False)
    transaction.on_commit(_announce)
    return count


def prune() -> None:
    now = timezone.now()
    old = Job.objects.filter(finished_at__lt=now - _KEPT_FOR)
    old = old.exclude(is_given_up=True, finished_at__gte=now - _KEPT_IF_GIVEN_UP)
    if ids := list(old.values_list("id", flat=True)[:_PRUNED_AT_A_TIME]):
        old.filter(id__in=ids).delete()
