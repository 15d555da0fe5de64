"""Why a service said no, in a form that pages and the API can both show."""

from django.utils.functional import Promise

from acceptance.errors import InvalidInput
from inspection.common.language import language

Errors = list[dict[str, str]]


class Refusal(Exception):
    status = 400

    def __init__(self, *messages: str | Promise, path: str = "") -> None:
        super().__init__(*messages)
        self.errors: Errors = [{"path": path, "message": str(message)} for message in messages]
        self.headers: dict[str, str] = {}


class NotSignedIn(Refusal):
    status = 401

    def __init__(self, message: str) -> None:
        super().__init__(message)
        self.headers["WWW-Authenticate"] = "Bearer"


class Forbidden(Refusal):
    status = 403


class Conflict(Refusal):
    """The request is well formed, but does not fit what is already stored."""

    status = 409


class TooOften(Refusal):
    status = 429

    def __init__(self, message: str, *, path: str = "", retry_after: int | None = None) -> None:
        super().__init__(message, path=path)
        if retry_after:
            self.headers["Retry-After"] = str(retry_after)


REFUSALS = (Refusal, InvalidInput)


def errors_of(refusal: Refusal | InvalidInput) -> Errors:
    return refusal.errors if isinstance(refusal, Refusal) else refusal.errors(language())
