from typing import Any
from uuid import UUID

from django.apps import apps
from django.conf import settings
from django.core.management import BaseCommand, CommandError

from acceptance.documents.fields import quoted
from inspection.ledger.verification import alterations, every_subject, key_fits, one_moment


class Command(BaseCommand):
    help = "Check the ledger, the evidence, the signatures and the files. Exit 1, naming each place that was altered."

    def handle(self, *args: Any, **options: Any) -> None:
        with one_moment():
            if not key_fits():
                raise CommandError(f"{settings.SEAL_KEY_FILE} is not the key that this ledger was written with.")
            subjects, found = dict.fromkeys(every_subject()), 0
            for subject_type, subject_id in subjects:
                try:
                    faults = list(alterations(subject_type, subject_id, files=True))
                except (ValueError, TypeError, AttributeError, ArithmeticError) as error:
                    faults = [f"it holds a value that Yanshou never wrote: {error!r}"]
                for fault in faults:
                    self.stdout.write(f"{_place(subject_type, subject_id)}: {fault}")
                found += len(faults)
        if found:
            raise CommandError(f"Alterations found: {found}.")
        self.stdout.write(f"The ledger verifies: {len(subjects)} chains, and all that they cover.")


def _place(subject_type: str, subject_id: UUID) -> str:
    models = [model for model in apps.get_models() if model._meta.model_name == subject_type]
    name = "name" if subject_type == "project" else "code"
    known = models[0]._default_manager.filter(pk=subject_id).values_list(name, flat=True).first() if models else None
    return f"{subject_type} {quoted(known or '?')} ({subject_id})"
