from typing import Any
from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from inspection.evidence.models import Amendment
from inspection.web.offers import offers
from inspection.web.pages import find, setting_of


def amendment_context(request: HttpRequest, amendment: Amendment) -> dict[str, Any]:
    return {**setting_of(request, amendment), "amendment": amendment, "subject": amendment.subject}


def show_amendment(request: HttpRequest, pk: UUID) -> HttpResponse:
    amendment = find(request, "amendment", pk)
    context = {**amendment_context(request, amendment), "offers": offers(request, amendment)}
    return render(request, "records/amendment.html", context)
