from django.conf import settings
from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from inspection.common.models import AppendOnly, Identified
from inspection.lots.models import OfLotOrBatch, one_subject
from inspection.nonconformances.models import Nonconformance
from inspection.signatures.models import SignOff

VOID = "void"


class Record(OfLotOrBatch, AppendOnly):
    """One record of the document format. A correction or a voiding is a new record that names the old one."""

    kind = models.CharField(max_length=40)
    data = models.JSONField()
    replaces = models.OneToOneField("self", models.PROTECT, null=True, related_name="replaced_by")
    reason = models.TextField(blank=True)
    recorded_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    # It arrived while the lot stood accepted, and is no part of what was signed then.
    late = models.BooleanField(default=False)
    round = models.PositiveSmallIntegerField(default=1)
    # The supervisor's, where a correction needed it.
    approval = models.ForeignKey(SignOff, models.PROTECT, null=True, related_name="+")

    class Meta:
        ordering = ["created_at", "id"]
        constraints = [
            one_subject("record"),
            models.CheckConstraint(condition=Q(replaces=None) | ~Q(reason=""), name="replacing_gives_a_reason"),
            models.CheckConstraint(condition=~Q(kind=VOID) | ~Q(replaces=None), name="voiding_names_a_record"),
        ]

    def __str__(self) -> str:
        return f"{self.kind} {self.id}"

    @property
    def is_current(self) -> bool:
        return self.kind != VOID and not hasattr(self, "replaced_by") and not hasattr(self, "retirement")


class Retirement(Identified, AppendOnly):
    """Rework has taken away what the record describes. It stays on file, and no longer counts."""

    record = models.OneToOneField(Record, models.PROTECT, related_name="retirement")

    ledger_paths = {"lot": "record__lot"}

    def __str__(self) -> str:
        return str(self.record_id)


class Amendment(OfLotOrBatch):
    """A correction or voiding that waits for the supervisor. Approved, it becomes the record with the same id."""

    replaces = models.ForeignKey(Record, models.PROTECT, related_name="amendments")
    data = models.JSONField()
    reason = models.TextField()
    # Testing-machine files: the `specimen`, `name`, `sha256`, `loads_digest` and stored `file` of each.
    files = models.JSONField(default=list)
    requested_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    decision = models.ForeignKey(SignOff, models.PROTECT, null=True, related_name="+")

    class Meta:
        ordering = ["created_at", "id"]
        constraints = [one_subject("amendment")]

    def __str__(self) -> str:
        return str(_("Request for a correction"))


class Attachment(Identified, AppendOnly):
    """The testing machine's file that one specimen's load was read from."""

    record = models.ForeignKey(Record, models.PROTECT, related_name="attachments")
    specimen = models.PositiveSmallIntegerField()
    name = models.CharField(max_length=255)
    sha256 = models.CharField(max_length=64)
    loads_digest = models.CharField(max_length=64)
    file = models.FileField(max_length=200)

    ledger_paths = {"lot": "record__lot", "batch": "record__batch"}

    class Meta:
        ordering = ["specimen", "id"]
        constraints = [models.UniqueConstraint(fields=["record", "specimen"], name="one_file_per_specimen")]

    def __str__(self) -> str:
        return self.name


class Paper(OfLotOrBatch, AppendOnly):
    """A photograph or a PDF: of concealed works, a certificate, or a document of a way out."""

    nonconformance = models.ForeignKey(Nonconformance, models.PROTECT, null=True, blank=True, related_name="papers")
    # With none, it is of the whole lot or batch.
    element = models.CharField(max_length=64, blank=True)
    caption = models.CharField(max_length=200, blank=True)
    name = models.CharField(max_length=255)
    media_type = models.CharField(max_length=40)
    sha256 = models.CharField(max_length=64)
    file = models.FileField(max_length=200)
    round = models.PositiveSmallIntegerField(default=1)
    late = models.BooleanField(default=False)
    uploaded_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["created_at", "id"]
        constraints = [one_subject("paper")]

    def __str__(self) -> str:
        return self.name

    @property
    def is_photograph(self) -> bool:
        return self.media_type.startswith("image/")
