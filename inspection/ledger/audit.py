"""Verify every chain, some hundreds at a time."""

from collections.abc import Iterator
from itertools import groupby, islice
from operator import itemgetter
from uuid import UUID

from django.apps import apps

from acceptance.documents.fields import quoted
from inspection.ledger.verification import alterations_among, every_subject

_IN_A_BATCH = 200


class Audit:
    def __init__(self, *, files: bool) -> None:
        self.files, self.chains = files, 0

    def findings(self) -> Iterator[str]:
        """Call it within `one_moment`."""
        for subject_type, ids in _batches():
            self.chains += len(ids)
            for subject_id, fault in self._faults(subject_type, ids):
                yield f"{_place(subject_type, subject_id)}: {fault}"

    def _faults(self, subject_type: str, ids: list[UUID]) -> list[tuple[UUID, str]]:
        try:
            return sorted(alterations_among(subject_type, ids, files=self.files), key=itemgetter(0))
        except (ValueError, TypeError, AttributeError, ArithmeticError) as error:
            if len(ids) == 1:
                return [(ids[0], f"it holds a value that Yanshou never wrote: {error!r}")]
        return [fault for each in ids for fault in self._faults(subject_type, [each])]


def _batches() -> Iterator[tuple[str, list[UUID]]]:
    for subject_type, subjects in groupby(every_subject(), itemgetter(0)):
        while ids := list(map(itemgetter(1), islice(subjects, _IN_A_BATCH))):
            yield subject_type, ids


def _place(subject_type: str, subject_id: UUID) -> str:
    models = [model for model in apps.get_models() if model._meta.model_name == subject_type]
    name = "name" if subject_type == "project" else "code"
    known = models[0]._default_manager.filter(pk=subject_id).values_list(name, flat=True).first() if models else None
    return f"{subject_type} {quoted(known or '?')} ({subject_id})"
