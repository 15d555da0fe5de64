from django.db import models
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from inspection.common.models import Identified
from inspection.lots.models import Lot, Way
from inspection.programmes.models import Role
from inspection.signatures.models import SignOff

# The `item` of work that went past a hold point.
BATCH_HOLD, CONCEALED_HOLD = "hold.batch", "hold.concealed"
HOLDS = (BATCH_HOLD, CONCEALED_HOLD)


class Cause(models.TextChoices):
    FAILURE = "failure", _("A failed item")
    RECALL = "recall", _("A recalled batch")
    RECHECK = "recheck", _("An inadequate re-check")
    HOLD = "hold", _("Work past a hold point")
    RAISED = "raised", _("Raised by the supervisor")


class Progress(models.TextChoices):
    OPEN = "open", _("Unresolved")
    REWORKING = "reworking", _("Being reworked")
    CLOSED = "closed", _("Closed")


def _sign_off() -> "models.ForeignKey[SignOff | None, SignOff | None]":
    return models.ForeignKey(SignOff, models.PROTECT, null=True, blank=True, related_name="+")


class Nonconformance(Identified):
    """One item of one lot. Nothing but a way out closes it, whatever later evidence does to the verdict."""

    lot = models.ForeignKey(Lot, models.PROTECT, related_name="nonconformances")
    number = models.PositiveSmallIntegerField()
    round = models.PositiveSmallIntegerField()
    item = models.CharField(max_length=64)
    cause = models.CharField(max_length=20, choices=Cause)
    # Texts in both languages: the item's name, and each thing that was found, oldest first.
    title = models.JSONField()
    findings = models.JSONField()
    # See `acceptance.grounds`. They only grow while it is open.
    marks = models.JSONField()
    members = models.JSONField()
    responsible = models.CharField(_("Responsible party"), max_length=20, choices=Role, default=Role.CONTRACTOR)
    due_on = models.DateField(_("Due on"))
    progress = models.CharField(max_length=20, choices=Progress, default=Progress.OPEN)
    way = models.PositiveSmallIntegerField(choices=Way, null=True, blank=True)
    # The work that its way out answered for has since been reworked.
    superseded = models.BooleanField(default=False)
    rework = _sign_off()
    finding = _sign_off()
    plan = _sign_off()
    agreement = _sign_off()
    closure = _sign_off()

    ledger_paths = {"lot": "lot"}

    class Meta:
        ordering = ["created_at", "number", "id"]
        constraints = [
            models.UniqueConstraint(fields=["lot", "number"], name="nonconformance_number_in_lot"),
            models.UniqueConstraint(fields=["lot", "item"], condition=Q(way=None), name="one_unclosed_per_item"),
            models.CheckConstraint(
                condition=Q(progress="closed", way__isnull=False, closure__isnull=False)
                | (~Q(progress="closed") & Q(way=None)),
                name="closed_only_by_a_way_out",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.lot.code}-NC{self.number}"

    @property
    def is_overdue(self) -> bool:
        return self.way is None and self.due_on < timezone.localdate()

    @property
    def answers_for_the_work(self) -> bool:
        """It was closed with the work left as it is."""
        return self.way not in (None, Way.REWORK) and not self.superseded
