from collections.abc import Callable

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils import translation

Handler = Callable[[HttpRequest], HttpResponse]

# `blob:` is for the photographs that wait on a tablet.
_PAGE_POLICY = (
    "default-src 'self'; img-src 'self' blob:; object-src 'none'; frame-src 'none'; frame-ancestors 'none'; "
    "base-uri 'none'; form-action 'self'"
)
# A browser shows a picture in a page of its own making, which has inline styles.
_FILE_POLICY = "sandbox allow-downloads; default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'"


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
        # WhiteNoise names no file, so this is whatever was uploaded or made to be downloaded.
        is_file = response.has_header("Content-Disposition")
        response.headers["Content-Security-Policy"] = _FILE_POLICY if is_file else _PAGE_POLICY
        return response

    return handle


def keep_out_of_caches(get_response: Handler) -> Handler:
    """Only a page may stay in the user's own browser, so that going back to a form finds what was typed."""

    def handle(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        is_page = response.get("Content-Type", "").startswith("text/html")
        response.headers.setdefault("Cache-Control", "private, no-cache" if is_page else "private, no-store")
        return response

    return handle
