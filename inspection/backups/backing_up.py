"""Write a backup while the installation is in use."""

import gzip
import json
import re
import time
from collections.abc import Iterable
from pathlib import Path
from tempfile import TemporaryFile

from django.conf import settings
from django.db import Error, connection
from django.utils import timezone

from commands import VERSION
from inspection.backups import archive, schema
from inspection.backups.archive import BackupError, Contents, Header, Manifest, Writer
from inspection.backups.keys import own_keys
from inspection.backups.models import Backup
from inspection.backups.rows import pieces_of
from inspection.backups.uploads import Reference, discardable_files, lasting_files
from inspection.common.reading import one_moment
from inspection.ledger.verification import key_fits
from inspection.private_files import DRAFTS, private_file

_MOST_TRIES = 5
_SECONDS_IN_A_DAY = 24 * 3600
_DATED_NAME = re.compile(r"yanshou-\d{8}-\d{6}\.tar")


class _Overtaken(Exception):
    """A file may have been discarded just after the snapshot was taken."""


def dated_path(folder: Path) -> Path:
    return folder / f"yanshou-{timezone.localtime():%Y%m%d-%H%M%S}.tar"


def prune(newest: Path, keep: int) -> None:
    """Only files that `dated_path` named, and never `newest`, whatever the clock said."""
    others = sorted(each for each in newest.parent.iterdir() if _DATED_NAME.fullmatch(each.name) and each != newest)
    for old in others[::-1][keep - 1 :]:
        old.unlink()
    # What a backup that was killed left behind.
    for draft in newest.parent.glob(DRAFTS):
        if time.time() - draft.stat().st_mtime > _SECONDS_IN_A_DAY:
            draft.unlink()


def back_up(path: Path) -> Manifest:
    """It also works before `migrate` has brought the database up to this release."""
    if path.exists():
        raise BackupError("That file exists already.")
    suspected: set[str] = set()
    for _ in range(_MOST_TRIES):
        try:
            with private_file(path, overwrite=False) as stream, archive.writing(stream) as writer:
                header, manifest = _write(writer, suspected)
        except _Overtaken:
            continue
        _note(path, header, manifest)
        return manifest
    raise BackupError("Uploaded spreadsheets kept being discarded under it. Try again.")


def _note(path: Path, header: Header, manifest: Manifest) -> None:
    """For the status page. The table may be older than the model."""
    noted = schema.tables_after(header.migrations).get(Backup._meta.db_table)
    facts = {"path": str(path), "size": path.stat().st_size, "problems": len(manifest.problems)}
    try:
        if noted:
            noted._base_manager.create(created_at=header.created_at, **facts)
    except Error as error:
        manifest.problems.append(f"the backup is whole, but could not be noted for the status page: {error}")


def _write(writer: Writer, suspected: set[str]) -> tuple[Header, Manifest]:
    """`suspected` has what was wrong in earlier tries. What is still wrong under a later snapshot is no race."""
    manifest = Manifest(tables={}, files=0, problems=[])
    with TemporaryFile("w+", encoding="utf-8") as to_copy:
        with one_moment():
            header = _header()
            tables = schema.tables_after(header.migrations)
            writer.add(archive.HEADER, header.model_dump_json(indent=1).encode())
            _add_files(writer, manifest, discardable_files(tables))
            if not suspected.issuperset(manifest.problems):
                suspected.update(manifest.problems)
                raise _Overtaken
            _add_keys(writer, manifest, tables)
            _add_tables(writer, manifest, tables)
            to_copy.writelines(json.dumps(reference) + "\n" for reference in lasting_files(tables))
        # These never change, so the database need not hold its snapshot while they are copied.
        to_copy.seek(0)
        _add_files(writer, manifest, (Reference(*json.loads(line)) for line in to_copy))
    writer.add(archive.MANIFEST, manifest.model_dump_json(indent=1).encode())
    return header, manifest


def _header() -> Header:
    if not (migrations := schema.applied_migrations()):
        raise BackupError("There is no installation in this database. Check YANSHOU_DATA and DATABASE_URL.")
    if unknown := schema.unknown_among(migrations):
        raise BackupError(f"A newer Yanshou has migrated this database ({unknown[0]}). Back it up with that one.")
    return Header(
        format=archive.FORMAT,
        version=VERSION,
        created_at=timezone.now(),
        database=connection.vendor,
        migrations=migrations,
    )


def _add_keys(writer: Writer, manifest: Manifest, tables: schema.Tables) -> None:
    for name, content in own_keys(manifest.problems):
        writer.add(archive.KEYS + name, content)
    if "ledger_entry" in tables and not key_fits():
        manifest.problems.append(f"{settings.SEAL_KEY_FILE} is not the key that this ledger was written with")


def _add_tables(writer: Writer, manifest: Manifest, tables: schema.Tables) -> None:
    for name, model in sorted(tables.items()):
        contents = manifest.tables[name] = Contents(columns=list(schema.stored_fields(model)), rows=0)
        for number, piece in enumerate(pieces_of(model), 1):
            writer.add(f"{archive.TABLES}{name}/{number:06}.gz", gzip.compress(piece, compresslevel=1))
            contents.rows += piece.count(b"\n")


def _add_files(writer: Writer, manifest: Manifest, references: Iterable[Reference]) -> None:
    for reference in references:
        content, problem = reference.read()
        if content is not None:
            writer.add(archive.UPLOADS + reference.name, content)
            manifest.files += 1
        if problem:
            manifest.problems.append(problem)
