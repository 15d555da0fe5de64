from django.conf import settings
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from acceptance.stages import Stage
from inspection.common.models import AppendOnly, Identified
from inspection.lots.models import OfLotOrBatch, one_subject
from inspection.programmes.models import Project


class Step(models.TextChoices):
    CAST = "cast", _("Cast")
    WITNESSED = "witnessed", _("Witnessed and sealed")
    SENT = "sent", _("Sent to the laboratory")
    RECEIVED = "received", _("Received, seal intact")
    RECEIVED_UNSEALED = "received_unsealed", _("Received, seal broken")
    TESTED = "tested", _("Tested")
    WRITTEN_OFF = "written_off", _("Written off")


EXTREME_MEAN_C = 50
AT_THE_LABORATORY = (Step.RECEIVED, Step.RECEIVED_UNSEALED)
FINISHED = (Step.TESTED, Step.WRITTEN_OFF)


class Sample(OfLotOrBatch):
    """A group of three specimens, from casting until its result is recorded under the same code."""

    project = models.ForeignKey(Project, models.PROTECT, related_name="samples")
    code = models.CharField(max_length=20, unique=True)
    stage = models.CharField(max_length=20)
    property = models.CharField(max_length=40)
    cast_on = models.DateField(_("Cast on"))
    step = models.CharField(max_length=20, choices=Step, default=Step.CAST)
    # The supervisor saw it taken, and nobody has found its seal broken.
    is_witnessed = models.BooleanField(default=False)

    class Meta:
        ordering = ["cast_on", "created_at", "code"]
        constraints = [one_subject("sample")]

    def __str__(self) -> str:
        return self.code

    def rule(self) -> Stage:
        checks = self.subject.book.specimen_checks(self.subject.document_type)
        return next(check.stage for check in checks if check.stage.name == self.stage)


class Custody(Identified, AppendOnly):
    sample = models.ForeignKey(Sample, models.PROTECT, related_name="custody")
    step = models.CharField(max_length=20, choices=Step)
    actor = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    note = models.CharField(max_length=500, blank=True)

    ledger_paths = {"lot": "sample__lot", "batch": "sample__batch"}

    class Meta:
        ordering = ["created_at", "id"]

    def __str__(self) -> str:
        return f"{self.sample_id} {self.step}"


class Temperature(Identified, AppendOnly):
    """A day's mean on site. A later entry for the same day corrects it."""

    project = models.ForeignKey(Project, models.PROTECT, related_name="temperatures")
    day = models.DateField(_("Day"))
    mean_c = models.DecimalField(
        max_digits=3,
        decimal_places=1,
        validators=[MinValueValidator(-EXTREME_MEAN_C), MaxValueValidator(EXTREME_MEAN_C)],
    )
    recorded_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")

    ledger_paths = {"project": "project"}

    class Meta:
        ordering = ["day", "created_at", "id"]

    def __str__(self) -> str:
        return f"{self.day} {self.mean_c}"
