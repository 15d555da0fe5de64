"""What goes through Redis: wake-ups for the workers, and the time when one last answered."""

import logging
import time
from contextlib import suppress
from functools import cache, partial

from django.conf import settings
from django.db import Error, close_old_connections
from kombu.exceptions import OperationalError
from redis import Redis, RedisError
from redis.backoff import NoBackoff
from redis.retry import Retry

from inspection.celery import REDIS_TIMEOUTS, app
from inspection.jobs.services import due_jobs
from inspection.jobs.turns import due_for_one_of, take_turns

logger = logging.getLogger(__name__)

# Celery checks a process's memory, and obeys a request to stop, only between tasks.
_SECONDS_IN_A_TASK = 1
MOST_WAKE_UPS = 16
_ASK_AFTER_SECONDS, _SILENT_AFTER_SECONDS = 5, 30


@cache
def _redis() -> Redis:
    # The one retry replaces a connection from before Redis was restarted.
    return Redis.from_url(settings.REDIS_URL, retry=Retry(NoBackoff(), 1), **REDIS_TIMEOUTS)


def _answer_key() -> str:
    return f"{settings.JOB_QUEUE}:answered"


@app.task(name="yanshou.work")
def work() -> None:
    """Run due jobs for a while. It names no job, so it may be lost or delivered twice."""
    deadline = time.monotonic() + _SECONDS_IN_A_TASK
    close_old_connections()
    try:
        turns = take_turns(partial(due_for_one_of, app.conf.worker_concurrency or 1))
        has_more = any(time.monotonic() > deadline for _turn in turns)
        # Without Redis, the servers' sweeps start it all again.
        with suppress(RedisError, OperationalError):
            _redis().set(_answer_key(), "", ex=_SILENT_AFTER_SECONDS)
            if has_more:
                wake_workers()
    except Error as error:
        logger.warning("Jobs are waiting for the database: %r", error)


def wake_workers() -> None:
    """Top the queue up to a wake-up for each due job, or a few at most, however many processes do this."""
    wanted = due_jobs().order_by()[:MOST_WAKE_UPS].count()
    if not wanted and ((silence := seconds_since_a_worker_answered()) is None or silence >= _ASK_AFTER_SECONDS):
        wanted = 1
    for _each in range(wanted and wanted - _redis().llen(settings.JOB_QUEUE)):
        work.delay()


def seconds_since_a_worker_answered() -> int | None:
    """None if it is long ago. By Redis's own clock, so the machines need not agree."""
    left = _redis().ttl(_answer_key())
    return _SILENT_AFTER_SECONDS - left if left >= 0 else None
