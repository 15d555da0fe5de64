"""The monthly summary by township, which is what an owner sends upward."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from inspection.common.errors import Conflict
from inspection.houses.figures.measures import Measure, Sums, in_yuan, under
from inspection.registers.base import Filter, Register, Selection
from inspection.registers.sums import sums_by

_FIGURES = {
    "houses": gettext_lazy("Houses registered"),
    "target": gettext_lazy("Target to date"),
    "started": gettext_lazy("Started this month"),
    "all_started": gettext_lazy("Started to date"),
    "accepted": gettext_lazy("Accepted this month"),
    "all_accepted": gettext_lazy("Accepted to date"),
    "paid": gettext_lazy("Paid this month"),
    "all_paid": gettext_lazy("Paid to date"),
    "yuan": gettext_lazy("Paid this month (yuan)"),
    "all_yuan": gettext_lazy("Paid to date (yuan)"),
}
_MEASURES = {
    "started": Measure.STARTED_IN,
    "accepted": Measure.ACCEPTED_IN,
    "paid": Measure.PAID_IN,
    "yuan": Measure.FEN_IN,
}


@dataclass
class Line:
    month: str
    county: str
    township: str
    figures: dict[str, Decimal | int] = field(default_factory=lambda: dict.fromkeys(_FIGURES, 0))


def _month_field(**options: Any) -> forms.Field:
    widget = forms.DateInput({"type": "month", "placeholder": "2026-05"}, format="%Y-%m")
    return forms.DateField(input_formats=["%Y-%m"], widget=widget, **options)


def _counted(details: Sums, month: date) -> Iterator[tuple[str, Any]]:
    for name, measure in _MEASURES.items():
        for first_day, count in under(details, measure):
            amount = in_yuan(count) if measure == Measure.FEN_IN else count
            if date.fromisoformat(first_day) <= month:
                yield f"all_{name}", amount
            if date.fromisoformat(first_day) == month:
                yield name, amount


def _lines(selection: Selection) -> list[Line]:
    if not selection.scope.is_up_to_date:
        raise Conflict(_("The figures are being brought up to date. Look again in a minute."))
    month = selection.given.get("month") or timezone.localdate().replace(day=1)
    sums: dict[tuple[str, ...], list[tuple[str, Any]]] = defaultdict(list)
    for place, counts in sums_by(selection.scope, "county", "township").items():
        if houses := counts[Measure.HOUSES]:
            sums[place] = [("houses", houses), *_counted(counts, month)]
    for target in selection.scope.targets():
        if target.due_on.replace(day=1) <= month:
            sums[target.county, target.township].append(("target", target.houses))
    lines, total = [], Line(f"{month:%Y-%m}", _("Total"), "")
    for place, amounts in sorted(sums.items()):
        lines.append(line := Line(total.month, place[0], place[1]))
        for name, amount in amounts:
            line.figures[name] += amount
            total.figures[name] += amount
    return [*lines, total]


SUMMARY = Register(
    "summary",
    lambda: _("Monthly summary"),
    _lines,
    {"month": Filter(gettext_lazy("Month"), None, kind=_month_field)},
    derived={
        gettext_lazy("County"): lambda line: line.county,
        gettext_lazy("Township"): lambda line: line.township,
        gettext_lazy("Month"): lambda line: line.month,
        **{label: lambda line, name=name: line.figures[name] for name, label in _FIGURES.items()},
    },
    page_of=lambda line: None,
)
