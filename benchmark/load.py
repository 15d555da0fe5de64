"""Clients on loopback. Each sends its next request when the last is answered, and every answer is checked."""

import json
import math
import time
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import dataclass
from http.client import HTTPConnection
from typing import Any

from benchmark.services import Unfit

_PATIENCE_SECONDS = 300


class Client:
    def __init__(self, port: int, headers: dict[str, str]) -> None:
        self._connection, self._headers = HTTPConnection("127.0.0.1", port, _PATIENCE_SECONDS), headers

    def send(self, path: str, body: bytes | None = None, media_type: str = "application/json") -> bytes:
        headers = {**self._headers, "Content-Type": media_type} if body else self._headers
        self._connection.request("POST" if body else "GET", path, body, headers)
        response = self._connection.getresponse()
        content = response.read()
        if response.status not in (200, 201):
            raise Unfit(f"{path} answered {response.status}: {content[:500].decode(errors='replace')}")
        return content

    def post(self, path: str, data: object) -> Any:
        return json.loads(self.send(path, json.dumps(data).encode()))

    def close(self) -> None:
        self._connection.close()


def seconds_for(work: Callable[..., object], *arguments: Any) -> float:
    began = time.perf_counter()
    work(*arguments)
    return time.perf_counter() - began


def p95(times: Iterable[float]) -> float:
    ordered = sorted(times)
    return ordered[math.ceil(0.95 * len(ordered)) - 1]


@dataclass(frozen=True)
class Timing:
    seconds: float
    each: list[float]


def side_by_side(
    connect: Callable[[], Client], send: Callable[[Client, bytes], object], queues: Sequence[Sequence[bytes]]
) -> Timing:
    """A client for each queue of bodies."""

    def work(bodies: Sequence[bytes]) -> list[float]:
        with closing(connect()) as client:
            return [seconds_for(send, client, body) for body in bodies]

    began = time.perf_counter()
    with ThreadPoolExecutor(len(queues)) as pool:
        each = [seconds for own in pool.map(work, queues) for seconds in own]
    return Timing(time.perf_counter() - began, each)
