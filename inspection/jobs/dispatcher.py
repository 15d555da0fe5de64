"""The server's threads that do the chores, and run due jobs or wake the workers. No request ever waits for Redis."""

import logging
import threading
import time
from collections.abc import Callable
from functools import partial

from django.conf import settings
from django.db import close_old_connections
from django.db.models import Q
from django.utils.module_loading import import_string

from inspection.jobs.services import due_jobs, listeners
from inspection.jobs.tasks import wake_workers
from inspection.jobs.turns import LONGEST_REST_SECONDS, take_turns

logger = logging.getLogger(__name__)

SWEEP_SECONDS = 5


def start() -> None:
    if settings.REDIS_URL:
        _keep_doing("jobs", wake_workers, at_each_new_job=True)
    else:
        # Apart, so that a re-check never waits for a mail server.
        is_sender = Q(kind__in=settings.JOB_SENDERS)
        _keep_doing("jobs", partial(run_here, ~is_sender), at_each_new_job=True)
        _keep_doing("senders", partial(run_here, is_sender), at_each_new_job=True)
    _keep_doing("chores", do_chores, at_each_new_job=False)


def run_here(which: Q) -> None:
    # Looking takes no lock, and claiming does.
    if due_jobs().filter(which).exists():
        for _turn in take_turns(lambda: due_jobs().filter(which)):
            pass


def do_chores() -> bool:
    """True if one of them has more to do."""
    has_more = False
    for chore in settings.JOB_CHORES:
        try:
            has_more |= import_string(chore)() is True
        except Exception as error:
            logger.warning("The chore %s failed, and will be tried again: %r", chore, error)
    return has_more


def _keep_doing(name: str, duty: Callable[[], bool | None], *, at_each_new_job: bool) -> None:
    woken = threading.Event()
    if at_each_new_job:
        listeners.append(woken)

    def repeat() -> None:
        while True:
            woken.clear()
            try:
                close_old_connections()
                has_more = duty()
            except Exception as error:
                logger.warning("Jobs are waiting, and will be tried again: %r", error)
                has_more = False
                # New jobs do not hurry it, or an outage would log a line for each.
                time.sleep(1)
            woken.wait(LONGEST_REST_SECONDS if has_more else SWEEP_SECONDS)

    threading.Thread(target=repeat, name=name, daemon=True).start()
