from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError

from inspection.common.reading import one_moment
from inspection.ledger.audit import Audit
from inspection.ledger.verification import key_fits


class Command(BaseCommand):
    help = "Check the ledger, the evidence, the signatures and the files. Exit 1, naming each place that was altered."

    def handle(self, *args: Any, **options: Any) -> None:
        audit, found = Audit(files=True), 0
        with one_moment():
            if not key_fits():
                raise CommandError(f"{settings.SEAL_KEY_FILE} is not the key that this ledger was written with.")
            for finding in audit.findings():
                self.stdout.write(finding)
                found += 1
        if found:
            raise CommandError(f"Alterations found: {found}.")
        self.stdout.write(f"The ledger verifies: {audit.chains} chains, and all that they cover.")
