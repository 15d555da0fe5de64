from django.db import models


class SealKeyMark(models.Model):
    """One row, which tells the seal key from any other until the ledger has entries that can."""

    digest = models.CharField(max_length=64)

    def __str__(self) -> str:
        return self.digest
