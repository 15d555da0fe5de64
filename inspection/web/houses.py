"""Pages for a house in the register."""

from decimal import Decimal
from typing import Any
from uuid import UUID

from django import forms
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from calc.numbers import plain
from inspection.common.addresses import site_url
from inspection.common.digests import keyed_digest
from inspection.common.language import language, local
from inspection.dossiers.services import house_file
from inspection.evidence.files import download
from inspection.houses import photos, privacy, register
from inspection.houses.models import PLACES, House, Phase
from inspection.houses.selectors import houses_of, photos_of
from inspection.ledger.models import Action, Entry
from inspection.ledger.services import history_of
from inspection.nonconformances.selectors import nonconformances_of
from inspection.programmes import access
from inspection.programmes.models import Project
from inspection.programmes.selectors import projects_of
from inspection.registers.houses import house_values
from inspection.web.forms import DateInput, Form, number_field
from inspection.web.pages import allow, attempt, form_page, posted, refuse_if_changed, setting_of, url_of, user_of
from inspection.web.registers import houses_url
from sheets.cells.words import NOTHING
from sheets.columns import Column
from sheets.layouts import HOUSES
from sheets.writing import spelt

_IN_THE_HEADING = ("code", "householder", *PLACES)


def _field(column: Column) -> forms.Field:
    label = column.heading(language())
    if column.name == "paid":
        return forms.BooleanField(label=label, required=False)
    if column.type == "choice":
        choices = [("", NOTHING), *((value, local(title)) for value, title in column.choices)]
        return forms.ChoiceField(label=label, choices=choices, required=False)
    if column.type == "date":
        return forms.DateField(label=label, required=False, widget=DateInput())
    return number_field(label) if column.units else forms.CharField(label=label, required=column.required)


class HouseForm(Form):
    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        self.fields |= {column.name: _field(column) for column in HOUSES.columns}

    def clean(self) -> None:
        # An unticked box says nothing beside a date that has just been entered.
        if "paid_on" in self.changed_data and self.cleaned_data.get("paid_on"):
            self.cleaned_data["paid"] = True

    def house_fields(self) -> dict[str, Any]:
        return {column.name: self.cleaned_data[column.name] for column in HOUSES.columns}


class NewHouseForm(HouseForm):
    def __init__(self, project: Project, **options: Any) -> None:
        super().__init__(**options)
        self.fields["template"] = template_field(project)


def template_field(project: Project) -> forms.Field:
    offered = project.house_templates.all()
    return forms.ModelChoiceField(
        offered,
        label=_("Template for new houses"),
        required=False,
        initial=offered.first(),
        empty_label=_("None: no walls and no lot yet"),
    )


class PhotoForm(Form):
    phase = forms.ChoiceField(label=gettext_lazy("Taken"), choices=Phase.choices)
    file = forms.FileField(
        label=gettext_lazy("File"), max_length=255, widget=forms.FileInput({"accept": "image/jpeg,image/png"})
    )


def _house(request: HttpRequest, pk: UUID) -> House:
    return get_object_or_404(houses_of(user_of(request)), pk=pk)


def new_house(request: HttpRequest, pk: UUID) -> HttpResponse:
    user = user_of(request)
    project = get_object_or_404(projects_of(user), pk=pk)
    allow(access.require, user, project.id, access.MANAGE)

    def save(form: NewHouseForm) -> str:
        return url_of(
            register.create_house(user, project=project, template=form.cleaned_data["template"], **form.house_fields())
        )

    return form_page(
        request, NewHouseForm(project, **posted(request)), save, _("New house"), project, back=houses_url(project=pk)
    )


@never_cache
def show_house(request: HttpRequest, pk: UUID) -> HttpResponse:
    """A POST shows the ID and phone number whole."""
    user, house = user_of(request), _house(request, pk)
    values, setting = privacy.with_masks(house.entries), setting_of(request, house)
    if is_revealed := request.method == "POST":
        allow(access.require, user, house.project.id, access.MANAGE)
        values |= {**privacy.reveal(user, house), "note": house.note}
    pictures = list(photos_of(user).filter(house=house))
    columns = [c for c in HOUSES.columns if c.name not in _IN_THE_HEADING and values.get(c.name) not in (None, "")]
    history = history_of(house.building).exclude(action=Action.SIGNED).defer("covers")
    context = {
        "house": house,
        "pairs": [(column.heading(language()), spelt(values[column.name], column, language())) for column in columns],
        "village_url": houses_url(
            project=house.project.id, **{name: getattr(house, name) or NOTHING for name in PLACES}
        ),
        "may_reveal": setting["may"]["manage"] and not is_revealed and values != house.entries,
        "may_withdraw": setting["role"] in photos.WITHDRAW,
        "lots": house.building.lots.defer("result"),
        "nonconformances": nonconformances_of(user).filter(lot__building=house.building).defer("lot__result"),
        "phases": [(phase, label, [p for p in pictures if p.phase == phase]) for phase, label in Phase.choices],
        "history": [(entry, _changes(entry)) for entry in history],
    }
    return render(request, "houses/house.html", {**setting, **context})


def _changes(entry: Entry) -> list[tuple[str, str]]:
    changed = [column for column in HOUSES.columns if entry.action == Action.CHANGED and column.name in entry.detail]
    return [
        (
            local(column.title),
            " → ".join(spelt(value, column, language()) or NOTHING for value in entry.detail[column.name]),
        )
        for column in changed
    ]


def edit_house(request: HttpRequest, pk: UUID) -> HttpResponse:
    user, house = user_of(request), _house(request, pk)
    allow(access.require, user, house.project.id, access.MANAGE)
    shown = privacy.with_masks(house_values(house))
    initial = {name: plain(value) if isinstance(value, Decimal) else value for name, value in shown.items()}
    return form_page(
        request,
        HouseForm(**posted(request), initial=initial),
        lambda form: url_of(register.update_house(user, house, **form.house_fields())),
        _("Edit"),
        house,
        editing=_state(house),
        intro=_("A masked number stays as it is, unless you type over it."),
        delete=reverse("delete-house", args=[pk]),
    )


def _state(house: House) -> str:
    """Keyed, since the page carries its digest and an ID number could be guessed against a plain one."""
    return keyed_digest("form", house_values(house))


@require_POST
def delete_house(request: HttpRequest, pk: UUID) -> HttpResponse:
    house = _house(request, pk)

    def delete() -> None:
        refuse_if_changed(request, _state(house))
        register.delete_house(user_of(request), house)

    return attempt(request, delete, _("Deleted."), houses_url(project=house.project.id), url_of(house))


def download_file(request: HttpRequest, pk: UUID) -> FileResponse:
    return house_file(user_of(request), _house(request, pk), site_url(request))


def new_photo(request: HttpRequest, pk: UUID) -> HttpResponse:
    house = _house(request, pk)

    def save(form: PhotoForm) -> str:
        photos.add_photo(user_of(request), house, **form.cleaned_data)
        return request.get_full_path() if "another" in request.POST else url_of(house)

    form = PhotoForm(**posted(request), initial={"phase": request.GET.get("phase")})
    return form_page(request, form, save, _("Photograph"), house, offers_another=True)


def show_photo(request: HttpRequest, pk: UUID) -> FileResponse:
    return download(get_object_or_404(photos_of(user_of(request)), pk=pk))


@require_POST
def withdraw_photo(request: HttpRequest, pk: UUID) -> HttpResponse:
    photo = get_object_or_404(photos_of(user_of(request)), pk=pk)
    return attempt(request, lambda: photos.withdraw_photo(user_of(request), photo), _("Removed."), url_of(photo.house))
