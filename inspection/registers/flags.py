"""The register of evidence that is worth a second look."""

from collections.abc import Iterator

from django.db.models import QuerySet
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from inspection.common.errors import Conflict
from inspection.flags.base import Kind
from inspection.flags.survey import MOST_BUILDINGS, flags_on
from inspection.houses.models import PLACES
from inspection.programmes.models import Building, Project
from inspection.registers.base import Filter, Register, Rows, Selection
from inspection.registers.scope import Scope
from sheets.cells.words import NOTHING


def _flags(selection: Selection) -> Rows:
    """A copy may lie anywhere, so the widest place around the scope that is small enough is searched."""
    scope = selection.scope
    everywhere = scope.only().projects().filter(programme__in=scope.projects().values("programme"))
    for around in _circles(scope, everywhere):
        if around.values("pk").order_by()[: MOST_BUILDINGS + 1].count() <= MOST_BUILDINGS:
            return flags_on(scope.buildings(), around, everywhere)
    message = _(
        "A second look takes up to %(most)s buildings at a time. Choose a smaller place on the dashboard first."
    )
    raise Conflict(message % {"most": MOST_BUILDINGS})


def _circles(scope: Scope, everywhere: QuerySet[Project]) -> Iterator[QuerySet[Building]]:
    """Each holds the whole scope. The widest is first."""
    yield Building.objects.filter(project__in=everywhere)
    if "building" in scope.within and (place := scope.houses().values(*PLACES).first()):
        scope = Scope(scope.user, {**scope.within, **{name: value or NOTHING for name, value in place.items()}})
    for depth in range(len(PLACES) + 1):
        yield scope.only("programme", "project", *PLACES[:depth]).buildings().filter(project__in=everywhere)
    yield scope.buildings()


FLAGS = Register(
    "flags",
    lambda: _("Second look"),
    _flags,
    {"kind": Filter(gettext_lazy("Kind"), lambda kind, _s: lambda flag: flag.kind == kind, lambda: Kind.choices)},
    project_of=lambda flag: flag.building.project,
    derived={
        gettext_lazy("Building"): lambda flag: str(flag.building),
        gettext_lazy("Kind"): lambda flag: flag.kind.label,
        gettext_lazy("Reason"): lambda flag: flag.reason,
    },
    page_of=lambda flag: getattr(flag.building, "house", flag.building),
)
