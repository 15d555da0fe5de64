"""Add a job in the transaction that causes it, and run it exactly as often as it takes to finish once."""

import logging
import threading
import traceback
from collections.abc import Iterable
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
        try:
            with transaction.atomic():
                import_string(settings.JOB_HANDLERS[job.kind])(**job.arguments)
            job.finished_at = timezone.now()
        except Exception:
            logger.exception("Job %s failed", job)
            delay = min(_FIRST_RETRY_SECONDS * 2**job.failures, _LONGEST_RETRY_SECONDS)
            job.due_at, job.sent_at = timezone.now() + timedelta(seconds=delay), None
            job.failures += 1
            job.last_error = traceback.format_exc()
        job.save()


def run_due_jobs() -> None:
    for job_id in list(due_jobs().values_list("id", flat=True)):
        run_job(job_id)


def backlog() -> dict[str, int]:
    totals = Job.objects.filter(finished_at=None).aggregate(
        waiting=Count("id"), failing=Count("id", filter=Q(failures__gt=0)), oldest=Min("created_at")
    )
    oldest = totals.pop("oldest")
    return {**totals, "oldest_seconds": int((timezone.now() - oldest).total_seconds()) if oldest else 0}
