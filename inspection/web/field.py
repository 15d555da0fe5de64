"""The tablet app's own two addresses, and the office's pages about tablets."""

from uuid import UUID

from django import forms
from django.contrib.auth.decorators import login_not_required
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_POST, require_safe

from inspection.evidence.models import ABANDONED, PHOTO
from inspection.evidence.selectors import captures_of
from inspection.field import shell, tablets, waivers
from inspection.programmes import access
from inspection.programmes.selectors import projects_of
from inspection.reports.labels import download_site_labels
from inspection.web.forms import Form
from inspection.web.pages import allow, attempt, find, form_page, page_of, posted, url_of, user_of

# `no-transform`, as a proxy's rewriting would break the hashes.
_ALWAYS_ASK = {"Cache-Control": "no-cache, no-transform"}


@login_not_required
@require_safe
def app(request: HttpRequest) -> HttpResponse:
    return HttpResponse(shell.PAGE.read_bytes(), headers=_ALWAYS_ASK)


@login_not_required
@require_safe
def service_worker(request: HttpRequest) -> HttpResponse:
    script = shell.service_worker(reverse("field"))
    return HttpResponse(script, content_type="text/javascript; charset=utf-8", headers=_ALWAYS_ASK)


def list_tablets(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    abandoned = captures_of(user).filter(type=ABANDONED).select_related("waiver__by").reverse()
    context = {"tablets": page_of(request, tablets.tablets_of(user)), "abandoned": page_of(request, abandoned, "left")}
    return render(request, "field/tablets.html", context)


@require_POST
def revoke_tablet(request: HttpRequest, pk: UUID) -> HttpResponse:
    tablet = get_object_or_404(tablets.tablets_of(user := user_of(request)), pk=pk)
    return attempt(request, lambda: tablets.revoke(user, tablet), _("Revoked."), reverse("tablets"))


class WaiverForm(Form):
    reason = forms.CharField(label=gettext_lazy("Reason"), max_length=500)


def waive(request: HttpRequest, model_name: str, pk: UUID, type: str) -> HttpResponse:
    user, subject = user_of(request), find(request, model_name, pk)
    allow(access.require, user, subject.project_id, access.SUPERVISE)
    wording = {
        PHOTO: (_("Stop waiting for them"), _("Only if the tablet is lost or broken. Your reason goes in the ledger.")),
        ABANDONED: (
            _("I have read them"),
            _("If one holds a bad reading, have it entered again, or raise a non-conformance."),
        ),
    }
    if type not in wording:
        raise Http404

    def save(form: WaiverForm) -> str:
        waivers.waive(user, subject, type=type, **form.cleaned_data)
        return url_of(subject)

    title, intro = wording[type]
    return form_page(request, WaiverForm(**posted(request)), save, title, subject, intro=intro)


def label(request: HttpRequest, model_name: str, pk: UUID) -> FileResponse:
    return download_site_labels(request, [find(request, model_name, pk)])


def house_labels(request: HttpRequest, pk: UUID) -> FileResponse:
    """For one page of the project's list of buildings."""
    project = get_object_or_404(projects_of(user_of(request)), pk=pk)
    return download_site_labels(request, page_of(request, project.buildings.all()))
