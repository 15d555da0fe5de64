from django.conf import settings
from django.core.serializers.json import DjangoJSONEncoder
from django.db import models
from django.utils.translation import gettext_lazy as _

from inspection.common.models import AppendOnly


class Action(models.TextChoices):
    CREATED = "created", _("Created")
    CHANGED = "changed", _("Changed")
    DELETED = "deleted", _("Deleted")
    RECORDED = "recorded", _("Recorded")
    CORRECTED = "corrected", _("Corrected a record")
    VOIDED = "voided", _("Voided a record")
    FAILED = "failed", _("Judged to fail")
    CONFIRMED = "confirmed", _("Confirmed a re-check")
    SUBMITTED = "submitted", _("Submitted")
    RETURNED = "returned", _("Returned")
    ACCEPTED = "accepted", _("Accepted")
    SUSPENDED = "suspended", _("Suspended")


class Entry(AppendOnly):
    """The subject is named and not linked, so that an entry outlives it."""

    subject_type = models.CharField(max_length=40)
    subject_id = models.UUIDField(db_index=True)
    # None is the system itself.
    actor = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    action = models.CharField(max_length=20, choices=Action)
    detail = models.JSONField(default=dict, encoder=DjangoJSONEncoder)
    at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.subject_type} {self.action}"
