from typing import Any

from django.conf import settings
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.db.models.functions import Length
from django.utils.translation import gettext_lazy as _

from acceptance.documents.subjects import HIGHEST_FLOOR, LOWEST_FLOOR
from inspection.common.models import Identified


class Programme(Identified):
    name = models.CharField(_("Name"), max_length=200)
    created_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    is_demo = models.BooleanField(default=False)

    class Meta:
        ordering = ["created_at", "id"]

    def __str__(self) -> str:
        return self.name


class Project(Identified):
    programme = models.ForeignKey(Programme, models.PROTECT, related_name="projects", verbose_name=_("Programme"))
    name = models.CharField(_("Name"), max_length=200)
    location = models.CharField(_("Location"), max_length=200, blank=True)

    class Meta:
        ordering = ["created_at", "id"]
        constraints = [models.UniqueConstraint(fields=["programme", "name"], name="project_name_in_programme")]

    def __str__(self) -> str:
        return self.name


class Role(models.TextChoices):
    CONTRACTOR = "contractor", _("Contractor")
    SUPERVISOR = "supervisor", _("Supervisor")
    DESIGNER = "designer", _("Designer")
    LABORATORY = "laboratory", _("Laboratory")
    OWNER = "owner", _("Owner")


class Membership(Identified):
    project = models.ForeignKey(Project, models.CASCADE, related_name="memberships")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="memberships")
    role = models.CharField(_("Role"), max_length=20, choices=Role)

    class Meta:
        ordering = ["created_at", "id"]
        constraints = [models.UniqueConstraint(fields=["project", "user"], name="one_role_per_project")]

    def __str__(self) -> str:
        return f"{self.username} {self.role}"

    @property
    def username(self) -> str:
        return self.user.username


class Building(Identified):
    project = models.ForeignKey(Project, models.PROTECT, related_name="buildings")
    code = models.CharField(_("Code"), max_length=64)
    name = models.CharField(_("Name"), max_length=200, blank=True)
    # When the finished work is next to be inspected. It is set when its first lot is accepted.
    inspect_by = models.DateField(null=True, blank=True, db_index=True)

    class Meta:
        ordering = ["code", "id"]
        constraints = [models.UniqueConstraint(fields=["project", "code"], name="building_code_in_project")]

    def __str__(self) -> str:
        return f"{self.code} {self.name}".strip()


class Floor(Identified):
    building = models.ForeignKey(Building, models.CASCADE, related_name="floors")
    level = models.SmallIntegerField(validators=[MinValueValidator(LOWEST_FLOOR), MaxValueValidator(HIGHEST_FLOOR)])

    class Meta:
        ordering = ["level", "id"]
        constraints = [models.UniqueConstraint(fields=["building", "level"], name="floor_level_in_building")]

    def __str__(self) -> str:
        return str(self.level)


class Member(Identified):
    """A wall, beam, column or slab: an `element` of the document format."""

    # Repeats the floor's building, so that the database can keep codes unique within it.
    building = models.ForeignKey(Building, models.PROTECT, related_name="members")
    floor = models.ForeignKey(Floor, models.PROTECT, related_name="members")
    code = models.CharField(max_length=64)
    kind = models.CharField(max_length=20, default="wall")
    area_m2 = models.DecimalField(max_digits=10, decimal_places=4)
    faces = models.PositiveSmallIntegerField()
    checks = models.JSONField(default=list, blank=True)

    ledger_paths = {"member": "id"}

    class Meta:
        # By length first, so that W2 comes before W10.
        ordering = ["floor__level", Length("code"), "code", "id"]
        constraints = [models.UniqueConstraint(fields=["building", "code"], name="member_code_in_building")]

    def __str__(self) -> str:
        return self.code

    @property
    def level(self) -> int:
        return self.floor.level

    def as_element(self) -> dict[str, Any]:
        return {
            "code": self.code,
            "kind": self.kind,
            "floor": self.level,
            "area_m2": float(self.area_m2),
            "faces": self.faces,
            "checks": self.checks,
        }
