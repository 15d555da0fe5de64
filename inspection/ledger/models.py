from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from inspection.common.digests import keyed_digest
from inspection.common.models import AppendOnly


class Action(models.TextChoices):
    CREATED = "created", _("Created")
    CHANGED = "changed", _("Changed")
    DELETED = "deleted", _("Deleted")
    RECORDED = "recorded", _("Recorded")
    CORRECTED = "corrected", _("Corrected a record")
    VOIDED = "voided", _("Voided a record")
    REQUESTED = "requested", _("Asked for a correction")
    UPLOADED = "uploaded", _("Uploaded a file")
    SYNCED = "synced", _("Sent from a tablet")
    WAIVED = "waived", _("Waived what a tablet left open")
    SAMPLED = "sampled", _("Recorded the custody of specimens")
    PLANNED = "planned", _("Drew the sampling plan")
    MOVED = "moved", _("Moved sampling points")
    JUDGED = "judged", _("Judged")
    FAILED = "failed", _("Judged to fail")
    RECALLED = "recalled", _("Recalled")
    RAISED = "raised", _("Raised a non-conformance")
    ASSIGNED = "assigned", _("Reassigned a non-conformance")
    SIGNED = "signed", _("Signed")
    WITHDREW = "withdrew", _("Withdrew a photograph")
    IMPORTED = "imported", _("Imported a spreadsheet")
    REVEALED = "revealed", _("Viewed the ID and phone number")
    EXPORTED = "exported", _("Exported householders' details")


class Chain(models.Model):
    """The end of one subject's entries. No entry holds a head, so a chain cut short cannot be given its old one."""

    subject_id = models.UUIDField(primary_key=True)
    subject_type = models.CharField(max_length=40)
    length = models.PositiveIntegerField(default=0)
    head = models.CharField(max_length=64, blank=True)
    # Set by every entry, and cleared by whatever keeps figures of the subject once it has caught up. It is not sealed.
    has_news = models.BooleanField(default=True)

    class Meta:
        indexes = [models.Index(fields=["subject_type"], condition=models.Q(has_news=True), name="chains_with_news")]

    def __str__(self) -> str:
        return f"{self.subject_type} {self.subject_id}"


class Entry(AppendOnly):
    """The subject is named and not linked, so that an entry outlives it."""

    subject_type = models.CharField(max_length=40)
    subject_id = models.UUIDField()
    number = models.PositiveIntegerField()
    # None is the system itself.
    actor = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    action = models.CharField(max_length=20, choices=Action)
    detail = models.JSONField(default=dict)
    # The rows and fields that it wrote, with a digest of each: see `covers`.
    covers = models.JSONField(default=list)
    at = models.DateTimeField(default=timezone.now)
    digest = models.CharField(max_length=64)

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["subject_id", "number"], name="entry_number_in_chain")]
        # The register of disclosures would otherwise read the whole ledger.
        indexes = [
            models.Index(fields=["action"], condition=models.Q(action=action.value), name=f"entries_{action}")
            for action in (Action.EXPORTED, Action.REVEALED)
        ]

    def __str__(self) -> str:
        return f"{self.subject_type} {self.action}"

    def digest_after(self, head: str) -> str:
        return keyed_digest(*self.digested_after(head))

    def digested_after(self, head: str) -> tuple[object, ...]:
        said = self.actor_id, self.action, self.detail, self.covers, self.at
        return "entry", head, self.subject_type, self.subject_id, self.number, *said

    def head(self) -> str:
        return keyed_digest("head", self.digest)
