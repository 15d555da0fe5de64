from django.db import models

from inspection.common.models import Identified


class Backup(Identified):
    """An archive that was written whole. `created_at` is the moment that it shows."""

    path = models.TextField()
    size = models.PositiveBigIntegerField()
    # How many things it should hold and does not, such as uploads that were already lost.
    problems = models.PositiveIntegerField(default=0)

    class Meta:
        ordering = ["-created_at", "id"]

    def __str__(self) -> str:
        return self.path
