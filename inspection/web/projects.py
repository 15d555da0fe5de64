"""Pages for programmes, projects and their teams."""

from typing import Any
from uuid import UUID

from django import forms
from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_POST

from inspection.lots.models import State, Way
from inspection.materials.models import VERDICTS
from inspection.programmes import access, projects
from inspection.programmes.models import Role
from inspection.programmes.selectors import memberships_of, programmes_of, projects_of
from inspection.registers.base import Register
from inspection.registers.follow_ups import NONCONFORMANCES, SAMPLES
from inspection.registers.subjects import BATCHES, LOTS
from inspection.web.accounts import NameForm
from inspection.web.forms import Form
from inspection.web.pages import allow, attempt, form_page, page_of, posted, selected, setting_of, url_of, user_of

_VERDICTS = [verdict for verdict, _label in VERDICTS]


class ProjectForm(NameForm):
    location = forms.CharField(label=gettext_lazy("Location"), max_length=200, required=False)


class RoleForm(Form):
    username = forms.CharField(
        label=gettext_lazy("Username"), max_length=64, help_text=gettext_lazy("The name that they sign in with.")
    )
    role = forms.ChoiceField(label=gettext_lazy("Role"), choices=Role.choices)


def home(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    counts: dict[str, Any] = {verdict: Count("lots", filter=Q(lots__verdict=verdict)) for verdict in _VERDICTS}
    counts |= {
        state: Count("lots", filter=Q(lots__state=state)) for state in (State.ACCEPTED.value, State.SUBMITTED.value)
    }
    counts["conceded"] = Count("lots", filter=Q(lots__state=State.ACCEPTED, lots__way_out=Way.CONCESSION))
    listed = list(projects_of(user).annotate(total=Count("lots"), **counts).order_by("created_at"))
    programmes = [(p, [project for project in listed if project.programme_id == p.id]) for p in programmes_of(user)]
    context = {
        "programmes": programmes,
        "may_start": access.may_start_projects(user),
        "is_demo": any(programme.is_demo for programme, _projects in programmes),
    }
    return render(request, "projects/home.html", context)


def edit_programme(request: HttpRequest, pk: UUID | None = None) -> HttpResponse:
    user = user_of(request)
    programme = get_object_or_404(programmes_of(user), pk=pk) if pk else None

    def save(form: NameForm) -> str:
        if programme:
            projects.update_programme(user, programme, **form.cleaned_data)
            return reverse("home")
        return reverse("new-project", args=[projects.create_programme(user, **form.cleaned_data).id])

    return form_page(
        request, NameForm(**posted(request), initial={"name": programme and programme.name}), save, _("Programme")
    )


def new_project(request: HttpRequest, pk: UUID) -> HttpResponse:
    programme = get_object_or_404(programmes_of(user_of(request)), pk=pk)

    def save(form: ProjectForm) -> str:
        return reverse(
            "team", args=[projects.create_project(user_of(request), programme=programme, **form.cleaned_data).id]
        )

    return form_page(request, ProjectForm(**posted(request)), save, _("New project"), intro=programme.name)


def edit_project(request: HttpRequest, pk: UUID) -> HttpResponse:
    project = get_object_or_404(projects_of(user_of(request)), pk=pk)
    allow(access.require, user_of(request), project.id, access.MANAGE)

    def save(form: ProjectForm) -> str:
        return url_of(projects.update_project(user_of(request), project, **form.cleaned_data))

    return form_page(
        request, ProjectForm(**posted(request), initial=forms.model_to_dict(project)), save, _("Edit"), project
    )


def _tab(request: HttpRequest, pk: UUID, tab: str) -> tuple[Any, dict[str, Any]]:
    project = get_object_or_404(projects_of(user_of(request)), pk=pk)
    return project, {**setting_of(request, project), "project": project, "tab": tab}


def _register_tab(request: HttpRequest, pk: UUID, register: Register, template: str) -> HttpResponse:
    _project, context = _tab(request, pk, template)
    selection = selected(request, register, project=pk)
    context |= {"selection": selection, register.name: page_of(request, selection.listing())}
    return render(request, f"projects/{template}.html", context)


def project_lots(request: HttpRequest, pk: UUID) -> HttpResponse:
    return _register_tab(request, pk, LOTS, "lots")


def project_batches(request: HttpRequest, pk: UUID) -> HttpResponse:
    return _register_tab(request, pk, BATCHES, "batches")


def project_buildings(request: HttpRequest, pk: UUID) -> HttpResponse:
    project, context = _tab(request, pk, "buildings")
    buildings = project.buildings.annotate(member_count=Count("members")).order_by("code")
    return render(request, "projects/buildings.html", {**context, "buildings": page_of(request, buildings)})


def project_nonconformances(request: HttpRequest, pk: UUID) -> HttpResponse:
    return _register_tab(request, pk, NONCONFORMANCES, "nonconformances")


def project_schedule(request: HttpRequest, pk: UUID) -> HttpResponse:
    return _register_tab(request, pk, SAMPLES, "schedule")


def team(request: HttpRequest, pk: UUID) -> HttpResponse:
    project, context = _tab(request, pk, "team")

    def save(form: RoleForm) -> str:
        projects.set_role(user_of(request), project=project, **form.cleaned_data)
        return request.path

    memberships = project.memberships.select_related("user__organisation")
    form = RoleForm(**posted(request))
    return form_page(
        request, form, save, project.name, template="projects/team.html", memberships=memberships, **context
    )


@require_POST
def leave_team(request: HttpRequest, pk: UUID) -> HttpResponse:
    user = user_of(request)
    membership = get_object_or_404(memberships_of(user), pk=pk)
    team_page = reverse("team", args=[membership.project_id])
    then = reverse("home") if membership.user == user else team_page
    return attempt(request, lambda: projects.remove_from_team(user, membership), _("Removed."), then, team_page)
