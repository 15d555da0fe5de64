from datetime import datetime, timedelta

from django.conf import settings
from django.db import models

from inspection.common.models import Identified

KEPT_FOR = timedelta(days=7)


class Bundle(Identified):
    """The files of many houses, made by a job for the user who asked."""

    requested_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="bundles")
    title = models.CharField(max_length=200)
    house_ids = models.JSONField()
    # By each project's id, whether its ID and phone numbers are written whole.
    projects = models.JSONField()
    language = models.CharField(max_length=10)
    site_url = models.CharField(max_length=300)
    total = models.PositiveIntegerField()
    done = models.PositiveIntegerField(default=0)

    class Meta:
        ordering = ["-created_at", "id"]

    def __str__(self) -> str:
        return self.title

    @property
    def is_ready(self) -> bool:
        return self.done == self.total

    @property
    def expires_at(self) -> datetime:
        return self.created_at + KEPT_FOR
