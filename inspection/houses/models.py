import re
from typing import Any

from django.conf import settings
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from inspection.common.models import Identified
from inspection.houses.figures import models as figures  # noqa: F401 (Django finds them through this)
from inspection.programmes.models import Building, Project
from sheets.register import HouseRow

# What the register says of a house, beside the code that its building holds.
FIELDS = tuple(name for name in HouseRow.model_fields if name != "code")
PLACES = ("county", "township", "village")
OF_A_HOUSE = (*PLACES, "contractor")
# What a register's structure says of the walls. The first that fits is taken.
_MASONRY_OF = {
    "brick_adobe": "(包砖|砖包|外砖).*土|brick.faced adobe",
    "": "土|石|窑|adobe|earth|stone",
    "cavity": "空斗|cavity",
    "block": "砌块|block",
    "brick": "砖|brick",
}


class HouseTemplate(Identified):
    """The walls and the lot that a house is given. They are copied, so a later change here leaves houses alone."""

    project = models.ForeignKey(Project, models.PROTECT, related_name="house_templates")
    name = models.CharField(_("Name"), max_length=100)
    rulebook = models.CharField(max_length=64)
    design = models.JSONField()
    # Elements of the document format.
    walls = models.JSONField()

    class Meta:
        ordering = ["created_at", "id"]
        constraints = [models.UniqueConstraint(fields=["project", "name"], name="template_name_in_project")]

    def __str__(self) -> str:
        return self.name


class House(models.Model):
    """A building's row in the register. It has the building's id and code."""

    building = models.OneToOneField(Building, models.PROTECT, primary_key=True, related_name="house")
    county = models.CharField(max_length=100, blank=True)
    township = models.CharField(max_length=100, blank=True)
    village = models.CharField(max_length=100, blank=True)
    householder = models.CharField(max_length=100, blank=True)
    id_number = models.CharField(max_length=18, blank=True)
    phone = models.CharField(max_length=100, blank=True)
    danger_grade = models.CharField(max_length=1, blank=True)
    structure = models.CharField(max_length=100, blank=True)
    masonry = models.CharField(max_length=20, blank=True)
    intensity = models.PositiveSmallIntegerField(null=True, blank=True)
    area_m2 = models.DecimalField(max_digits=10, decimal_places=4, null=True, blank=True)
    method = models.CharField(max_length=100, blank=True)
    contractor = models.CharField(max_length=100, blank=True)
    latitude = models.DecimalField(max_digits=9, decimal_places=7, null=True, blank=True)
    longitude = models.DecimalField(max_digits=10, decimal_places=7, null=True, blank=True)
    started_on = models.DateField(null=True, blank=True)
    subsidy_yuan = models.DecimalField(max_digits=11, decimal_places=2, null=True, blank=True)
    paid = models.BooleanField(default=False)
    paid_on = models.DateField(null=True, blank=True)
    note = models.TextField(blank=True)
    # Set until a job has given it this template's walls.
    awaits = models.ForeignKey(HouseTemplate, models.PROTECT, null=True, blank=True, related_name="awaiting")

    ledger_paths = {"building": "building"}

    class Meta:
        ordering = [*PLACES, "building__code", "building_id"]
        indexes = [models.Index(fields=PLACES, name="houses_by_place")]

    def __str__(self) -> str:
        return f"{self.code} {self.householder}".strip()

    @property
    def id(self) -> Any:
        return self.building_id

    @property
    def code(self) -> str:
        return self.building.code

    @property
    def project(self) -> Project:
        return self.building.project

    @property
    def place(self) -> str:
        return " ".join(filter(None, (self.county, self.township, self.village)))

    @property
    def design(self) -> dict[str, Any]:
        """What the register settles of a lot's design. `masonry` is empty for walls that no rulebook covers."""
        named = (kind for kind, words in _MASONRY_OF.items() if re.search(words, self.structure, re.I))
        masonry = self.masonry or (next(named, "") if self.structure else None)
        return {name: v for name, v in {"intensity": self.intensity, "masonry": masonry}.items() if v is not None}

    @property
    def entries(self) -> dict[str, Any]:
        """What the ledger covers. Blanks are left out, so that a new field leaves old digests as they were."""
        values = {name: getattr(self, name) for name in FIELDS}
        return {name: value for name, value in values.items() if value not in (None, "")}


class Phase(models.TextChoices):
    BEFORE = "before", _("Before the work")
    DURING = "during", _("During the work")
    AFTER = "after", _("After the work")


class HousePhoto(Identified):
    house = models.ForeignKey(House, models.PROTECT, related_name="photos")
    phase = models.CharField(_("Taken"), max_length=10, choices=Phase)
    name = models.CharField(max_length=255)
    media_type = models.CharField(max_length=40)
    sha256 = models.CharField(max_length=64, db_index=True)
    file = models.FileField(max_length=200)
    # The `latitude` and `longitude` that the camera wrote into it, if it did.
    position = models.JSONField(default=dict, blank=True)
    uploaded_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    # It was of the wrong house, say. It is no longer shown, and stays on file.
    is_withdrawn = models.BooleanField(default=False)

    ledger_paths = {"building": "house"}

    class Meta:
        ordering = ["created_at", "id"]

    def __str__(self) -> str:
        return self.name


class Target(Identified):
    """So many more houses are to be accepted by a day, in the project or in one of its counties or townships."""

    project = models.ForeignKey(Project, models.PROTECT, related_name="targets")
    county = models.CharField(_("County"), max_length=100, blank=True)
    township = models.CharField(_("Township"), max_length=100, blank=True)
    due_on = models.DateField(_("Due on"))
    houses = models.PositiveIntegerField(_("Houses"), validators=[MinValueValidator(1), MaxValueValidator(1_000_000)])

    class Meta:
        ordering = ["due_on", "county", "township", "id"]

    def __str__(self) -> str:
        return f"{self.due_on} {self.houses}"
