from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser
from django.db import Error
from django.utils import timezone

from inspection.backups.archive import Archive, BackupError
from inspection.backups.restoring import faults_after_restoring, refuse_unless_empty, restore


class Command(BaseCommand):
    help = "Restore a backup into an empty installation, on either database, and verify its counts, files and seals."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("path", type=Path, help="a file that `backup` wrote")
        parser.add_argument("--replace-keys", action="store_true", help="set aside other keys that are in the way")
        parser.add_argument("--check", action="store_true", help="only check that the file is whole")

    def handle(self, *args: Any, path: Path, replace_keys: bool, check: bool, **options: Any) -> None:
        try:
            if not check:
                refuse_unless_empty()
            backup = Archive(path.expanduser())
            rows = sum(table.rows for table in backup.manifest.tables.values())
            made = f"{timezone.localtime(backup.header.created_at):%Y-%m-%d %H:%M}"
            self._say(f"The backup of {made} is whole: {rows} rows and {backup.manifest.files} files.")
            for problem in backup.manifest.problems:
                self._say(f"When it was made, {problem}")
            if check:
                return
            restore(backup, self._say, replace_keys=replace_keys)
        except (BackupError, OSError, Error) as error:
            raise CommandError(f"{path} was not restored. {error}") from None
        self._verify()

    def _verify(self) -> None:
        self._say("Verifying.")
        found = 0
        try:
            for fault in faults_after_restoring():
                self._say(fault)
                found += 1
        except (OSError, Error) as error:
            raise CommandError(f"It is restored, but could not be verified. Run `verify_ledger`. {error}") from None
        if found:
            raise CommandError(f"It is restored, but does not verify. Faults found: {found}.")
        self._say("Restored. The counts, the files and the seals verify.")

    def _say(self, text: str) -> None:
        self.stdout.write(text)
        self.stdout.flush()
