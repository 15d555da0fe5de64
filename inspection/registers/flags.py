"""The register of evidence that is worth a second look."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from inspection.flags.base import Kind
from inspection.flags.survey import flags_on
from inspection.registers.base import Filter, Register, Rows, Selection


def _flags(selection: Selection) -> Rows:
    """A copy may lie anywhere in the programme, so all of it that the user can see is searched."""
    scope = selection.scope
    everywhere = scope.only().projects().filter(programme__in=scope.projects().values("programme"))
    return flags_on(scope.buildings(), everywhere)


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
