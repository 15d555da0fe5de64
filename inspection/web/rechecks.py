"""The re-check queue, and each result."""

from typing import Any
from uuid import UUID

from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render

from acceptance.overrides import as_calculated
from inspection.acts.rechecks import own_calculations
from inspection.programmes.selectors import projects_of
from inspection.rechecks.models import OUTCOMES, Recheck
from inspection.rechecks.selectors import rechecks_of
from inspection.registers.follow_ups import RECHECKS
from inspection.reports.calculation import calculation_file
from inspection.web.offers import offers
from inspection.web.pages import page_of, selected, setting_of, user_of

_OUTCOMES = [outcome for outcome, _label in OUTCOMES]


def queue(request: HttpRequest) -> HttpResponse:
    selection = selected(request, RECHECKS)
    context = {
        "selection": selection,
        "rechecks": page_of(request, selection.listing()),
        "outcomes": _OUTCOMES,
        "is_demo": projects_of(user_of(request)).filter(programme__is_demo=True).exists(),
    }
    return render(request, "rechecks/queue.html", context)


def recheck_context(request: HttpRequest, recheck: Recheck) -> dict[str, Any]:
    result = recheck.result and as_calculated(recheck.result)
    shown = {
        "recheck": recheck,
        "result": result,
        "own_papers": own_calculations(recheck).select_related("uploaded_by"),
    }
    return {**setting_of(request, recheck), **shown}


def show_recheck(request: HttpRequest, pk: UUID) -> HttpResponse:
    recheck = get_object_or_404(rechecks_of(user_of(request)), pk=pk)
    context = {**recheck_context(request, recheck), "offers": offers(request, recheck)}
    context["check_index"] = next(
        (n for n, c in enumerate(recheck.member.checks) if c["method"] == recheck.method), None
    )
    return render(request, "rechecks/recheck.html", context)


def calculation(request: HttpRequest, pk: UUID) -> FileResponse:
    return calculation_file(get_object_or_404(rechecks_of(user_of(request)), pk=pk))
