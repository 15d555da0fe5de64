"""Entries as a tablet makes them."""

from typing import Any
from uuid import UUID, uuid4

from django.utils import timezone


def entry(subject: UUID, record: dict[str, Any]) -> dict[str, Any]:
    return {
        "id": str(uuid4()),
        "type": "record",
        "subject": str(subject),
        "data": record,
        "author": "contractor",
        "device_time": timezone.localtime().isoformat(timespec="seconds"),
    }
