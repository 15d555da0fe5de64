"""Gunicorn hands a request over while its body is still arriving. Like Waitress, we wait for all of it."""

from collections.abc import Iterable
from tempfile import SpooledTemporaryFile
from typing import IO
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from inspection.operations.serving import IDLE_SECONDS, MOST_REQUEST_BYTES

_BLOCK_BYTES = 512 * 1024
_TOO_LARGE = "413 Request Entity Too Large", f"A request may hold {MOST_REQUEST_BYTES // 1024**2} MB at most."
# A client may send this one again, which it would not after a 400.
_CUT_SHORT = "408 Request Timeout", "The request did not arrive whole."


def _receive(environ: WSGIEnvironment, body: IO[bytes]) -> tuple[str, str] | None:
    """Returns the refusal, if there is one."""
    promised = int(environ.get("CONTENT_LENGTH") or 0)
    if promised > MOST_REQUEST_BYTES:
        return _TOO_LARGE
    try:
        while block := environ["wsgi.input"].read(_BLOCK_BYTES):
            body.write(block)
            if body.tell() > MOST_REQUEST_BYTES:
                return _TOO_LARGE
    except OSError:
        return _CUT_SHORT
    return _CUT_SHORT if body.tell() < promised else None


def whole_requests(application: WSGIApplication) -> WSGIApplication:
    def serve(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        # A tablet that loses its signal must not hold a thread for ever.
        environ["gunicorn.socket"].settimeout(IDLE_SECONDS)
        if not environ.get("CONTENT_LENGTH") and "HTTP_TRANSFER_ENCODING" not in environ:
            return application(environ, start_response)
        with SpooledTemporaryFile(_BLOCK_BYTES) as body:
            if refusal := _receive(environ, body):
                status, reason = refusal
                start_response(status, [("Content-Type", "text/plain"), ("Content-Length", str(len(reason)))])
                return [reason.encode()]
            # Django takes a body of unstated length for an empty one.
            environ["CONTENT_LENGTH"], environ["wsgi.input"] = str(body.tell()), body
            body.seek(0)
            return application(environ, start_response)

    return serve
