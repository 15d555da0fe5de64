"""SQLite, unless `DATABASE_URL` names another."""

import os
from typing import Any

import dj_database_url

from inspection.data_folder import SQLITE_FILE
from inspection.settings.installation import DATA_FOLDER

# SQLite has no row locks, so each transaction takes the write lock as it begins.
SQLITE = {
    "ENGINE": "django.db.backends.sqlite3",
    "NAME": DATA_FOLDER / SQLITE_FILE,
    "OPTIONS": {
        "transaction_mode": "IMMEDIATE",
        "timeout": 30,
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL;",
    },
}
DATABASE_URL = os.environ.get("DATABASE_URL", "")
DATABASES: dict[str, Any] = {
    "default": dj_database_url.parse(DATABASE_URL, conn_max_age=600, conn_health_checks=True)
    if DATABASE_URL
    else SQLITE
}
if DATABASES["default"]["ENGINE"].endswith("postgresql"):
    # JIT takes longer to compile one of the registers' statements than it takes to run.
    DATABASES["default"]["OPTIONS"] = {
        "options": "-c jit=off",
        "connect_timeout": 5,
        **DATABASES["default"].get("OPTIONS", {}),
    }
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
