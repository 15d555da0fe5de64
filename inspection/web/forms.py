"""Forms generated from the document format. A field's name is its path in the document."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from acceptance.documents.fields import LONGEST_REMARKS
from acceptance.entry import Entry
from inspection.common.errors import Errors
from inspection.common.language import local

YES_NO = [("", "—"), ("true", gettext_lazy("Yes")), ("false", gettext_lazy("No"))]
# A tablet's decimal keypad has no minus key.
_MAY_BE_NEGATIVE = ("mean_temp_c", "value")
_MOST_SLOTS = 200


class DateInput(forms.DateInput):
    input_type = "date"

    def __init__(self) -> None:
        super().__init__(format="%Y-%m-%d")


def number_field(label: Any, *, required: bool = False, signed: bool = False, **options: Any) -> forms.Field:
    """Text, so that the format's own validation reads it, full-width digits and all."""
    attrs = {"autocomplete": "off", **({} if signed else {"inputmode": "decimal"})}
    return forms.CharField(label=label, required=required, widget=forms.TextInput(attrs), **options)


def yes_no_field(label: str, *, required: bool = False) -> forms.Field:
    return forms.TypedChoiceField(
        label=label, required=required, choices=YES_NO, coerce=lambda v: v == "true", empty_value=None
    )


def tick_boxes(label: Any, codes: Iterable[str], **options: Any) -> forms.Field:
    choices = [(code, code) for code in codes]
    return forms.MultipleChoiceField(label=label, choices=choices, widget=forms.CheckboxSelectMultiple, **options)


def remarks_field(label: Any, *, required: bool = True, **options: Any) -> forms.Field:
    widget = forms.Textarea({"rows": 2})
    return forms.CharField(label=label, required=required, max_length=LONGEST_REMARKS, widget=widget, **options)


@dataclass(frozen=True)
class Block:
    """What a template lays out together: one field, a run of numbers, or a table of rows."""

    shape: str
    label: str
    rows: list[list[forms.BoundField]]
    headings: Sequence[str] = ()
    help: str = ""


class Form(forms.Form):
    required_css_class = "required"

    def blocks(self) -> Iterator[Block]:
        return (Block("field", "", [[field]]) for field in self.visible_fields())

    def field_for(self, path: str) -> str | None:
        return next((name for name in (path, f"{path}[0]", path.partition("[")[0]) if name in self.fields), None)

    def add_refusal(self, errors: Errors) -> None:
        for error in errors:
            name = self.field_for(error["path"])
            self.add_error(name, error["message"])


class DocumentForm(Form):
    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self._blocks: dict[str, tuple[Entry, list[list[str]]]] = {}
        # Blank boxes are left out of a list, which moves the later ones up.
        self._moved: dict[str, str] = {}

    def add_entries(self, entries: Sequence[Entry], prefix: str = "", initial: Mapping[str, Any] | None = None) -> None:
        for entry in entries:
            name, given = prefix + entry.name, (initial or {}).get(entry.name)
            if entry.shape not in ("numbers", "rows"):
                self._add_field(name, entry, given, entry.required)
                continue
            rows = []
            for index in range(min(max(entry.slots, len(given or ())), _MOST_SLOTS)):
                value = given[index] if given and index < len(given) else None
                label = f"{local(entry.label)} {index + 1}"
                if entry.shape == "numbers":
                    self.fields[f"{name}[{index}]"] = number_field(label, initial=value)
                for column in entry.columns:
                    self._add_field(
                        f"{name}[{index}].{column.name}", column, (value or {}).get(column.name), required=False
                    )
                rows.append([f"{name}[{index}].{column.name}" for column in entry.columns] or [f"{name}[{index}]"])
            self._blocks[rows[0][0]] = (entry, rows)

    def _add_field(self, name: str, entry: Entry, initial: Any, required: bool) -> None:
        label = local(entry.label)
        field: forms.Field
        if entry.shape == "number":
            field = number_field(label, required=required, signed=entry.name in _MAY_BE_NEGATIVE)
        elif entry.shape == "date":
            field = forms.DateField(label=label, required=required, widget=DateInput())
        elif entry.shape == "flag":
            field = forms.BooleanField(label=label, required=False)
        elif entry.shape == "yes_no":
            field, initial = (
                yes_no_field(label, required=required),
                {True: "true", False: "false"}.get(initial, initial),
            )
        elif entry.shape == "choice":
            blank = [] if required and (entry.has_default or len(entry.choices) == 1) else [("", "—")]
            field = forms.ChoiceField(
                label=label, required=required, choices=blank + [(v, local(t)) for v, t in entry.choices]
            )
        else:
            field = forms.CharField(label=label, required=required)
        field.initial = initial
        self.fields[name] = field

    def document(self, entries: Sequence[Entry], prefix: str = "") -> dict[str, Any]:
        """What was filled in, as part of a document."""
        data: dict[str, Any] = {}
        for entry in entries:
            name = prefix + entry.name
            if entry.shape in ("numbers", "rows"):
                if (listed := self._listed(name, entry)) or entry.required:
                    data[entry.name] = listed
            elif (value := self.cleaned_data.get(name)) not in (None, "") and (value or entry.shape != "flag"):
                data[entry.name] = value
        return data

    def _listed(self, name: str, entry: Entry) -> list[Any]:
        values: list[Any] = []
        for index in range(_MOST_SLOTS):
            slot = f"{name}[{index}]"
            if value := self.document(entry.columns, f"{slot}.") if entry.columns else self.cleaned_data.get(slot):
                self._moved[f"{name}[{len(values)}]"] = slot
                values.append(value)
        return values

    def field_for(self, path: str) -> str | None:
        return super().field_for(re.sub(r"^.*?\]", lambda match: self._moved.get(match[0], match[0]), path))

    def blocks(self) -> Iterator[Block]:
        grouped = {name for _entry, rows in self._blocks.values() for row in rows for name in row}
        for field in self.visible_fields():
            if field.name in self._blocks:
                entry, rows = self._blocks[field.name]
                headings = [local(column.label) for column in entry.columns]
                bound = [[self[name] for name in row] for row in rows]
                yield Block(entry.shape, local(entry.label), bound, headings, _("Leave spare ones blank."))
            elif field.name not in grouped:
                yield Block("field", "", [[field]])
