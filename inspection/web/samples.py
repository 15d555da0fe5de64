"""Pages for specimens between casting and testing, and for daily temperatures."""

import re
from datetime import timedelta
from typing import Any
from uuid import UUID

from django import forms
from django.db.models import QuerySet
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from acceptance.documents.fields import half_width
from acceptance.vocabulary import FIELDS, term
from inspection.common.language import local
from inspection.lots.models import Lot
from inspection.materials.models import Batch
from inspection.programmes import access
from inspection.programmes.selectors import projects_of
from inspection.reports.labels import download_labels
from inspection.specimens.models import FINISHED, Sample
from inspection.specimens.selectors import daily_means, samples_of, timed, with_subjects
from inspection.web.forms import DateInput, Form
from inspection.web.pages import allow, find, form_page, posted, user_of
from inspection.workflow import samples
from inspection.workflow.temperatures import record_temperatures

_DAYS_SHOWN = 120


class CastingForm(Form):
    def __init__(self, subject: Lot | Batch, **options: Any) -> None:
        super().__init__(initial={"cast_on": timezone.localdate()}, **options)
        checks = subject.book.specimen_checks(subject.document_type)
        stages = {check.stage.name: f"{local(term(check.stage.name))} {check.stage.due()}" for check in checks}
        tested = {check.property.name: local(term(check.property.name)) for check in checks}
        self.fields = {
            "stage": forms.ChoiceField(label=local(FIELDS["stage"]), choices=stages.items()),
            "cast_on": forms.DateField(label=_("Cast on"), widget=DateInput()),
            "groups": forms.IntegerField(
                label=_("Groups of each property"),
                min_value=1,
                max_value=samples.MOST_GROUPS,
                required=False,
                help_text=_("Left blank, as many as the rulebook asks for."),
            ),
            "properties": forms.MultipleChoiceField(
                label=local(FIELDS["property"]),
                choices=tested.items(),
                initial=list(tested),
                widget=forms.CheckboxSelectMultiple,
            ),
        }


class CustodyForm(Form):
    def __init__(self, among: QuerySet[Sample], role: str | None, **options: Any) -> None:
        super().__init__(**options)
        reached = set(among.values_list("step", flat=True))
        self.steps = [step for step, to in samples.HANDOVERS.items() if role in to.roles and reached & set(to.after)]
        self.fields = {
            "samples": forms.ModelMultipleChoiceField(among, label=_("Specimens")),
            "step": forms.ChoiceField(choices=[(step, step.label) for step in samples.HANDOVERS]),
            "note": forms.CharField(label=local(FIELDS["note"]), max_length=500, required=False),
        }

    def field_for(self, path: str) -> str | None:
        return "note" if path == "note" else None


class TemperaturesForm(Form):
    day = forms.DateField(label=gettext_lazy("First day"), widget=DateInput())
    means_c = forms.CharField(
        label=gettext_lazy("Daily means (℃)"),
        max_length=4000,
        widget=forms.Textarea({"rows": 2}),
        help_text=gettext_lazy(
            "One for each day, separated by spaces or pasted from a column. Enter a day again to correct it."
        ),
    )

    def clean_means_c(self) -> list[str]:
        # Not split at a comma, which could be a decimal mark.
        return [word for word in re.split(r"[\s、;]+", half_width(self.cleaned_data["means_c"])) if word]


def new_samples(request: HttpRequest, model_name: str, pk: UUID) -> HttpResponse:
    user, subject = user_of(request), find(request, model_name, pk)
    allow(access.require, user, subject.project_id, access.RECORD)

    def save(form: CastingForm) -> str:
        samples.register(user, subject, **{**form.cleaned_data, "groups": form.cleaned_data["groups"] or 0})
        return reverse(f"{model_name}-samples", args=[pk])

    return form_page(request, CastingForm(subject, **posted(request)), save, _("Register specimens"), subject)


def list_samples(request: HttpRequest, model_name: str, pk: UUID) -> HttpResponse:
    subject = find(request, model_name, pk)
    return _custody_page(request, subject, subject.samples.all(), None)


def show_sample(request: HttpRequest, pk: UUID) -> HttpResponse:
    sample = get_object_or_404(samples_of(user_of(request)), pk=pk)
    return _custody_page(request, sample.subject, Sample.objects.filter(pk=pk), sample)


def _custody_page(
    request: HttpRequest, subject: Lot | Batch, among: QuerySet[Sample], one: Sample | None
) -> HttpResponse:
    user = user_of(request)

    def save(form: CustodyForm) -> str:
        samples.hand_over(user, subject, **form.cleaned_data)
        return request.path

    form = CustodyForm(among, access.role_of(user, subject.project_id), **posted(request))
    context: dict[str, Any] = {
        "subject": subject,
        "sample": one,
        "samples": timed(with_subjects(among)),
        "ticked": request.POST.getlist("samples"),
    }
    return form_page(
        request, form, save, str(one or _("Specimens")), subject, template="specimens/custody.html", **context
    )


def labels(request: HttpRequest, model_name: str, pk: UUID) -> FileResponse:
    return download_labels(request, find(request, model_name, pk).samples.exclude(step__in=FINISHED))


def temperatures(request: HttpRequest, pk: UUID) -> HttpResponse:
    user = user_of(request)
    project, today = get_object_or_404(projects_of(user), pk=pk), timezone.localdate()
    means = daily_means(project.id)

    def save(form: TemperaturesForm) -> str:
        record_temperatures(user, project=project, **form.cleaned_data)
        return request.path

    form = TemperaturesForm(
        **posted(request), initial={"day": min(max(means) + timedelta(days=1), today) if means else today}
    )
    days = (today - timedelta(days=back) for back in range(_DAYS_SHOWN))
    context: dict[str, Any] = {
        "days": [(day, means.get(day)) for day in days if means and day >= min(means)],
        "back": reverse("schedule", args=[pk]),
    }
    return form_page(
        request, form, save, _("Daily temperatures"), project, template="specimens/temperatures.html", **context
    )
