"""Pages for the templates that give houses their walls and their lot."""

from typing import Any
from uuid import UUID

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from acceptance.entry import Entry, element_entries
from acceptance.rulebook import Rulebook
from acceptance.rulebooks import all_rulebooks, get_rulebook
from inspection.common.language import in_both_languages, local
from inspection.houses import templates
from inspection.houses.models import HouseTemplate
from inspection.houses.selectors import templates_of
from inspection.programmes import access
from inspection.programmes.selectors import projects_of
from inspection.web.pages import allow, attempt, form_page, posted, setting_of, user_of
from inspection.web.registers import houses_url
from inspection.web.subjects import SubjectForm, asked_rulebook

_WALL_ROWS = 16


class TemplateForm(SubjectForm):
    def __init__(self, book: Rulebook, template: HouseTemplate | None, **options: Any) -> None:
        super().__init__(**options)
        del self.fields["code"]
        self.fields["name"] = forms.CharField(label=_("Name"), max_length=100, initial=template and template.name)
        self.add_design(book, "lot", template.design if template else {})
        columns = tuple(entry for entry in element_entries() if entry.name != "kind")
        self.walls = [
            Entry("walls", in_both_languages(lambda: _("Walls")), "rows", True, slots=_WALL_ROWS, columns=columns)
        ]
        four = [{"code": code, "floor": 1, "faces": 1} for code in (_("East"), _("South"), _("West"), _("North"))]
        self.add_entries(self.walls, initial={"walls": template.walls if template else four})
        self.stored = {wall["code"]: wall for wall in template.walls} if template else {}

    def template_fields(self) -> dict[str, Any]:
        # What came over the API and has no box here is kept.
        walls = [
            {
                **{
                    name: value
                    for name, value in self.stored.get(wall.get("code"), {}).items()
                    if name in ("kind", "checks")
                },
                **wall,
            }
            for wall in self.document(self.walls)["walls"]
        ]
        return {"name": self.cleaned_data["name"], "design": self.design(), "walls": walls}


def _list_url(project_id: UUID) -> str:
    return reverse("house-templates", args=[project_id])


def list_templates(request: HttpRequest, pk: UUID) -> HttpResponse:
    project = get_object_or_404(projects_of(user_of(request)), pk=pk)
    context = {
        "project": project,
        "templates": project.house_templates.all(),
        "bare": templates.bare_houses(project).count(),
        "rulebooks": sorted(all_rulebooks().values(), key=lambda book: not book.one_lot_per_building),
    }
    return render(request, "houses/templates.html", {**setting_of(request, project), **context})


def new_template(request: HttpRequest, pk: UUID) -> HttpResponse:
    user = user_of(request)
    project = get_object_or_404(projects_of(user), pk=pk)
    allow(access.require, user, project.id, access.SET_UP)
    book = asked_rulebook(request) or next(each for each in all_rulebooks().values() if each.one_lot_per_building)

    def save(form: TemplateForm) -> str:
        templates.create_template(user, project=project, rulebook=book.id, **form.template_fields())
        return _list_url(pk)

    form = TemplateForm(book, None, **posted(request))
    return form_page(request, form, save, _("New template"), project, intro=local(book.title), back=_list_url(pk))


def edit_template(request: HttpRequest, pk: UUID) -> HttpResponse:
    user = user_of(request)
    template = get_object_or_404(templates_of(user), pk=pk)
    allow(access.require, user, template.project_id, access.SET_UP)

    def save(form: TemplateForm) -> str:
        return _list_url(templates.update_template(user, template, **form.template_fields()).project_id)

    return form_page(
        request,
        TemplateForm(get_rulebook(template.rulebook), template, **posted(request)),
        save,
        template.name,
        template.project,
        editing=[template.name, template.design, template.walls],
        intro=_("Houses that already have their walls are not changed."),
        back=_list_url(template.project_id),
        delete=reverse("delete-house-template", args=[pk]),
    )


@require_POST
def delete_template(request: HttpRequest, pk: UUID) -> HttpResponse:
    user = user_of(request)
    template = get_object_or_404(templates_of(user), pk=pk)
    return attempt(
        request, lambda: templates.delete_template(user, template), _("Deleted."), _list_url(template.project_id)
    )


@require_POST
def lay_out(request: HttpRequest, pk: UUID) -> HttpResponse:
    user = user_of(request)
    template = get_object_or_404(templates_of(user), pk=pk)
    done = _("Their walls and lots are being made. A house that the template does not suit stays without a lot.")
    then = houses_url(project=template.project_id)
    return attempt(request, lambda: templates.lay_out_bare_houses(user, template), done, then)
