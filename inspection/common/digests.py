import hashlib
import hmac
import json
from datetime import UTC, datetime
from decimal import Decimal
from typing import Any

from django.conf import settings


def _spelt(value: object) -> str:
    if isinstance(value, datetime):
        return value.astimezone(UTC).isoformat()
    return f"{value.normalize():f}" if isinstance(value, Decimal) else str(value)


_ENCODER = json.JSONEncoder(sort_keys=True, default=_spelt, check_circular=False)


def canonical(data: object) -> bytes:
    """The same for equal data, however a database gave it back. Stored seals rest on it, so it never changes."""
    return _ENCODER.encode(data).encode()


def as_json(data: object) -> Any:
    """As it will read when it comes back from a JSON column."""
    return json.loads(canonical(data))


def digest_of(data: object) -> str:
    return hashlib.sha256(canonical(data)).hexdigest()


def keyed_digest(*data: object) -> str:
    """It cannot be made without the seal key, which is not in the database."""
    return hmac.digest(settings.SEAL_KEY.encode(), canonical(data), "sha256").hex()
