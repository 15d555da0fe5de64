"""Errors that no view handled: JSON under /api/, and a page elsewhere."""

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from inspection.common.errors import Refusal


def error_page(request: HttpRequest, status: int, message: str) -> HttpResponse:
    if request.path.startswith("/api/"):
        return JsonResponse({"errors": [{"path": "", "message": message}]}, status=status)
    # Without the request, so that the page needs no session and shows even when the database is down.
    context = {"status": status, "message": message, "LANGUAGE_CODE": get_language()}
    return HttpResponse(render_to_string("error.html", context), status=status)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    if isinstance(cause := exception.__cause__, Refusal):
        return error_page(request, 400, " ".join(f"{each['path']} {each['message']}".strip() for each in cause.errors))
    return error_page(request, 400, _("The request is malformed or too large, or names a host that is not allowed."))


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    return error_page(request, 403, str(exception) or _("Your role does not allow this."))


def stale_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    return error_page(
        request, 403, _("Not saved: the page is out of date, or cookies are off. Go back and save again.")
    )


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    return error_page(request, 404, _("There is no such thing in your projects."))


def server_error(request: HttpRequest) -> HttpResponse:
    return error_page(request, 500, _("The server failed. Go back and send it again: a record is never saved twice."))
