"""What a register is, and the rows that a request selects from it."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import urlencode

from django import forms
from django.db.models import Model, Q, QuerySet
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from acceptance.documents.fields import quoted
from inspection.accounts.models import User
from inspection.common.errors import Conflict, Refusal
from inspection.programmes.models import Project
from inspection.registers.listing import Listing
from inspection.registers.scope import SCOPE_FILTERS, Scope
from sheets.columns import Layout

Rows = QuerySet[Any] | Sequence[Any]
Choices = Callable[[], Iterable[tuple[Any, Any]]]

SCOPE_LABELS = {
    "programme": gettext_lazy("Programme"),
    "project": gettext_lazy("Project"),
    "county": gettext_lazy("County"),
    "township": gettext_lazy("Township"),
    "village": gettext_lazy("Village"),
    "contractor": gettext_lazy("Contracting firm"),
    "building": gettext_lazy("Building"),
}
MOST_SORTED = 10_000
_IDS = ("programme", "project", "building")


@dataclass(frozen=True)
class Filter:
    label: Any
    # From its value and everything that was asked: a condition, or for rows in a list, a test of each.
    # None where the register's own `rows` sees to it.
    keeps: Callable[[Any, "Selection"], Q | Callable[[Any], bool]] | None
    choices: Choices | None = None
    kind: Callable[..., forms.Field] = forms.CharField
    # It has a box on the list's page. The others are reached by links.
    is_offered: bool = True

    def form_field(self) -> forms.Field:
        if self.choices:
            return forms.ChoiceField(label=self.label, choices=[("", _("All")), *self.choices()], required=False)
        return self.kind(label=self.label, required=False)


def equals(label: Any, path: str, choices: Choices) -> Filter:
    return Filter(label, lambda value, _selection: Q(**{path: value}), choices)


def searching(label: Any, *paths: str) -> Filter:
    return Filter(label, lambda text, _selection: any_contains(text, *paths))


def few_enough(rows: QuerySet[Any]) -> list[Any]:
    """The keys of the lots or buildings whose parts a page is to sort."""
    if len(keys := list(rows.order_by().values_list("pk", flat=True)[: MOST_SORTED + 1])) > MOST_SORTED:
        raise Conflict(_("There are too many to show. Search, choose a project or a place, or export them."))
    return keys


def any_contains(text: str, *paths: str) -> Q:
    return Q(*((f"{path}__icontains", text) for path in paths), _connector=Q.OR)


@dataclass(frozen=True)
class Register:
    name: str
    title: Callable[[], object]
    rows: Callable[["Selection"], Rows]
    filters: Mapping[str, Filter] = field(default_factory=dict)
    # The part of a row that imports back, if any does.
    layout: Layout | None = None
    values: Callable[[Any], dict[str, Any]] = dict
    project_of: Callable[[Any], Project] | None = None
    # Columns that are only written, by their headings.
    derived: Mapping[Any, Callable[[Any], Any]] = field(default_factory=dict)
    # What a row's line links to.
    page_of: Callable[[Any], Model | None] = lambda row: row
    # Rows with the same keys and order that take the same filters, where there is a quicker table to page through.
    index: Callable[["Selection"], QuerySet[Any] | None] = lambda selection: None


class Selection:
    """A misspelt filter is an error: ignored, it would answer with rows that were not asked for."""

    def __init__(self, user: User, register: Register, asked: Mapping[str, Any]) -> None:
        self.user, self.register = user, register
        self.form = forms.Form({name: asked[name] for name in asked})
        for name, label in SCOPE_LABELS.items():
            self.form.fields[name] = (forms.UUIDField if name in _IDS else forms.CharField)(label=label, required=False)
        self.form.fields |= {name: each.form_field() for name, each in register.filters.items()}
        if unknown := sorted(asked.keys() - {"page", "page_size", *self.form.fields}):
            raise Refusal(_("There is no such filter."), path=quoted(unknown[0]))
        for name, messages in self.form.errors.items():
            raise Refusal(*map(str, messages), path=name)
        self.given = {name: value for name, value in self.form.cleaned_data.items() if value not in (None, "")}
        self.scope = Scope(user, {name: value for name, value in self.given.items() if name in SCOPE_FILTERS})

    def boxes(self) -> list[forms.BoundField]:
        return [self.form[name] for name, each in self.register.filters.items() if each.is_offered]

    def kept(self) -> list[forms.BoundField]:
        """The filters that a search must carry along."""
        offered = {box.name for box in self.boxes()}
        return [self.form[name] for name in self.given if name not in offered]

    @property
    def query(self) -> str:
        """What was asked, to ask it again of an export."""
        return urlencode({name: self.form.data[name] for name in self.given})

    def rows(self) -> Rows:
        return self._filtered(self.register.rows(self))

    def listing(self) -> Rows | Listing:
        """The same rows, to be shown a page at a time."""
        rows, index = self.register.rows(self), self.register.index(self)
        if not isinstance(rows, QuerySet):
            return self._filtered(rows)
        return Listing(rows, self._filtered(rows if index is None else index))

    def _filtered(self, rows: Any) -> Any:
        for name, each in self.register.filters.items():
            if name in self.given and each.keeps:
                keeps = each.keeps(self.given[name], self)
                rows = rows.filter(keeps) if isinstance(keeps, Q) else list(filter(keeps, rows))
        return rows
