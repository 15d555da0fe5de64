"""Add a job in the transaction that causes it, and run it exactly as often as it takes to finish once."""

import logging
import threading
import traceback
from collections.abc import Callable, Iterable
from datetime import timedelta
from typing import Any
from uuid import UUID

from django.conf import settings
from django.db import transaction
from django.db.models import Count, Min, Q, QuerySet
from django.utils import timezone
from django.utils.module_loading import import_string

from inspection.jobs.models import Job

logger = logging.getLogger(__name__)

work_waiting = threading.Event()
_FIRST_RETRY_SECONDS, _LONGEST_RETRY_SECONDS = 5, 3600
_SENDING_LEASE, _MOST_SENDS = timedelta(minutes=2), 12


def enqueue(kind: str, each: Iterable[dict[str, Any]]) -> None:
    if Job.objects.bulk_create(Job(kind=kind, arguments=arguments) for arguments in each):
        transaction.on_commit(work_waiting.set)


def due_jobs() -> QuerySet[Job]:
    return Job.objects.filter(finished_at=None, due_at__lte=timezone.now()).order_by("due_at")


def run_job(job_id: UUID | str) -> None:
    """The work and its being done commit together, so a crash leaves the job waiting and a repeat finds nothing."""
    with transaction.atomic():
        job = due_jobs().select_for_update(skip_locked=True).filter(id=job_id).first()
        if job is None:
            return
        if job.kind not in settings.JOB_SENDERS:
            _attempt(job, transaction.atomic(import_string(settings.JOB_HANDLERS[job.kind])))
            return
        Job.objects.filter(id=job.id).update(due_at=timezone.now() + _SENDING_LEASE)
    # A slow mail server must not hold SQLite's write lock. A crash just here sends the message twice.
    _attempt(job, import_string(settings.JOB_SENDERS[job.kind]), most_tries=_MOST_SENDS)


def _attempt(job: Job, work: Callable[..., None], most_tries: int | None = None) -> None:
    try:
        work(**job.arguments)
        job.finished_at = timezone.now()
    except Exception:
        logger.exception("Job %s failed", job)
        delay = min(_FIRST_RETRY_SECONDS * 2**job.failures, _LONGEST_RETRY_SECONDS)
        job.due_at, job.sent_at = timezone.now() + timedelta(seconds=delay), None
        job.failures += 1
        job.last_error = traceback.format_exc()
        job.finished_at = timezone.now() if job.failures == most_tries else None
    job.save()


def run_due_jobs() -> None:
    # Calculations first: they do not wait for a mail server.
    for job_id, _kind in sorted(due_jobs().values_list("id", "kind"), key=lambda job: job[1] in settings.JOB_SENDERS):
        run_job(job_id)


def backlog() -> dict[str, int]:
    totals = Job.objects.filter(finished_at=None).aggregate(
        waiting=Count("id"), failing=Count("id", filter=Q(failures__gt=0)), oldest=Min("created_at")
    )
    oldest = totals.pop("oldest")
    return {**totals, "oldest_seconds": int((timezone.now() - oldest).total_seconds()) if oldest else 0}
