"""What a ledger entry vouches for: whole rows that never change, and single fields of rows that do.

A model joins in with `ledger_paths`, which gives for each type of subject the lookup from its rows to that subject.
"""

from typing import Any, NamedTuple

from django.db.models import Model

from inspection.common.bulk import update
from inspection.common.digests import digest_of

WHOLE_ROW = ""


class Cover(NamedTuple):
    model: str
    row: str
    field: str
    digest: str


def contents(row: Model, but: str = "") -> dict[str, Any]:
    """Empty fields are left out, so that adding a field to a model leaves old digests as they were."""
    values = {field.attname: getattr(row, field.attname) for field in row._meta.concrete_fields}
    return {name: value for name, value in values.items() if value and name != but}


def cover(row: Model, field: str = WHOLE_ROW) -> Cover:
    """`field` may be a property, for what lies in other tables."""
    value = getattr(row, field) if field else contents(row)
    return Cover(row._meta.label_lower, str(row.pk), field, digest_of(value)[:32])


def cover_fields(row: Model, *also: str) -> list[Cover]:
    """Every field of a new row that will change later."""
    return [cover(row, name) for name in (*(field.attname for field in row._meta.concrete_fields), *also)]


def change(row: Model, **values: Any) -> list[Cover]:
    """Save the fields that differ, in one statement. Name a foreign key by its `_id`."""
    changed = [name for name, value in values.items() if getattr(row, name) != value]
    for name in changed:
        setattr(row, name, values[name])
    if changed:
        update(row, changed)
    return [cover(row, name) for name in changed]
