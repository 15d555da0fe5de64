"""Keep a thread that waits for SQLite's write lock from blocking the thread that has it.

Django leaves the cursor of a failed BEGIN open, and the exception keeps it for the garbage collector, which runs in any
thread. Freeing an open cursor takes its connection's mutex, and a connection holds that for as long as it waits.
"""

from collections.abc import Callable
from typing import Any

from django.db import Error
from django.db.backends.base.base import BaseDatabaseWrapper


def close_failed_begins(connection: BaseDatabaseWrapper, **_details: Any) -> None:
    if connection.vendor == "sqlite" and _execute not in connection.execute_wrappers:
        # First, since a caller's `execute_wrapper` block removes the last.
        connection.execute_wrappers.insert(0, _execute)


def _execute(execute: Callable[..., Any], sql: str, params: Any, many: bool, context: dict[str, Any]) -> Any:
    try:
        return execute(sql, params, many, context)
    except Error:
        if sql.startswith("BEGIN"):
            context["cursor"].close()
        raise
