from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _

from inspection.common.models import AppendOnly, Identified
from inspection.materials.models import Batch, Judged
from inspection.programmes.models import Building, Member, Project


class State(models.TextChoices):
    OPEN = "open", _("Open")
    SUBMITTED = "submitted", _("Submitted")
    RETURNED = "returned", _("Returned")
    ACCEPTED = "accepted", _("Accepted")
    SUSPENDED = "suspended", _("Suspended")


class Lot(Judged):
    """The verdict is what the evidence says. The state is what people have signed."""

    project = models.ForeignKey(Project, models.PROTECT, related_name="lots")
    building = models.ForeignKey(Building, models.PROTECT, related_name="lots")
    members = models.ManyToManyField(Member, through="LotMember", related_name="lots")
    batches = models.ManyToManyField(Batch, through="LotBatch", related_name="lots")
    state = models.CharField(max_length=20, choices=State, default=State.OPEN)
    # A digest of the document and rulebook last judged. A signature names the version that it is for.
    version = models.CharField(max_length=64, blank=True)

    class Meta:
        ordering = ["code", "id"]
        constraints = [
            models.UniqueConstraint(fields=["project", "code"], name="lot_code_in_project"),
            models.CheckConstraint(
                condition=~models.Q(state="accepted") | models.Q(verdict="pass"), name="accepted_lots_pass"
            ),
        ]


class LotMember(models.Model):
    lot = models.ForeignKey(Lot, models.CASCADE, related_name="+")
    member = models.ForeignKey(Member, models.PROTECT, related_name="+")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["lot", "member"], name="member_once_in_lot")]

    def __str__(self) -> str:
        return f"{self.lot_id} {self.member_id}"


class LotBatch(models.Model):
    lot = models.ForeignKey(Lot, models.CASCADE, related_name="+")
    batch = models.ForeignKey(Batch, models.PROTECT, related_name="+")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["lot", "batch"], name="batch_once_in_lot")]

    def __str__(self) -> str:
        return f"{self.lot_id} {self.batch_id}"


class SignOff(Identified, AppendOnly):
    """A lot entering a state, with the document and result exactly as they stood."""

    lot = models.ForeignKey(Lot, models.PROTECT, related_name="sign_offs")
    state = models.CharField(max_length=20, choices=State)
    # None when the system suspends a lot.
    actor = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    comment = models.TextField(blank=True)
    version = models.CharField(max_length=64)
    document = models.JSONField()
    result = models.JSONField()

    class Meta:
        ordering = ["created_at", "id"]

    def __str__(self) -> str:
        return f"{self.lot_id} {self.state}"
