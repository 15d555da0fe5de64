"""Tell a machine's trouble, which passes, from a fault in the request or in the code."""

import errno
import sqlite3

from django.db import DatabaseError, InterfaceError, OperationalError

# The connection, resources, an operator, the disk, and a standby that takes no writes.
_POSTGRESQL_STATES = ("08", "53", "57", "58", "25006")
_SQLITE_CODES = {
    sqlite3.SQLITE_BUSY,
    sqlite3.SQLITE_CANTOPEN,
    sqlite3.SQLITE_FULL,
    sqlite3.SQLITE_IOERR,
    sqlite3.SQLITE_READONLY,
}


def is_outage(error: BaseException | None) -> bool:
    if isinstance(error, OSError):
        return error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EROFS)
    if not isinstance(error, DatabaseError):
        return isinstance(error, InterfaceError)
    cause = error.__cause__
    if isinstance(cause, sqlite3.Error):
        # The low byte is the primary code.
        return getattr(cause, "sqlite_errorcode", 0) & 0xFF in _SQLITE_CODES
    if state := getattr(cause, "sqlstate", None):
        return bool(state.startswith(_POSTGRESQL_STATES))
    # With no state, the server was never heard from.
    return isinstance(error, OperationalError) and cause is not None
