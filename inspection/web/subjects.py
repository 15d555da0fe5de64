"""What the pages of batches and lots share."""

from typing import Any

from django import forms
from django.db.models import Model, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from acceptance.entry import design_entries
from acceptance.rulebook import Rulebook
from acceptance.rulebooks import all_rulebooks
from inspection.common.language import local
from inspection.evidence.models import ABANDONED
from inspection.evidence.selectors import current_records, loose_ends_by_type
from inspection.ledger.models import Action
from inspection.ledger.services import history_of
from inspection.lots.models import Lot
from inspection.materials.models import Batch
from inspection.signatures.services import sign_offs_on
from inspection.specimens.selectors import schedule
from inspection.web.forms import DocumentForm
from inspection.web.pages import page_of, setting_of

_NOT_IN_THE_HISTORY = (Action.RECORDED, Action.CORRECTED, Action.VOIDED, Action.JUDGED, Action.SYNCED)


class SubjectForm(DocumentForm):
    code = forms.CharField(label=gettext_lazy("Code"), max_length=64)

    def add_design(self, book: Rulebook, subject: str, design: dict[str, Any]) -> None:
        self.entries = design_entries(book, subject)
        self.add_entries(self.entries, "design.", design)
        # What came over the API and has no box here is kept.
        self.unshown = {name: value for name, value in design.items() if f"design.{name}" not in self.fields}

    def design(self) -> dict[str, Any]:
        return {**self.unshown, **self.document(self.entries, "design.")}


def asked_rulebook(request: HttpRequest) -> Rulebook | None:
    return all_rulebooks().get(request.GET.get("rulebook", ""))


def choose_rulebook(request: HttpRequest, under: Model) -> HttpResponse:
    options = [(book.id, local(book.title), local(book.standard)) for book in all_rulebooks().values()]
    context = {"title": _("Choose the rulebook"), "parameter": "rulebook", "options": options}
    return render(request, "forms/choose.html", {**setting_of(request, under), **context})


def subject_context(request: HttpRequest, subject: Lot | Batch) -> dict[str, Any]:
    records = subject.records.select_related("recorded_by", "replaced_by", "retirement").prefetch_related("attachments")
    groups = current_records(subject).filter(kind="specimens").values_list("data", flat=True)
    captures = list(subject.captures.select_related("sent_by", "waiver__by"))
    registered = set(subject.samples.values_list("code", flat=True))
    return {
        **setting_of(request, subject),
        "subject": subject,
        "result": subject.result,
        "kinds": subject.book.record_kinds(subject.document_type),
        "records": page_of(request, records.reverse()),
        "history": history_of(subject).exclude(action__in=_NOT_IN_THE_HISTORY).defer("covers"),
        "sign_offs": sign_offs_on(subject).defer("content"),
        "captures": {capture.id: capture for capture in captures},
        "abandoned": [capture for capture in captures if capture.type == ABANDONED],
        "wrong_clocks": sum(capture.clock_is_wrong for capture in captures),
        "loose_ends": loose_ends_by_type(Q(**{subject.document_type: subject})),
        "papers": subject.papers.select_related("uploaded_by"),
        "amendments": subject.amendments.filter(decision=None).select_related("requested_by", "replaces"),
        "takes_samples": bool(subject.book.specimen_checks(subject.document_type)),
        "awaited_samples": schedule(subject.samples.all()),
        "unregistered": sum(data.get("code") not in registered for data in groups),
    }
