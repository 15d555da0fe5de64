"""Send generated requests to the API in this process, as whoever gets furthest, and undo each one."""

import json
import re
from dataclasses import dataclass, field, replace
from traceback import extract_tb
from urllib.parse import quote, urlencode

from django.db import connection, transaction

ROLES = ("owner", "contractor", "supervisor", "designer", "laboratory", "admin")
JSON, MULTIPART = "application/json", "multipart/form-data"


class Digits(str):
    """A number that is written into JSON as it stands."""


# The likeliest to do harm come first.
AWKWARD = [
    *("a\0b", "\ud800", 2**63, "9999-12-31", "0001-01-01", "x" * 70_000, Digits("1e400"), None, [[]], {"\0": "\ud800"}),
    *(Digits("0.000001"), 0, "验\r\n收", 2**31, "NaN", "²", "", -1, True, [], {}, [None], " ", "%_\\'\"<", "../.."),
    *("2026-02-30", "0001-01-01T00:00:00+14:00", "9999-12-31T23:59:59-14:00", "00000000-0000-0000-0000-000000000000"),
    *("-Infinity", "1e999999", 2**15, -(2**63) - 1, 10**40, Digits("1e-400"), Digits("9" * 5000)),
]


@dataclass(frozen=True)
class File:
    name: object
    content: bytes


@dataclass(frozen=True)
class Call:
    method: str
    template: str
    path: dict
    query: dict = field(default_factory=dict)
    body: object = None
    media_type: str | None = None

    def url(self):
        path = self.template.format(**{name: quote(_bytes(value), safe="") for name, value in self.path.items()})
        return f"{path}?{urlencode([(_bytes(name), _bytes(value)) for name, value in _pairs(self.query)])}"

    def content(self):
        if self.media_type == MULTIPART and isinstance(self.body, dict):
            parts = b"".join(_part(name, value) for name, value in _pairs(self.body))
            return parts + b"--limit--\r\n", f"{MULTIPART}; boundary=limit"
        content = _json(self.body).encode() if self.media_type == JSON else _bytes(self.body or b"")
        return content, self.media_type or JSON

    def places(self):
        return [(part, *steps) for part in ("path", "query", "body") for steps in _places_in(getattr(self, part))]

    def with_value(self, place, value):
        part, *steps = place
        return replace(self, **{part: _with_value(getattr(self, part), steps, value)})


def _bytes(value):
    value = getattr(value, "data", value)
    return value if isinstance(value, bytes) else str(value).encode(errors="surrogatepass")


def _pairs(values):
    return [(name, each) for name, value in values.items() for each in (value if isinstance(value, list) else [value])]


def _part(name, value):
    heading = b'--limit\r\nContent-Disposition: form-data; name="%s"' % _bytes(name)
    if isinstance(value, File):
        return b'%s; filename="%s"\r\n\r\n%s\r\n' % (heading, _bytes(value.name), value.content)
    return b"%s\r\n\r\n%s\r\n" % (heading, _bytes(value))


def _json(value):
    if isinstance(value, dict):
        return "{" + ",".join(f"{json.dumps(str(name))}:{_json(each)}" for name, each in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ",".join(map(_json, value)) + "]"
    return value if isinstance(value, Digits) else json.dumps(value, default=str)


def _places_in(value):
    """Of a list, only the first item."""
    inner = value.items() if isinstance(value, dict) else enumerate(value[:1]) if isinstance(value, list) else ()
    for step, each in inner:
        yield (step,)
        yield from ((step, *steps) for steps in _places_in(each))


def _with_value(whole, steps, value):
    if not steps:
        return replace(whole, name=value) if isinstance(whole, File) else value
    copy = whole.copy()
    copy[steps[0]] = _with_value(whole[steps[0]], steps[1:], value)
    return copy


class Sender:
    def __init__(self, api):
        self.clients = {role: api(role) for role in ROLES}
        self.roles, self.statuses, self.faults = {}, {}, {}

    def choose_role(self, call):
        """Returns how that role fared."""
        operation = call.method, call.template
        best = 600
        for role in ROLES:
            status = self._status(call, role)
            rank = {403: 500, 404: 501}.get(status, status)
            if rank < best:
                best, self.roles[operation] = rank, role
            if status < 400:
                break
        return best

    def send(self, call):
        return self._status(call, self.roles[call.method, call.template])

    def _status(self, call, role):
        try:
            with transaction.atomic():
                response = self.clients[role].generic(call.method, call.url(), *call.content())
                response.getvalue()
                if call.method != "GET" and response.status_code < 400:
                    connection.check_constraints()
                transaction.set_rollback(True)
            status, fault = response.status_code, f"{response.status_code} from {call.template}"
            # A sync answers 200, and reports a crash in the entry's receipt.
            if call.template.endswith("/sync/") and re.search(rb'"status": ?"failed"', response.content):
                status = 500
        except Exception as error:
            ours = [frame for frame in extract_tb(error.__traceback__) if "site-packages" not in frame.filename]
            status, fault = 500, f"{type(error).__name__} at {ours[-1].filename}:{ours[-1].lineno}"
        if status >= 500:
            self.faults.setdefault((fault, call.template), re.sub(r"(.)\1{40,}", r"\1…", ascii(call))[:1500])
        self.statuses.setdefault((call.method, call.template), []).append(status)
        return status
