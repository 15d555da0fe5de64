"""What a server or a worker makes sure of before it starts."""

import hashlib

from django.conf import settings
from django.core.management import CommandError
from django.db import connection
from django.db.migrations.executor import MigrationExecutor

from commands import PROGRAM
from inspection.ledger.models import Entry
from inspection.ledger.verification import key_fits
from inspection.operations.models import SealKeyMark


def check_database() -> None:
    """It leaves no connection open, so the caller may fork."""
    migrations = MigrationExecutor(connection)
    if migrations.migration_plan(migrations.loader.graph.leaf_nodes()):
        raise CommandError(f"The database is not up to date. Run `{PROGRAM} setup`, `demo` or `migrate` first.")
    if not key_fits() or not _key_is_shared():
        raise CommandError(
            f"{settings.SEAL_KEY_FILE} is not the key that this ledger was written with. "
            "Restore it, or copy it and secret-key from the installation's first machine."
        )
    connection.close()


def _key_is_shared() -> bool:
    """An empty ledger fits any key, so two machines could each begin to seal with their own. The first one's holds."""
    if not settings.DATABASE_URL or Entry.objects.exists():
        return True
    digest = hashlib.sha256(f"mark:{settings.SEAL_KEY}".encode()).hexdigest()
    return SealKeyMark.objects.get_or_create(id=1, defaults={"digest": digest})[0].digest == digest
