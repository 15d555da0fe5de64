"""Clear away what has expired."""

import time

from django.contrib.sessions.models import Session
from django.utils import timezone

from inspection.accounts.models import WrongPassword
from inspection.accounts.throttle import REMEMBERED_FOR

_EVERY_SECONDS = 3600
_next_at = 0.0


def clear_expired() -> None:
    """It is called at every sweep, and takes SQLite's write lock only once an hour."""
    global _next_at
    if time.monotonic() < _next_at:
        return
    _next_at, now = time.monotonic() + _EVERY_SECONDS, timezone.now()
    Session.objects.filter(expire_date__lt=now).delete()
    WrongPassword.objects.filter(at__lt=now - REMEMBERED_FOR).delete()
