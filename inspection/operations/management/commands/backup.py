from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser
from django.db import Error

from inspection.backups.archive import BackupError
from inspection.backups.backing_up import back_up, dated_path, prune


class Command(BaseCommand):
    help = "Write the database, the uploads and the keys to one file. The server may go on running."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("path", type=Path, help="a new file, or a folder in which to make one named by the time")
        parser.add_argument("--keep", type=int, metavar="N", help="then delete all but the folder's N newest backups")

    def handle(self, *args: Any, path: Path, keep: int | None, **options: Any) -> None:
        path = path.expanduser().absolute()
        if keep is not None and (keep < 1 or not path.is_dir()):
            raise CommandError("--keep needs a folder that exists, and a number from 1 up.")
        path = dated_path(path) if path.is_dir() else path
        if not path.parent.is_dir():
            raise CommandError(f"There is no folder {path.parent}.")
        try:
            manifest = back_up(path)
        except (BackupError, OSError, Error) as error:
            raise CommandError(f"The backup to {path} failed. {error}") from None
        rows = sum(table.rows for table in manifest.tables.values())
        self.stdout.write(f"Backed up {rows} rows, {manifest.files} files and the keys to {path}")
        for problem in manifest.problems:
            self.stdout.write(problem)
        if manifest.problems:
            raise CommandError(
                f"Problems: {len(manifest.problems)}. Keep the older backups, which may hold what is lost."
            )
        if keep:
            prune(path, keep)
