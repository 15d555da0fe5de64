"""The uploaded files that the database refers to."""

import hashlib
from collections.abc import Iterator
from typing import NamedTuple

from django.db.models import FileField, Model

from inspection.backups.archive import is_plain
from inspection.backups.schema import Tables
from inspection.evidence import files

# The only rows that can be deleted together with their files.
_DISCARDABLE = "imports_upload"


class Reference(NamedTuple):
    name: str
    sha256: str

    def read(self) -> tuple[bytes | None, str]:
        """Its content, and what is wrong with it if anything is."""
        if (content := files.get(self.name) if is_plain(self.name) else None) is None:
            return None, f"the upload {self.name!r} is missing"
        is_intact = hashlib.sha256(content).hexdigest() == self.sha256
        return content, "" if is_intact else f"the upload {self.name!r} was altered"


def _of(model: type[Model]) -> Iterator[Reference]:
    for field in model._meta.local_concrete_fields:
        if isinstance(field, FileField):
            named = model._base_manager.order_by().values_list(field.name, "sha256").distinct()
            yield from map(Reference._make, named.iterator())


def discardable_files(tables: Tables) -> Iterator[Reference]:
    return _of(tables[_DISCARDABLE]) if _DISCARDABLE in tables else iter(())


def lasting_files(tables: Tables) -> Iterator[Reference]:
    """Each once. A correction names its files in JSON, and shares them with its record once it is approved."""
    amendments = tables.get("evidence_amendment")
    lists = amendments._base_manager.order_by().values_list("files", flat=True).iterator() if amendments else ()
    in_json = {Reference(each["file"], each["sha256"]) for listed in lists for each in listed}
    yield from sorted(in_json)
    for table, model in tables.items():
        if table != _DISCARDABLE:
            yield from (reference for reference in _of(model) if reference not in in_json)
