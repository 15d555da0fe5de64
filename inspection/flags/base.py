from collections.abc import Collection, Mapping
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple
from uuid import UUID

from django.db.models import QuerySet, TextChoices
from django.utils.translation import gettext_lazy as _

from calc.text import in_counting_order, listing
from inspection.common.language import local
from inspection.programmes.models import Building, Project

_MOST_NAMED = 5


class Kind(TextChoices):
    PHOTOGRAPH = "photograph", _("Same photograph")
    READINGS = "readings", _("Same readings")
    ON_THE_LIMIT = "limit", _("All on the limit")
    POSITION = "position", _("Far from the house")
    TONNAGE = "tonnage", _("More overlay than material")


class Finding(NamedTuple):
    building_id: UUID
    kind: Kind
    reason: str


@dataclass(frozen=True)
class Flag:
    building: Building
    kind: Kind
    reason: str


@dataclass(frozen=True)
class Ground:
    """The projects that can be seen, and the buildings that are searched, with their codes."""

    projects: QuerySet[Project]
    codes: Mapping[UUID, str]

    @property
    def buildings(self) -> list[UUID]:
        return list(self.codes)

    def others(self, building_id: UUID, among: Collection[UUID]) -> dict[str, object]:
        """How many other `houses` there are, and the `codes` of a few."""
        some = islice((self.codes.get(each, "") for each in among if each != building_id), _MOST_NAMED)
        return {"houses": len(among) - 1, "codes": local(listing(sorted(some, key=in_counting_order)))}
