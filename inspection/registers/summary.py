"""The monthly summary by township, which is what an owner sends upward."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Any

from django import forms
from django.db.models import OuterRef, Subquery
from django.db.models.functions import Coalesce, TruncDate
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from inspection.evidence.models import Record
from inspection.registers.base import Filter, Register, Selection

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


@dataclass
class Line:
    month: str
    county: str
    township: str
    figures: dict[str, Decimal | int] = field(default_factory=lambda: dict.fromkeys(_FIGURES, 0))


def _month_field(**options: Any) -> forms.Field:
    widget = forms.DateInput({"type": "month", "placeholder": "2026-05"}, format="%Y-%m")
    return forms.DateField(input_formats=["%Y-%m"], widget=widget, **options)


def _counted(name: str, day: date | None, month: date, amount: Decimal | int = 1) -> Iterator[tuple[str, Any]]:
    if day and day.replace(day=1) <= month:
        yield f"all_{name}", amount
        if day.replace(day=1) == month:
            yield name, amount


def _lines(selection: Selection) -> list[Line]:
    month = selection.given.get("month") or timezone.localdate().replace(day=1)
    sums: dict[tuple[str, str], list[tuple[str, Any]]] = defaultdict(list)
    first_record = Record.objects.filter(lot__building=OuterRef("pk")).values(day=TruncDate("created_at"))[:1]
    houses: Any = selection.scope.houses().annotate(begun=Coalesce("started_on", Subquery(first_record)))
    fields = ("county", "township", "begun", "accepted_on", "paid", "paid_on", "subsidy_yuan")
    for county, township, begun, accepted_on, paid, paid_on, yuan in houses.values_list(*fields).iterator():
        # A payment with no date is in the running total, and in no month.
        day = paid_on or date.min if paid else None
        sums[county, township] += [
            ("houses", 1),
            *_counted("started", begun, month),
            *_counted("accepted", accepted_on, month),
            *_counted("paid", day, month),
            *_counted("yuan", day, month, yuan or 0),
        ]
    for target in selection.scope.targets():
        if target.due_on.replace(day=1) <= month:
            sums[target.county, target.township].append(("target", target.houses))
    lines, total = [], Line(f"{month:%Y-%m}", _("Total"), "")
    for place, amounts in sorted(sums.items()):
        lines.append(line := Line(total.month, *place))
        for name, amount in amounts:
            line.figures[name] += amount
            total.figures[name] += amount
    return [*lines, total]


SUMMARY = Register(
    "summary",
    lambda: _("Monthly summary"),
    _lines,
    {"month": Filter(gettext_lazy("Month"), lambda _month, _selection: bool, kind=_month_field)},
    derived={
        gettext_lazy("County"): lambda line: line.county,
        gettext_lazy("Township"): lambda line: line.township,
        gettext_lazy("Month"): lambda line: line.month,
        **{label: lambda line, name=name: line.figures[name] for name, label in _FIGURES.items()},
    },
    page_of=lambda line: None,
)
