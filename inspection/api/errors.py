"""One error format: `{"errors": [{"path", "message"}]}`."""

from collections.abc import Iterator
from typing import Any

from django.http import Http404
from django.utils.translation import gettext as _
from rest_framework.exceptions import NotFound
from rest_framework.response import Response
from rest_framework.views import exception_handler

from inspection.common.errors import REFUSALS, errors_of


def error_response(error: Exception, context: dict[str, Any]) -> Response | None:
    if isinstance(error, REFUSALS):
        status, headers = getattr(error, "status", 400), getattr(error, "headers", None)
        return Response({"errors": errors_of(error)}, status=status, headers=headers)
    if isinstance(error, Http404):
        error = NotFound(_("There is no such thing in your projects."))
    response = exception_handler(error, context)
    if response is not None:
        response.data = {"errors": list(_flattened(getattr(error, "detail", response.data), ""))}
    return response


def _flattened(detail: Any, path: str) -> Iterator[dict[str, str]]:
    if isinstance(detail, dict):
        for key, inner in detail.items():
            step = "" if key == "non_field_errors" else f"[{key}]" if isinstance(key, int) else f".{key}"
            yield from _flattened(inner, path + step)
    elif isinstance(detail, list):
        for inner in detail:
            yield from _flattened(inner, path)
    else:
        yield {"path": path.removeprefix("."), "message": str(detail).encode(errors="replace").decode()}
