"""Pages for batches of material."""

from typing import Any
from uuid import UUID

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_POST

from acceptance.rulebook import Rulebook
from inspection.common.language import local
from inspection.lots.selectors import batches_of, lots_of
from inspection.materials.models import Batch
from inspection.programmes import access
from inspection.programmes.selectors import projects_of
from inspection.web.forms import DateInput, number_field
from inspection.web.offers import offers
from inspection.web.pages import allow, attempt, form_page, page_of, posted, url_of, user_of
from inspection.web.subjects import SubjectForm, asked_rulebook, choose_rulebook, subject_context
from inspection.workflow import batches


class BatchForm(SubjectForm):
    tonnes = number_field(gettext_lazy("Tonnes"), required=True)
    maker = forms.CharField(label=gettext_lazy("Maker"), max_length=200, required=False)
    production_run = forms.CharField(label=gettext_lazy("Production run"), max_length=200, required=False)
    delivered_on = forms.DateField(label=gettext_lazy("Delivered on"), required=False, widget=DateInput())

    def __init__(self, book: Rulebook, design: dict[str, Any], **options: Any) -> None:
        super().__init__(**options)
        self.add_design(book, "batch", design)

    def batch_fields(self) -> dict[str, Any]:
        return {**{name: self.cleaned_data[name] for name in self.base_fields}, "design": self.design()}


def new_batch(request: HttpRequest, pk: UUID) -> HttpResponse:
    project = get_object_or_404(projects_of(user_of(request)), pk=pk)
    if (book := asked_rulebook(request)) is None:
        return choose_rulebook(request, project)

    def save(form: BatchForm) -> str:
        return url_of(batches.create_batch(user_of(request), project=project, rulebook=book.id, **form.batch_fields()))

    return form_page(
        request, BatchForm(book, {}, **posted(request)), save, _("New batch"), project, intro=local(book.title)
    )


def batch_context(request: HttpRequest, batch: Batch) -> dict[str, Any]:
    lots = lots_of(user_of(request)).filter(batches=batch).select_related("building").defer("result")
    return {
        **subject_context(request, batch),
        "lots": page_of(request, lots, "lots"),
        "houses": lots.values("building").distinct().count(),
        "lots_elsewhere": batch.lots.count() - lots.count(),
    }


def show_batch(request: HttpRequest, pk: UUID) -> HttpResponse:
    batch = get_object_or_404(batches_of(user_of(request)), pk=pk)
    return render(request, "batches/batch.html", {**batch_context(request, batch), "offers": offers(request, batch)})


def edit_batch(request: HttpRequest, pk: UUID) -> HttpResponse:
    batch = get_object_or_404(batches_of(user_of(request)), pk=pk)
    allow(access.require, user_of(request), batch.project_id, access.REGISTER_BATCHES)

    def save(form: BatchForm) -> str:
        return url_of(batches.update_batch(user_of(request), batch, **form.batch_fields()))

    form = BatchForm(
        batch.book,
        batch.design,
        **posted(request),
        initial=forms.model_to_dict(batch, fields=[*BatchForm.base_fields, "design"]),
    )
    return form_page(
        request, form, save, _("Edit"), batch, editing=form.initial, delete=reverse("delete-batch", args=[pk])
    )


@require_POST
def delete_batch(request: HttpRequest, pk: UUID) -> HttpResponse:
    batch = get_object_or_404(batches_of(user_of(request)), pk=pk)
    then = reverse("batches", args=[batch.project_id])
    return attempt(request, lambda: batches.delete_batch(user_of(request), batch), _("Deleted."), then, url_of(batch))
