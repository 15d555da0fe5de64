"""The answer to an exception that no view handled."""

import sys

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _

from inspection.common.error_pages import error_page, server_error
from inspection.common.outages import is_outage

_RETRY_AFTER_SECONDS = 10


def outage_or_fault(request: HttpRequest) -> HttpResponse:
    if not is_outage(sys.exception()):
        return server_error(request)
    message = _("The server cannot use its database or disk just now. Try again soon: a record is never saved twice.")
    response = error_page(request, 503, message)
    response.headers["Retry-After"] = _RETRY_AFTER_SECONDS
    return response
