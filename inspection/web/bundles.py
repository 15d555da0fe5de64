"""Pages for the files of many houses."""

from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from inspection.common.addresses import site_url
from inspection.common.errors import Refusal
from inspection.dossiers import services
from inspection.registers.houses import HOUSES
from inspection.web.pages import attempt, selected, user_of


def list_bundles(request: HttpRequest) -> HttpResponse:
    return render(request, "houses/bundles.html", {"bundles": services.bundles_of(user_of(request))})


@require_POST
def new_bundle(request: HttpRequest) -> HttpResponse:
    selection = selected(request, HOUSES)
    done = _("The files are being made. You may leave this page.")
    return attempt(request, lambda: services.request_bundle(selection, site_url(request)), done, reverse("bundles"))


def download_bundle(request: HttpRequest, pk: UUID) -> HttpResponseBase:
    user = user_of(request)
    try:
        return services.download_bundle(user, get_object_or_404(services.bundles_of(user), pk=pk))
    except Refusal as refusal:
        messages.error(request, refusal.errors[0]["message"])
        return redirect("bundles")


@require_POST
def delete_bundle(request: HttpRequest, pk: UUID) -> HttpResponse:
    user = user_of(request)
    bundle = get_object_or_404(services.bundles_of(user), pk=pk)
    return attempt(request, lambda: services.discard_bundle(user, bundle), _("Deleted."), reverse("bundles"))
