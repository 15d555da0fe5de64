import logging
import os
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, CommandParser

from inspection.celery import app
from inspection.operations.readiness import check_database


class Command(BaseCommand):
    help = "Run a Celery worker. It is needed only when REDIS_URL is set."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--processes", type=int, default=2)

    def handle(self, *args: Any, processes: int, **options: Any) -> None:
        if not settings.REDIS_URL:
            raise CommandError("REDIS_URL is not set, so the server runs the jobs itself.")
        if processes < 1:
            raise CommandError("--processes must be 1 or more.")
        check_database()
        logging.captureWarnings(True)
        # Windows cannot fork.
        pool, processes = ("solo", 1) if os.name == "nt" else ("prefork", processes)
        app.conf.worker_concurrency = processes
        alone = ["--without-mingle", "--without-gossip", "--without-heartbeat"]
        app.worker_main(["--quiet", "worker", f"--pool={pool}", *alone])
