"""Save, lock and delete rows, with the database's complaints turned into refusals."""

from collections.abc import Mapping
from functools import cache
from typing import Any

from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.db import IntegrityError, models, transaction
from django.http import Http404
from django.utils.translation import gettext as _

from inspection.common.errors import Conflict, Refusal
from inspection.common.models import Row
from inspection.common.prepared import Prepared


def save_valid(row: Row, unique: str = "code") -> Row:
    """`unique` is the field to blame when a uniqueness constraint refuses the row."""
    try:
        row.full_clean(validate_unique=False, validate_constraints=False)
    except ValidationError as error:
        field, messages = next(iter(error.message_dict.items()))
        raise Refusal(*messages, path="" if field == NON_FIELD_ERRORS else field) from None
    try:
        with transaction.atomic():
            row.save()
    except IntegrityError:
        raise Conflict(_("“%(value)s” is already in use.") % {"value": getattr(row, unique)}, path=unique) from None
    return row


def apply_changes(row: models.Model, fields: Mapping[str, Any]) -> dict[str, list[Any]]:
    """Set the fields, and return the old and new values of those that differ."""
    changes = {name: [getattr(row, name), new] for name, new in fields.items() if getattr(row, name) != new}
    for name, (_old, new) in changes.items():
        setattr(row, name, new)
    return changes


def locked(row: Row, *deferred: str) -> Row:
    """A fresh copy, held until the transaction ends."""
    if not (fresh := _locking(type(row), deferred)(row._meta.pk.to_python(row.pk))):
        raise Http404
    return fresh[0]


@cache
def _locking(model: type[Row], deferred: tuple[str, ...]) -> Prepared[Row]:
    # no_key lets other transactions go on adding rows that point to this one.
    rows = model._default_manager.select_for_update(no_key=True).defer(*deferred).order_by()
    return Prepared(lambda pk: rows.filter(pk=pk))


def delete_unused(row: models.Model) -> None:
    try:
        row.delete()
    except models.ProtectedError:
        raise Conflict(_("It is in use or has records, so it cannot be deleted.")) from None
