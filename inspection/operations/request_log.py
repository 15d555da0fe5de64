"""An id and a line in the log for each request."""

import logging
import secrets
import time

from django.core.handlers.wsgi import WSGIHandler
from django.http import HttpRequest, HttpResponseBase
from django.utils.functional import SimpleLazyObject

from inspection.common.log_lines import request_id

logger = logging.getLogger(__name__)


class LoggingHandler(WSGIHandler):
    def get_response(self, request: HttpRequest) -> HttpResponseBase:
        began, id = time.perf_counter(), secrets.token_hex(8)
        during = request_id.set(id)
        try:
            response = super().get_response(request)
            response.headers["X-Request-ID"] = id
            if logger.isEnabledFor(logging.INFO):
                _log(request, response.status_code, time.perf_counter() - began)
            return response
        finally:
            request_id.reset(during)


def _log(request: HttpRequest, status: int, seconds: float) -> None:
    """The route's pattern and never the address, which may hold a key or a householder's name."""
    facts = {
        "event": "request",
        "method": (request.method or "")[:16],
        "route": f"/{request.resolver_match.route}" if request.resolver_match else None,
        "status": status,
        "duration_ms": round(seconds * 1000, 1),
        "user": _known_user_id(request),
    }
    logger.info("Request", extra={"facts": facts})


def _known_user_id(request: HttpRequest) -> str | None:
    """It asks the database nothing: a user whom the request never looked up stays unnamed."""
    user = vars(request).get("user")
    if type(user) is SimpleLazyObject:
        user = vars(request).get("_cached_user")
    return str(user.pk) if user and user.pk else None
