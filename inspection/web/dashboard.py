"""A programme's dashboard, and its targets."""

from urllib.parse import urlencode
from uuid import UUID

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_POST

from inspection.dashboard.board import board_of
from inspection.dashboard.houses import next_level
from inspection.houses import targets
from inspection.houses.models import PLACES
from inspection.houses.selectors import targets_of
from inspection.programmes.selectors import programmes_of, projects_of
from inspection.registers.base import SCOPE_LABELS
from inspection.registers.summary import SUMMARY
from inspection.web.forms import DateInput, Form
from inspection.web.pages import attempt, form_page, page_of, posted, selected, user_of
from inspection.web.registers import narrowed_by


class TargetForm(Form):
    due_on = forms.DateField(label=gettext_lazy("Finish by"), widget=DateInput())
    houses = forms.IntegerField(label=gettext_lazy("Houses, on top of earlier targets"), min_value=1)
    county = forms.CharField(label=gettext_lazy("County"), max_length=100, required=False)
    township = forms.CharField(label=gettext_lazy("Township"), max_length=100, required=False)


def show_dashboard(request: HttpRequest, pk: UUID) -> HttpResponse:
    programme = get_object_or_404(programmes_of(user_of(request)), pk=pk)
    selection = selected(request, SUMMARY, programme=pk)
    scope = selection.scope
    board, level = board_of(scope), next_level(scope)
    above = {name: value for name, value in scope.within.items() if name not in PLACES}
    trail = [(programme.name, f"{request.path}?{urlencode(above)}")]
    for name in (name for name in PLACES if name in scope.within):
        above[name] = scope.within[name]
        trail.append((above[name], f"{request.path}?{urlencode(above)}"))
    context = {
        "crumbs": trail,
        "title": trail[-1][0],
        "is_demo": programme.is_demo,
        "board": board,
        "scope": scope,
        "query": urlencode(scope.within),
        "narrowed": narrowed_by(request, selection, but=("programme", *PLACES)),
        "level": level and SCOPE_LABELS[level],
        "places": [(place, urlencode(place.within)) for place in board.places],
        "houses": None if level else page_of(request, scope.houses()),
        "projects": scope.projects(),
    }
    return render(request, "dashboard/dashboard.html", context)


def edit_targets(request: HttpRequest, pk: UUID) -> HttpResponse:
    project = get_object_or_404(projects_of(user_of(request)), pk=pk)

    def save(form: TargetForm) -> str:
        targets.add_target(user_of(request), project=project, **form.cleaned_data)
        return request.path

    return form_page(
        request,
        TargetForm(**posted(request)),
        save,
        _("Targets"),
        project,
        template="dashboard/targets.html",
        targets=project.targets.all(),
        back=reverse("dashboard", args=[project.programme_id]),
    )


@require_POST
def delete_target(request: HttpRequest, pk: UUID) -> HttpResponse:
    target = get_object_or_404(targets_of(user_of(request)), pk=pk)
    then = reverse("targets", args=[target.project_id])
    return attempt(request, lambda: targets.delete_target(user_of(request), target), _("Deleted."), then)
