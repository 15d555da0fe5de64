"""How a log record is written. What it has in `extra={"facts": …}` goes on its line."""

import json
import logging
from contextvars import ContextVar
from datetime import UTC, datetime
from typing import Any

request_id: ContextVar[str | None] = ContextVar("request_id", default=None)


def _facts_of(record: logging.LogRecord) -> dict[str, Any]:
    during = request_id.get()
    return ({"request": during} if during else {}) | getattr(record, "facts", {})


class JsonLines(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        line = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "logger": record.name,
            "process": record.process,
            "message": record.getMessage(),
            **_facts_of(record),
        }
        if record.exc_info:
            line["traceback"] = self.formatException(record.exc_info)
        return json.dumps(line, default=str)


class PlainLines(logging.Formatter):
    def formatMessage(self, record: logging.LogRecord) -> str:
        facts = "".join(f" {name}={value}" for name, value in _facts_of(record).items())
        line = f"{self.formatTime(record)} {record.levelname} {record.name}: {record.message}{facts}"
        # So that a user's text cannot begin a line of its own, or steer the terminal.
        return line if line.isprintable() else "".join(c if c.isprintable() else ascii(c)[1:-1] for c in line)
