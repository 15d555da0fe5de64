"""What a server or a worker makes sure of before it starts."""

from django.conf import settings
from django.core.management import CommandError
from django.db import connection
from django.db.migrations.executor import MigrationExecutor

from commands import PROGRAM
from inspection.ledger.verification import key_fits


def check_database() -> None:
    """It leaves no connection open, so the caller may fork."""
    migrations = MigrationExecutor(connection)
    if migrations.migration_plan(migrations.loader.graph.leaf_nodes()):
        raise CommandError(f"The database is not up to date. Run `{PROGRAM} setup`, `demo` or `migrate` first.")
    if not key_fits():
        raise CommandError(
            f"{settings.SEAL_KEY_FILE} is not the key that this ledger was written with. "
            "Restore it, or copy it and secret-key from the installation's first machine."
        )
    connection.close()
