from django.conf import settings
from django.db import models

from inspection.common.models import Identified
from inspection.houses.models import HouseTemplate
from inspection.programmes.models import Project


class Upload(Identified):
    """A spreadsheet that was sent. It may hold ID numbers, so only its sender sees it."""

    project = models.ForeignKey(Project, models.PROTECT, related_name="uploads")
    uploaded_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="uploads")
    name = models.CharField(max_length=255)
    sha256 = models.CharField(max_length=64)
    file = models.FileField(max_length=200)
    # The kind of sheet, where the sender has had to say.
    kind = models.CharField(max_length=40, blank=True)
    template = models.ForeignKey(HouseTemplate, models.SET_NULL, null=True, blank=True, related_name="+")
    # For batches that name none.
    rulebook = models.CharField(max_length=64, blank=True)
    # By sheet and then by cell, what the sender has typed in its place.
    corrections = models.JSONField(default=dict, blank=True)
    # By a kind of record, the keys of headings to leave unread. Remembered, they could drop a later file's readings.
    skipped = models.JSONField(default=dict, blank=True)
    # What an import would do, or what it did: see `report`.
    report = models.JSONField(default=dict, blank=True)
    imported_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["-created_at", "id"]

    def __str__(self) -> str:
        return self.name


class Mapping(Identified):
    """What one user has said that a heading means. It is theirs alone, as it can leave a column out."""

    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="mappings")
    kind = models.CharField(max_length=40)
    heading = models.CharField(max_length=250)
    # Empty for a column that is not to be read.
    field = models.CharField(max_length=64, blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["user", "kind", "heading"], name="one_meaning_per_heading")]

    def __str__(self) -> str:
        return f"{self.heading} {self.field}"
