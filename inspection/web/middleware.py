from collections.abc import Callable
from typing import Any

from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.deprecation import MiddlewareMixin

from inspection.common.error_pages import error_page
from inspection.common.errors import Refusal


class LoginRequired(LoginRequiredMiddleware):
    """A form sent after its session has ended is handed back to be sent again, where a redirect would lose it."""

    def process_view(self, request: HttpRequest, view_func: Callable[..., Any], *arguments: Any) -> Any:
        # Django would first read the session, which a tablet that also opens pages sends with every sync.
        if getattr(view_func, "login_required", True):
            return super().process_view(request, view_func, *arguments)
        return None

    def handle_no_permission(self, request: HttpRequest, view_func: Callable[..., Any]) -> Any:
        if request.method != "POST":
            return super().handle_no_permission(request, view_func)
        typed = [
            (name, value)
            for name, values in request.POST.lists()
            for value in values
            if name != "csrfmiddlewaretoken" and "password" not in name
        ]
        return render(request, "accounts/signed_out.html", {"typed": typed}, status=403)


class ShowRefusals(MiddlewareMixin):
    """For a refusal that no form shows, such as a download whose file is lost."""

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if not isinstance(error, Refusal):
            return None
        response = error_page(request, error.status, " ".join(each["message"] for each in error.errors))
        for name, value in error.headers.items():
            response.headers[name] = value
        return response
