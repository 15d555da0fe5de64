"""The register of houses."""

from decimal import Decimal, InvalidOperation
from typing import Any

from django import forms
from django.db.models import Q, QuerySet, Value
from django.db.models.functions import Upper
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from inspection.houses.figures.models import Standing
from inspection.houses.figures.searching import may_match
from inspection.houses.models import House
from inspection.houses.privacy import projects_owned_by
from inspection.houses.stages import PAYABLE, Stage
from inspection.registers.base import Filter, Register, Selection, equals
from sheets.layouts import LAYOUTS
from sheets.register import DANGER_GRADES

_PAYMENT = {
    "payable": (gettext_lazy("Ready for payment"), PAYABLE),
    "paid": (gettext_lazy("Paid"), Q(paid=True)),
    "unpaid": (gettext_lazy("Not paid"), Q(paid=False)),
    "paid_early": (gettext_lazy("Paid, and not accepted"), Q(paid=True) & ~Q(stage=Stage.ACCEPTED)),
}
_STAGE_LABELS = dict(Stage.choices)
_MOST_DEGREES = 1000


class _BoxField(forms.CharField):
    """South, west, north and east. The first two edges are inside it, and the others are not."""

    def clean(self, value: Any) -> Any:
        if not (text := super().clean(value)):
            return None
        try:
            edges = [round(Decimal(part), 7) for part in text.split(",")]
            if len(edges) == 4 and all(abs(edge) < _MOST_DEGREES for edge in edges):
                return edges
        except InvalidOperation:
            pass
        raise forms.ValidationError(_("Give four numbers: south, west, north and east."))


def _search(text: str, selection: Selection) -> Q:
    """For anyone but an owner, a search by number would be a way to guess it."""
    by_number = Q(id_number=text.upper()) | Q(phone=text)
    owned = Q(project_id__in=projects_owned_by(selection.user))
    return Q(words__contains=Upper(Value(text))) | (by_number & owned)


def _standings(selection: Selection) -> QuerySet[Standing] | None:
    standings = selection.scope.standings()
    return None if standings is None else standings.filter(may_match(selection.given.get("q", "")))


def _within(box: list[Decimal], _selection: Selection) -> Q:
    return Q(latitude__gte=box[0], longitude__gte=box[1], latitude__lt=box[2], longitude__lt=box[3])


def _on_a_day(label: Any, lookup: str) -> Filter:
    return Filter(label, lambda day, _selection: Q(**{lookup: day}), kind=forms.DateField, is_offered=False)


def house_values(house: House) -> dict[str, Any]:
    return {"code": house.code, **house.entries}


HOUSES = Register(
    "houses",
    lambda: _("Houses"),
    lambda selection: selection.scope.houses(),
    {
        "q": Filter(gettext_lazy("Code, householder or village"), _search),
        "stage": equals(gettext_lazy("Stage"), "stage", lambda: Stage.choices),
        "danger_grade": equals(
            gettext_lazy("Danger grade"), "danger_grade", lambda: zip(DANGER_GRADES, DANGER_GRADES, strict=True)
        ),
        "payment": Filter(
            gettext_lazy("Subsidy"),
            lambda name, _selection: _PAYMENT[name][1],
            lambda: [(name, label) for name, (label, _condition) in _PAYMENT.items()],
        ),
        "recalled": Filter(
            gettext_lazy("Hit by a recall"),
            lambda _value, _selection: Q(is_recalled=True),
            lambda: [("yes", _("Yes"))],
            is_offered=False,
        ),
        "accepted_from": _on_a_day(gettext_lazy("Accepted from"), "accepted_on__gte"),
        "accepted_by": _on_a_day(gettext_lazy("Accepted by"), "accepted_on__lte"),
        "within": Filter(gettext_lazy("Position"), _within, kind=_BoxField, is_offered=False),
    },
    layout=LAYOUTS["houses"],
    values=house_values,
    project_of=lambda house: house.project,
    derived={
        gettext_lazy("Stage"): lambda house: _STAGE_LABELS[house.stage],
        gettext_lazy("Accepted on"): lambda house: house.accepted_on,
    },
    index=_standings,
)
