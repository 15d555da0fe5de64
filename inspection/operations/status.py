"""The administrator's status page."""

from uuid import UUID

from django import forms
from django.contrib import messages
from django.core.exceptions import BadRequest, PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from commands import VERSION
from inspection.jobs import selectors
from inspection.jobs.models import Job
from inspection.jobs.services import try_now
from inspection.operations.probes import findings

_MOST_SHOWN = 50


class TryForm(forms.Form):
    # Without one, every failing job.
    job = forms.UUIDField(required=False)


def _require_administrator(request: HttpRequest) -> None:
    if not getattr(request.user, "is_administrator", False):
        raise PermissionDenied


@never_cache
def show_status(request: HttpRequest) -> HttpResponse:
    _require_administrator(request)
    if request.method == "POST":
        return _try_now(request)
    failing, given_up = selectors.failing_jobs(), selectors.given_up_jobs()
    context = {
        "version": VERSION,
        "findings": findings(),
        "kinds": selectors.backlog_by_kind(),
        "is_stuck": selectors.stuck_jobs().exists(),
        "failing": {"count": failing.count(), "shown": failing[:_MOST_SHOWN]},
        "given_up": {"count": given_up.count(), "shown": given_up[:_MOST_SHOWN]},
    }
    return render(request, "status/page.html", context)


def _try_now(request: HttpRequest) -> HttpResponse:
    if not (form := TryForm(request.POST)).is_valid():
        raise BadRequest
    job_id = form.cleaned_data["job"]
    count = try_now(Job.objects.filter(id=job_id) if job_id else selectors.failing_jobs())
    messages.success(request, _("Jobs queued to be tried now: %(count)s.") % {"count": count})
    return redirect("status")


def show_job(request: HttpRequest, pk: UUID) -> HttpResponse:
    """Where a notice about a job leads. The job may have finished since."""
    _require_administrator(request)
    return redirect(f"{reverse('status')}#job-{pk}")
