"""Pages for non-conformances."""

from datetime import timedelta
from typing import Any
from uuid import UUID

from django import forms
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from inspection.acts.nonconformances import WAYS
from inspection.common.language import local
from inspection.lots.models import Lot, Way
from inspection.nonconformances.models import Nonconformance
from inspection.nonconformances.services import DAYS_TO_RESOLVE
from inspection.programmes import access
from inspection.programmes.models import Role
from inspection.rechecks.selectors import rechecks_for
from inspection.signatures.services import sign_offs_on
from inspection.web.forms import DateInput, Form, remarks_field, tick_boxes
from inspection.web.offers import offers
from inspection.web.pages import allow, find, form_page, posted, setting_of, url_of, user_of
from inspection.workflow.nonconformances import assign, raisable_items, raise_nonconformance

_EXPLAINED = {
    Way.REWORK: gettext_lazy("The members are redone, and inspected afresh on a new sampling plan."),
    Way.FINDING: gettext_lazy("A qualified laboratory uploads its report, and signs that the work meets the design."),
    Way.CONCESSION: gettext_lazy("The work is below the design, and the designer signs that it is adequate as built."),
    Way.STRENGTHENING: gettext_lazy(
        "The designer uploads and signs a plan to strengthen it further, the owner agrees, and it is carried out."
    ),
}


class AssignmentForm(Form):
    responsible = forms.ChoiceField(label=gettext_lazy("Responsible party"), choices=Role.choices)
    due_on = forms.DateField(label=gettext_lazy("Due on"), widget=DateInput())


class RaisingForm(AssignmentForm):
    def __init__(self, lot: Lot, **options: Any) -> None:
        super().__init__(initial={"due_on": timezone.localdate() + timedelta(days=DAYS_TO_RESOLVE)}, **options)
        self.fields = {
            "item": forms.ChoiceField(
                label=_("Item"), choices=[(i, local(name)) for i, name in raisable_items(lot).items()]
            ),
            **self.fields,
            "finding": remarks_field(_("What was found")),
            "members": tick_boxes(_("Members"), lot.member_codes()),
        }


def nonconformance_context(request: HttpRequest, each: Nonconformance) -> dict[str, Any]:
    steps = sign_offs_on(each.lot).filter(Q(subject_id=each.id) | Q(id=each.rework_id))
    return {
        **setting_of(request, each),
        "nonconformance": each,
        "item": next((item for item in each.lot.result["items"] if item["item"] == each.item), None),
        "rechecks": rechecks_for(each.lot, each.item),
        "papers": each.papers.select_related("uploaded_by"),
        "sign_offs": steps.defer("content"),
    }


def show_nonconformance(request: HttpRequest, pk: UUID) -> HttpResponse:
    each = find(request, "nonconformance", pk)
    ways = [(way, _EXPLAINED[way], due) for way, acts in WAYS.items() if (due := offers(request, each, acts))]
    return render(
        request, "nonconformances/nonconformance.html", {**nonconformance_context(request, each), "ways": ways}
    )


def new_nonconformance(request: HttpRequest, pk: UUID) -> HttpResponse:
    user, lot = user_of(request), find(request, "lot", pk)
    allow(access.require, user, lot.project_id, access.SUPERVISE)

    def save(form: RaisingForm) -> str:
        return url_of(raise_nonconformance(user, lot=lot, **form.cleaned_data))

    intro = _("It cannot be withdrawn: only one of the four ways out closes it. It suspends a lot that is accepted.")
    return form_page(request, RaisingForm(lot, **posted(request)), save, _("Raise a non-conformance"), lot, intro=intro)


def edit_nonconformance(request: HttpRequest, pk: UUID) -> HttpResponse:
    user, each = user_of(request), find(request, "nonconformance", pk)
    allow(access.require, user, each.lot.project_id, access.SUPERVISE)

    def save(form: AssignmentForm) -> str:
        return url_of(
            assign(user, each, responsible=form.cleaned_data["responsible"], due_on=form.cleaned_data["due_on"])
        )

    form = AssignmentForm(**posted(request), initial={"responsible": each.responsible, "due_on": each.due_on})
    return form_page(request, form, save, _("Reassign"), each, editing=form.initial)
