"""What is logged, and how."""

import os

from django.core.exceptions import ImproperlyConfigured


def _chosen(variable: str, *choices: str) -> str:
    """The first is the default."""
    if (choice := os.environ.get(variable, "").lower() or choices[0]) not in choices:
        raise ImproperlyConfigured(f"{variable} must be one of: {', '.join(sorted(set(choices)))}.")
    return choice


_FORMAT = _chosen("YANSHOU_LOG_FORMAT", "plain", "json")
_LEVEL = _chosen("YANSHOU_LOG_LEVEL", "info" if _FORMAT == "json" else "warning", "info", "warning", "error").upper()

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "plain": {"()": "inspection.common.log_lines.PlainLines"},
        "json": {"()": "inspection.common.log_lines.JsonLines"},
    },
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": _FORMAT, "level": _LEVEL}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {
        "inspection": {"level": _LEVEL},
        "django.request": {"level": "ERROR"},
        # Celery's pool reports a dead process here, and cuts this logger off from the root.
        "multiprocessing": {"handlers": ["console"], "propagate": False},
        "waitress.queue": {"level": "ERROR"},
    },
}
