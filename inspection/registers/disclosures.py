"""Who has seen or taken away householders' details. Only a project's owners see its lines."""

from django.db.models import OuterRef, Q, Subquery
from django.db.models.functions import Coalesce
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from inspection.houses.privacy import projects_owned_by
from inspection.ledger.models import Action, Entry
from inspection.programmes.models import Building, Project
from inspection.registers.base import Register, Rows, Selection


def _entries(selection: Selection) -> Rows:
    owned = projects_owned_by(selection.user)
    exports = Q(action=Action.EXPORTED, subject_id__in=selection.scope.projects().filter(id__in=owned).values("id"))
    reveals = Q(
        action=Action.REVEALED, subject_id__in=selection.scope.buildings().filter(project__in=owned).values("id")
    )
    house, project = (
        Building.objects.filter(id=OuterRef("subject_id")),
        Project.objects.filter(id=OuterRef("subject_id")),
    )
    named = Entry.objects.filter(exports | reveals).annotate(
        name=Coalesce(Subquery(house.values("code")), Subquery(project.values("name")))
    )
    return named.select_related("actor").reverse()


DISCLOSURES = Register(
    "disclosures",
    lambda: _("Disclosures"),
    _entries,
    derived={
        gettext_lazy("Time"): lambda entry: timezone.make_naive(entry.at),
        gettext_lazy("Who"): lambda entry: entry.actor.name,
        gettext_lazy("What was done"): lambda entry: entry.get_action_display(),
        gettext_lazy("Houses"): lambda entry: f"{entry.name} {entry.detail.get('what', '')}".strip(),
        gettext_lazy("Total"): lambda entry: entry.detail.get("houses", 1),
        gettext_lazy("ID and phone numbers"): lambda entry: _("Masked") if entry.detail.get("masked") else _("Whole"),
    },
    page_of=lambda entry: None,
)
