"""The Celery application. It carries only wake-ups: the jobs themselves are rows. docs/jobs.md gives the reasons."""

import os
from typing import Any

from celery import Celery
from celery.signals import setup_logging
from django.conf import settings
from kombu.transport.virtual import QoS

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "inspection.settings")

REDIS_TIMEOUTS: dict[str, Any] = {"socket_connect_timeout": 2, "socket_timeout": 10}
_LONGEST_TASK_SECONDS = 600

app = Celery("yanshou", broker=settings.REDIS_URL or "memory://", include=["inspection.jobs.tasks"])
app.conf.update(
    task_default_queue=settings.JOB_QUEUE,
    task_ignore_result=True,
    # Together: a worker holds no more wake-ups than it has processes, and leaves the rest to idle workers.
    task_acks_late=True,
    worker_prefetch_multiplier=1,
    worker_enable_prefetch_count_reduction=False,
    # The row decides when a job that killed its process is tried again.
    task_reject_on_worker_lost=False,
    task_time_limit=_LONGEST_TASK_SECONDS,
    # In KiB. It leaves room under 300 MB for the job that crosses it.
    worker_max_memory_per_child=220 * 1024,
    # The next sweep makes up for a lost wake-up, so a send fails fast instead of waiting for Redis.
    task_publish_retry=False,
    broker_transport_options={
        **REDIS_TIMEOUTS,
        "max_retries": 0,
        # An acknowledgement that cannot reach Redis keeps its slot, and a worker with none left never reconnects.
        "ack_emulation": False,
    },
    broker_connection_retry_on_startup=True,
    broker_connection_max_retries=None,
    # A job needs only the database.
    worker_cancel_long_running_tasks_on_connection_loss=False,
    worker_enable_remote_control=False,
    # Otherwise Celery reconnects to the database for every task. The task checks its connection instead.
    CELERY_DB_REUSE_MAX=1_000,
)
# Wake-ups are not worth handing back, and kombu dumps them to a file when Redis is not there to take them.
QoS.restore_at_shutdown = False


@setup_logging.connect
def _keep_djangos_logging(**_details: Any) -> None:
    """Celery leaves the handlers alone when anything listens to this signal."""
