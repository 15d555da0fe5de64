"""The re-check queue, and each result."""

from uuid import UUID

from django.db.models import Case, When
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from calc.capacity import Outcome
from inspection.programmes.selectors import projects_of
from inspection.rechecks import services
from inspection.rechecks.models import OUTCOMES
from inspection.rechecks.selectors import rechecks_of
from inspection.web.pages import attempt, page_of, setting_of, url_of, user_of

_OUTCOMES = [outcome for outcome, _label in OUTCOMES]


def queue(request: HttpRequest) -> HttpResponse:
    rechecks = (
        rechecks_of(user_of(request)).filter(superseded_at=None).select_related("lot__project").defer("lot__result")
    )
    if (outcome := request.GET.get("outcome")) in _OUTCOMES:
        rechecks = rechecks.filter(outcome=outcome)
    urgency = Case(When(outcome=Outcome.INADEQUATE, then=0), When(confirmed_by=None, then=1), default=2)
    context = {
        "rechecks": page_of(request, rechecks.order_by(urgency, "lot__code", "member__code", "id")),
        "outcomes": _OUTCOMES,
        "is_demo": projects_of(user_of(request)).filter(programme__is_demo=True).exists(),
    }
    return render(request, "rechecks/queue.html", context)


def show_recheck(request: HttpRequest, pk: UUID) -> HttpResponse:
    recheck = get_object_or_404(rechecks_of(user_of(request)), pk=pk)
    return render(
        request, "rechecks/recheck.html", {**setting_of(request, recheck), "recheck": recheck, "result": recheck.result}
    )


@require_POST
def confirm_recheck(request: HttpRequest, pk: UUID) -> HttpResponse:
    recheck = get_object_or_404(rechecks_of(user_of(request)), pk=pk)
    return attempt(request, lambda: services.confirm(user_of(request), recheck), _("Confirmed."), url_of(recheck))
