"""The part of a user's projects that a list or a figure is of."""

from dataclasses import dataclass, field, replace
from typing import Any

from django.db.models import Q, QuerySet

from inspection.accounts.models import User
from inspection.houses.models import PLACES, House, Target
from inspection.houses.selectors import houses_of
from inspection.lots.models import Lot, LotBatch
from inspection.materials.models import Batch
from inspection.programmes.models import Building, Project
from inspection.programmes.selectors import projects_of
from sheets.cells.words import NOTHING

OF_A_HOUSE = (*PLACES, "contractor")
SCOPE_FILTERS = ("programme", "project", *OF_A_HOUSE, "building")


def named(path: str, name: str) -> Q:
    """`NOTHING` stands for a blank, since an empty filter is no filter."""
    return Q(**{path: ""}) | Q(**{f"{path}__isnull": True}) if name == NOTHING else Q(**{path: name})


@dataclass(frozen=True)
class Scope:
    user: User
    # Some of `SCOPE_FILTERS`.
    within: dict[str, Any] = field(default_factory=dict)

    def only(self, *names: str) -> "Scope":
        return replace(self, within={name: value for name, value in self.within.items() if name in names})

    def projects(self) -> QuerySet[Project]:
        paths = {"programme": "programme", "project": "id", "building": "buildings"}
        return projects_of(self.user).filter(**{paths[name]: v for name, v in self.within.items() if name in paths})

    def is_narrower_than_projects(self) -> bool:
        return bool(self.within.keys() - {"programme", "project"})

    def _of_buildings(self, building: str, house: str) -> Q:
        places = (named(f"{house}{name}", self.within[name]) for name in OF_A_HOUSE if name in self.within)
        one = {f"{building}id": self.within["building"]} if "building" in self.within else {}
        return Q(*places, **one, **{f"{building}project__in": self.projects()})

    def buildings(self) -> QuerySet[Building]:
        return Building.objects.filter(self._of_buildings("", "house__"))

    def houses(self) -> QuerySet[House]:
        return houses_of(self.user).filter(self._of_buildings("building__", ""))

    def lots(self) -> QuerySet[Lot]:
        return Lot.objects.filter(self._of_buildings("building__", "building__house__"))

    def batches(self) -> QuerySet[Batch]:
        """Of a place, those that were used there. Another project's are left to that project's lists."""
        batches = Batch.objects.filter(project__in=self.projects())
        return batches.filter(id__in=self._batches_used()) if self.is_narrower_than_projects() else batches

    def _batches_used(self) -> QuerySet[LotBatch, Any]:
        return LotBatch.objects.filter(lot__in=self.lots()).values("batch")

    def of_subjects(self) -> Q:
        return Q(lot__in=self.lots()) | Q(batch__in=self.batches())

    def of_subjects_and_what_they_used(self) -> Q:
        return self.of_subjects() | Q(batch__in=self._batches_used())

    def targets(self) -> QuerySet[Target]:
        """Targets go down to townships, and no further."""
        if self.within.keys() & {"village", "contractor", "building"}:
            return Target.objects.none()
        places = (named(name, self.within[name]) for name in ("county", "township") if name in self.within)
        return Target.objects.filter(*places, project__in=self.projects())
