"""Put a backup into an empty installation, on either database."""

import gzip
import zlib
from collections.abc import Callable, Iterator
from itertools import chain

from django.core.management import call_command
from django.db import Error, connection

from inspection.backups import archive, schema
from inspection.backups.archive import Archive, BackupError
from inspection.backups.keys import check_keys, install_keys
from inspection.backups.rows import load_piece, loading
from inspection.backups.uploads import discardable_files, lasting_files
from inspection.common.reading import one_moment
from inspection.evidence import files
from inspection.ledger.audit import Audit


def refuse_unless_empty() -> None:
    if held := schema.tables_with_data():
        raise BackupError(
            f"This database holds data ({', '.join(held[:3])}). "
            "Restore into a new YANSHOU_DATA folder or a new database, before running `setup`."
        )
    if schema.unknown_among(schema.applied_migrations()):
        raise BackupError("A newer Yanshou has migrated this database. Restore into a new one.")


def restore(backup: Archive, say: Callable[[str], None], *, replace_keys: bool = False) -> None:
    """If it fails, the database is left with no data, so it can be run again."""
    tables, keys = _tables_of(backup), dict(backup.under(archive.KEYS))
    check_keys(keys, may_replace=replace_keys)
    refuse_unless_empty()
    say("Restoring the uploads and the keys.")
    for name, content in backup.under(archive.UPLOADS):
        files.put(name, content)
    for kept in install_keys(keys):
        say(f"What was there before is kept as {kept}")
    say("Restoring the database.")
    # Copying the uploads may have taken hours.
    refuse_unless_empty()
    schema.drop_tables()
    try:
        schema.migrate_to(backup.header.migrations)
        _load(backup, tables)
        call_command("migrate", verbosity=0)
    except BaseException:
        # An interrupted statement may have left the connection unusable.
        connection.close()
        schema.drop_tables()
        raise


def _tables_of(backup: Archive) -> schema.Tables:
    if schema.unknown_among(backup.header.migrations):
        raise archive.from_a_newer_release(backup.header)
    tables = schema.tables_after(backup.header.migrations)
    listed = {name: sorted(contents.columns) for name, contents in backup.manifest.tables.items()}
    if listed != {name: sorted(schema.stored_fields(model)) for name, model in tables.items()}:
        raise BackupError("Its tables are not those that its migrations make.")
    return tables


def _load(backup: Archive, tables: schema.Tables) -> None:
    listed = backup.manifest.tables
    with loading(tables):
        for path, packed in backup.under(archive.TABLES):
            name = path.partition("/")[0]
            try:
                load_piece(tables[name], listed[name].columns, gzip.decompress(packed))
            except (Error, LookupError, ValueError, EOFError, gzip.BadGzipFile, zlib.error) as error:
                raise BackupError(f"{archive.TABLES}{path} could not be loaded: {error}") from error
        for name, model in tables.items():
            if (count := model._base_manager.count()) != listed[name].rows:
                raise BackupError(f"{name} has {count} rows, and should have {listed[name].rows}.")


def faults_after_restoring() -> Iterator[str]:
    """Every file as the storage gives it back, and every seal."""
    with one_moment():
        tables = schema.tables_after(schema.applied_migrations())
        yield from filter(None, (each.read()[1] for each in chain(discardable_files(tables), lasting_files(tables))))
        yield from Audit(files=False).findings()
