import re
from enum import IntEnum

from django.db import models
from django.utils import timezone

from inspection.common.models import Identified


class Rank(IntEnum):
    # Somebody is at the wall, waiting for the answer.
    AWAITED = 0
    JUDGING = 1
    # From here on a job may take seconds.
    MESSAGE = 2
    BULK = 3


class Job(Identified):
    kind = models.CharField(max_length=40)
    arguments = models.JSONField()
    rank = models.PositiveSmallIntegerField(default=Rank.BULK.value)
    # While it is being run, this is when its lease ends.
    due_at = models.DateTimeField(default=timezone.now)
    # Set for the length of a try. A job that comes due with it still set has lost its process.
    started_at = models.DateTimeField(null=True)
    finished_at = models.DateTimeField(null=True)
    is_given_up = models.BooleanField(default=False)
    failures = models.PositiveIntegerField(default=0)
    last_error = models.TextField(blank=True)

    class Meta:
        indexes = [
            models.Index(fields=["rank", "due_at"], condition=models.Q(finished_at=None), name="jobs_in_turn"),
            models.Index(fields=["finished_at"], condition=models.Q(finished_at__isnull=False), name="finished_jobs"),
        ]

    def __str__(self) -> str:
        return f"{self.kind} {self.id}"

    @property
    def last_error_line(self) -> str:
        """The exception itself: what follows a traceback's last indented line."""
        return re.split(r"^  .*\n", self.last_error, flags=re.MULTILINE)[-1].strip()
