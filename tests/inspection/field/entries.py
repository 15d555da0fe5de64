"""Entries as a tablet makes them."""

import hashlib
from uuid import uuid4

from django.utils import timezone

from inspection.field.sync import receive
from inspection.operations.rehearsal import drawn_wall

PICTURE = drawn_wall().read()


def entry(subject, data, type="record", **more):
    about = {"author": "contractor", "device_time": timezone.now().isoformat()}
    return {
        "id": str(uuid4()),
        "type": type,
        "subject": str(getattr(subject, "id", subject)),
        "data": data,
        **about,
        **more,
    }


def photo(subject, **data):
    return entry(subject, {"sha256": hashlib.sha256(PICTURE).hexdigest(), **data}, "photo")


def send(user, *entries, **more):
    """Each one's status, or the path of its first error."""
    receipts = list(receive(user, {"entries": list(entries), **more}))
    return [receipt.errors[0]["path"] if receipt.errors else receipt.status for receipt in receipts]
