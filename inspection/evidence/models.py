from django.conf import settings
from django.db import models
from django.db.models import Q

from inspection.common.models import AppendOnly, Identified
from inspection.lots.models import Lot
from inspection.materials.models import Batch

VOID = "void"


class Record(Identified, AppendOnly):
    """One record of the document format. A correction or a voiding is a new record that names the old one."""

    lot = models.ForeignKey(Lot, models.PROTECT, null=True, related_name="records")
    batch = models.ForeignKey(Batch, models.PROTECT, null=True, related_name="records")
    kind = models.CharField(max_length=40)
    data = models.JSONField()
    replaces = models.OneToOneField("self", models.PROTECT, null=True, related_name="replaced_by")
    reason = models.TextField(blank=True)
    recorded_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    # It arrived while the lot stood accepted, and is no part of what was signed then.
    late = models.BooleanField(default=False)

    class Meta:
        ordering = ["created_at", "id"]
        constraints = [
            models.CheckConstraint(condition=Q(lot=None) ^ Q(batch=None), name="record_has_one_subject"),
            models.CheckConstraint(condition=Q(replaces=None) | ~Q(reason=""), name="replacing_gives_a_reason"),
            models.CheckConstraint(condition=~Q(kind=VOID) | ~Q(replaces=None), name="voiding_names_a_record"),
        ]

    def __str__(self) -> str:
        return f"{self.kind} {self.id}"

    @property
    def subject(self) -> Lot | Batch:
        subject = self.lot or self.batch
        assert subject, "a constraint requires one"
        return subject

    @property
    def is_current(self) -> bool:
        return self.kind != VOID and not hasattr(self, "replaced_by")


class Attachment(Identified, AppendOnly):
    """The testing machine's file that one specimen's load was read from."""

    record = models.ForeignKey(Record, models.PROTECT, related_name="attachments")
    specimen = models.PositiveSmallIntegerField()
    name = models.CharField(max_length=255)
    sha256 = models.CharField(max_length=64)
    loads_digest = models.CharField(max_length=64)
    file = models.FileField(max_length=200)

    class Meta:
        ordering = ["specimen", "id"]
        constraints = [models.UniqueConstraint(fields=["record", "specimen"], name="one_file_per_specimen")]

    def __str__(self) -> str:
        return self.name
