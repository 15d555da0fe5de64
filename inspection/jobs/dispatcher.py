"""The server's thread that runs due jobs, or hands them to Celery. No request ever waits for Redis."""

import logging
import threading
from datetime import timedelta

from django.conf import settings
from django.db import close_old_connections
from django.db.models import Q
from django.utils import timezone
from django.utils.module_loading import import_string

from inspection.jobs import tasks
from inspection.jobs.models import Job
from inspection.jobs.services import due_jobs, run_due_jobs, work_waiting

logger = logging.getLogger(__name__)

SWEEP_SECONDS = 5
PRESUMED_LOST_AFTER = timedelta(seconds=60)


def start() -> None:
    threading.Thread(target=_keep_sweeping, name="jobs", daemon=True).start()


def sweep() -> None:
    if not settings.REDIS_URL:
        run_due_jobs()
        return
    unsent = due_jobs().filter(Q(sent_at=None) | Q(sent_at__lt=timezone.now() - PRESUMED_LOST_AFTER))
    for job_id in list(unsent.values_list("id", flat=True)):
        # Marked first: a worker that found the row locked by this update would skip the job.
        Job.objects.filter(id=job_id).update(sent_at=timezone.now())
        try:
            tasks.run.delay(str(job_id))
        except Exception:
            Job.objects.filter(id=job_id).update(sent_at=None)
            raise


def _keep_sweeping() -> None:
    while True:
        work_waiting.clear()
        try:
            close_old_connections()
            sweep()
            for chore in settings.JOB_CHORES:
                import_string(chore)()
        except Exception as error:
            logger.warning("Jobs are waiting, and will be tried again: %r", error)
        work_waiting.wait(SWEEP_SECONDS)
