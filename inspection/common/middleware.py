from collections.abc import Callable

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils import translation

Handler = Callable[[HttpRequest], HttpResponse]


def language(get_response: Handler) -> Handler:
    """Chinese unless asked otherwise. Pages ignore the browser's language, which on a tablet is often the factory's."""

    def handle(request: HttpRequest) -> HttpResponse:
        if request.path.startswith("/api/"):
            asked = request.headers.get("Accept-Language", "")
        else:
            asked = request.COOKIES.get(settings.LANGUAGE_COOKIE_NAME, "")
        chosen = "en" if asked.lower().startswith("en") else settings.LANGUAGE_CODE
        with translation.override(chosen):
            response = get_response(request)
        response.headers.setdefault("Content-Language", chosen)
        return response

    return handle


def content_security_policy(get_response: Handler) -> Handler:
    def handle(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        response.headers.setdefault(
            "Content-Security-Policy", "default-src 'self'; base-uri 'none'; form-action 'self'"
        )
        return response

    return handle
