import hashlib
import json


def digest_of(data: object) -> str:
    """The same for equal JSON data, whatever order a database gave its keys back in."""
    return hashlib.sha256(json.dumps(data, sort_keys=True, default=str).encode()).hexdigest()
