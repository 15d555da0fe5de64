"""Pages for entering, correcting and voiding records."""

from typing import Any
from urllib.parse import urlencode
from uuid import UUID

from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from acceptance.vocabulary import term
from inspection.common.language import local
from inspection.evidence.files import download
from inspection.evidence.models import VOID, Amendment, Record
from inspection.evidence.selectors import attachments_of, records_of
from inspection.lots.models import Lot
from inspection.lots.selectors import batches_of, lots_of
from inspection.materials.models import Batch
from inspection.programmes import access
from inspection.web.pages import allow, form_page, posted, url_of, user_of
from inspection.web.plans import sketches
from inspection.web.record_forms import ChecklistForm, EvidenceForm, record_form
from inspection.workflow import holds
from inspection.workflow.recording import add_records

_HINTS = {
    "defect_survey": gettext_lazy("Saving with no defects records a clean survey. Severity follows from your answers."),
    "curing": gettext_lazy("Enter this once curing has ended. The shortest record decides."),
    "hollow": gettext_lazy("One record is one place."),
    "pull_off": gettext_lazy("Enter a dolly whose glue let go too: it does not count. A retest uses the same zone."),
    "flatness": gettext_lazy("Enter the size of each gap. Its sign does not matter."),
}
# Too many to show under the form.
_READ_BY_MANY_ITEMS = ("checklist", "specimens")
# What the next record of a run most likely shares with this one.
_CARRIED_OVER = ("stage", "property", "cast_on", "witnessed")


def new_record(request: HttpRequest, subject_type: str, pk: UUID, kind: str) -> HttpResponse:
    user = user_of(request)
    subject: Lot | Batch
    if subject_type == "lot":
        subject = get_object_or_404(lots_of(user), pk=pk)
    else:
        subject = get_object_or_404(batches_of(user), pk=pk)
    if kind not in subject.book.record_kinds(subject_type):
        raise Http404
    items = {check.item for check in subject.book.checks(subject_type) if check.reads == kind}
    guide = [] if kind in _READ_BY_MANY_ITEMS else [item for item in subject.result["items"] if item["item"] in items]
    context = {"guide": guide, "offers_another": kind != "checklist"}
    if isinstance(subject, Lot) and kind not in holds.NOT_OF_THE_OVERLAY:
        context |= {
            "sketches": sketches(subject, kind),
            "held": [*holds.held_batches(subject), *holds.uncleared(subject)],
        }
    return _record_page(request, subject, kind, None, local(term(kind)), **context)


def correct_record(request: HttpRequest, pk: UUID) -> HttpResponse:
    old = get_object_or_404(records_of(user_of(request)).exclude(kind=VOID), pk=pk)
    return _record_page(request, old.subject, old.kind, old, _("Correct a record"))


def void_record(request: HttpRequest, pk: UUID) -> HttpResponse:
    old = get_object_or_404(records_of(user_of(request)).exclude(kind=VOID), pk=pk)
    return _record_page(request, old.subject, VOID, old, _("Void a record"))


def _record_page(
    request: HttpRequest, subject: Lot | Batch, kind: str, old: Record | None, title: str, **context: Any
) -> HttpResponse:
    allow(access.require, user_of(request), subject.project_id, access.RECORD)

    def save(form: EvidenceForm) -> str:
        receipts = add_records(user_of(request), subject, form.submissions())
        if isinstance(asked := receipts[0].record, Amendment):
            return url_of(asked)
        if "another" not in request.POST:
            return url_of(subject)
        carried = {name: request.POST[name] for name in _CARRIED_OVER if request.POST.get(name)}
        return f"{request.path}?{urlencode(carried)}"

    start = {name: request.GET[name] for name in (*_CARRIED_OVER, "code") if name in request.GET}
    form = record_form(subject, kind, old, start, **posted(request))
    template = "records/checklist.html" if isinstance(form, ChecklistForm) else "records/record.html"
    return form_page(
        request,
        form,
        save,
        title,
        subject,
        template=template,
        old=old,
        subject=subject,
        intro=_HINTS.get(kind),
        **context,
    )


def download_attachment(request: HttpRequest, pk: UUID) -> FileResponse:
    return download(get_object_or_404(attachments_of(user_of(request)), pk=pk))
