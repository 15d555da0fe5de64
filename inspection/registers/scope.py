"""The part of a user's projects that a list or a figure is of."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any
from uuid import UUID

from django.db.models import F, Q, QuerySet

from inspection.accounts.models import User
from inspection.houses.figures.keeping import catch_up
from inspection.houses.figures.models import Standing
from inspection.houses.models import OF_A_HOUSE, House, Target
from inspection.houses.selectors import WORDS
from inspection.houses.stages import with_stages
from inspection.lots.models import Lot, LotBatch
from inspection.materials.models import Batch
from inspection.programmes.models import Building, Project
from inspection.programmes.selectors import projects_of
from sheets.cells.words import NOTHING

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

    @cached_property
    def project_ids(self) -> list[UUID]:
        """Given as values, they let the database choose an index."""
        return list(self.projects().values_list("id", flat=True))

    @cached_property
    def is_up_to_date(self) -> bool:
        """Whether the kept figures show all that has been done. Asking brings them up to date, if that is quick."""
        return catch_up()

    def places(self) -> dict[str, str]:
        """What it asks of a house, as that is stored."""
        return {name: "" if v == NOTHING else v for name, v in self.within.items() if name in OF_A_HOUSE}

    def _of_buildings(self, building: str, house: str) -> Q:
        places = (named(f"{house}{name}", self.within[name]) for name in OF_A_HOUSE if name in self.within)
        return Q(*places, **({building: self.within["building"]} if "building" in self.within else {}))

    def buildings(self) -> QuerySet[Building]:
        return Building.objects.filter(self._of_buildings("id", "house__"), project__in=self.project_ids)

    def houses(self) -> QuerySet[House]:
        """With their stages. Those are worked out afresh while the kept ones lag, since a subsidy is paid on them."""
        houses = House.objects.filter(self._of_buildings("pk", ""), building__project__in=self.project_ids)
        houses = houses.select_related("building__project").alias(project_id=F("building__project"))
        if not self.is_up_to_date:
            return with_stages(houses).alias(words=WORDS)
        kept = {name: F(f"standing__{name}") for name in ("stage", "accepted_on", "is_recalled")}
        return houses.filter(standing__isnull=False).annotate(**kept).alias(words=F("standing__words"))

    def standings(self) -> QuerySet[Standing] | None:
        """The same houses in the same order, in a table that is quicker to count and search, unless it lags."""
        if not self.is_up_to_date:
            return None
        one = {"pk": self.within["building"]} if "building" in self.within else {}
        return Standing.objects.filter(project_id__in=self.project_ids, **self.places(), **one)

    def lots(self) -> QuerySet[Lot]:
        return Lot.objects.filter(self._of_buildings("building", "building__house__"), project__in=self.project_ids)

    def batches(self) -> QuerySet[Batch]:
        """Of a place, those that were used there. Another project's are left to that project's lists."""
        batches = Batch.objects.filter(project__in=self.project_ids)
        used = LotBatch.objects.filter(lot__in=self.lots()).values("batch")
        return batches.filter(id__in=used) if self.is_narrower_than_projects() else batches

    def of_subjects(self) -> Q:
        return Q(lot__in=self.lots()) | Q(batch__in=self.batches())

    def targets(self) -> QuerySet[Target]:
        """Targets go down to townships, and no further."""
        if self.within.keys() & {"village", "contractor", "building"}:
            return Target.objects.none()
        places = (named(name, self.within[name]) for name in ("county", "township") if name in self.within)
        return Target.objects.filter(*places, project__in=self.project_ids)
