from django.db import models

from calc.capacity import Outcome
from inspection.common.models import Identified
from inspection.lots.models import Lot
from inspection.programmes.models import Member
from inspection.signatures.models import SignOff

PENDING = "pending"
OUTCOMES = [(name, name) for name in (PENDING, *(outcome.value for outcome in Outcome if outcome != Outcome.COMPUTED))]


class Recheck(Identified):
    """One member, one check, one state of the evidence. New evidence supersedes it and queues another."""

    lot = models.ForeignKey(Lot, models.PROTECT, related_name="rechecks")
    member = models.ForeignKey(Member, models.PROTECT, related_name="rechecks")
    method = models.CharField(max_length=64, blank=True)
    order = models.JSONField()
    order_digest = models.CharField(max_length=64)
    outcome = models.CharField(max_length=20, choices=OUTCOMES, default=PENDING)
    result = models.JSONField(null=True)
    finished_at = models.DateTimeField(null=True)
    superseded_at = models.DateTimeField(null=True)
    confirmation = models.ForeignKey(SignOff, models.PROTECT, null=True, related_name="+")
    # A laboratory's finding or further strengthening answers for all that called for it.
    is_excused = models.BooleanField(default=False)

    ledger_paths = {"lot": "lot"}

    class Meta:
        ordering = ["-created_at", "id"]
        constraints = [
            models.UniqueConstraint(
                fields=["lot", "order_digest"], condition=models.Q(superseded_at=None), name="one_current_recheck"
            ),
            models.CheckConstraint(
                condition=models.Q(confirmation=None) | models.Q(outcome="adequate"), name="only_adequate_is_confirmed"
            ),
        ]

    def __str__(self) -> str:
        return str(self.order["element"])

    @property
    def items(self) -> list[str]:
        return list(self.order["items"])
