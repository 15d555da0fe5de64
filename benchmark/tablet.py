"""Entries as a tablet makes them, and how it sends them."""

import json
from collections.abc import Iterable, Sequence
from typing import Any
from uuid import UUID, uuid4

from django.utils import timezone

from benchmark.load import Client
from benchmark.services import Unfit

Entry = dict[str, Any]


def entry(subject: UUID, record: dict[str, Any]) -> Entry:
    return {
        "id": str(uuid4()),
        "type": "record",
        "subject": str(subject),
        "data": record,
        "author": "contractor",
        "device_time": timezone.localtime().isoformat(timespec="seconds"),
    }


def bodies(entries: Sequence[Entry], in_each: int) -> list[bytes]:
    firsts: Iterable[int] = range(0, len(entries) - in_each + 1, in_each)
    return [json.dumps({"entries": entries[first : first + in_each]}).encode() for first in firsts]


def sync(client: Client, body: bytes) -> None:
    answer = client.send("/api/v1/field/sync/", body)
    if [each["status"] for each in json.loads(answer)["receipts"]] != ["stored"] * body.count(b'"subject"'):
        raise Unfit(f"Not every entry was stored: {answer.decode()}")
