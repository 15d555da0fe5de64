from django.db import models
from django.utils import timezone

from inspection.common.models import Identified


class Job(Identified):
    kind = models.CharField(max_length=40)
    arguments = models.JSONField()
    due_at = models.DateTimeField(default=timezone.now)
    sent_at = models.DateTimeField(null=True)
    finished_at = models.DateTimeField(null=True)
    failures = models.PositiveIntegerField(default=0)
    last_error = models.TextField(blank=True)

    class Meta:
        indexes = [models.Index(fields=["due_at"], condition=models.Q(finished_at=None), name="unfinished_jobs")]

    def __str__(self) -> str:
        return f"{self.kind} {self.id}"
