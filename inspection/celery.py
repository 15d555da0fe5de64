"""The Celery application. It carries job ids only: the jobs themselves are rows."""

import os

from celery import Celery
from django.conf import settings

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "inspection.settings")

app = Celery("yanshou", broker=settings.REDIS_URL or "memory://", include=["inspection.jobs.tasks"])
app.conf.update(
    task_default_queue=settings.JOB_QUEUE,
    task_ignore_result=True,
    # The sweep re-sends what is lost, so a send fails fast instead of waiting for Redis.
    task_publish_retry=False,
    broker_transport_options={"socket_connect_timeout": 2, "socket_timeout": 10},
    broker_connection_retry_on_startup=True,
    broker_connection_max_retries=None,
)
