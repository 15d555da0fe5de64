from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _

from inspection.common.models import Identified
from inspection.programmes.models import Project


class Notice(Identified):
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="notices")
    # None in an administrator's notice about the installation.
    project = models.ForeignKey(Project, models.CASCADE, null=True, related_name="+")
    # In both languages.
    text = models.JSONField()
    # The lot, batch, non-conformance or job that it is about.
    subject_type = models.CharField(max_length=40)
    subject_id = models.UUIDField()
    is_read = models.BooleanField(default=False)

    class Meta:
        ordering = ["-created_at", "id"]
        indexes = [models.Index(fields=["user"], condition=models.Q(is_read=False), name="unread_notices")]

    def __str__(self) -> str:
        return str(self.text["en"])


class Webhook(Identified):
    """A WeCom or DingTalk group robot. Its URL holds its key, so it is never shown again."""

    project = models.OneToOneField(Project, models.CASCADE, related_name="webhook")
    url = models.CharField(_("Webhook URL"), max_length=500)
    secret = models.CharField(_("DingTalk signing secret"), max_length=200, blank=True)

    class Meta:
        ordering = ["created_at", "id"]

    def __str__(self) -> str:
        return self.url.partition("?")[0]
