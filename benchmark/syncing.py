"""Tablets that send the readings of house after house, on lots that have had none."""

import json
from collections.abc import Iterator
from contextlib import closing
from functools import partial
from math import ceil
from random import Random

from benchmark import province, servers, tablet
from benchmark.data_set import new_lots
from benchmark.load import Client, Timing, p95, side_by_side
from benchmark.originals import READY
from benchmark.site import Site
from benchmark.table import Row

CLIENTS, IN_A_REQUEST = 8, 25
_FEWEST_IN_A_HOUSE, _ONE_FAILS_IN = 15, 50
_GOAL, _GOAL_SINGLY, _GOAL_MS = 800, 160, 100


def outboxes(site: Site, tablets: int, requests: int, in_each: int) -> list[list[bytes]]:
    """The bodies of so many requests for each tablet."""
    houses = ceil(requests * in_each / _FEWEST_IN_A_HOUSE)
    entries: list[list[tablet.Entry]] = [[] for _tablet in range(tablets)]
    for number, lot in enumerate(new_lots(site.office, tablets * houses, READY)):
        dice, plan = Random(number), lot.current_plan()
        assert plan
        records = [each for each in province.house_document(dice)["records"] if each["kind"] != "checklist"]
        records = province.readings(records, plan, dice) + ([] if number % _ONE_FAILS_IN else [province.thin_core()])
        entries[number % tablets] += [tablet.entry(lot.id, record) for record in records]
    return [tablet.bodies(own, in_each)[:requests] for own in entries]


def _timed(site: Site, queues: list[list[bytes]], port: int | None = None) -> Timing:
    """After a tenth of them, which is to warm up. `port` is the bare server's."""
    connect = partial(Client, port or site.servers.port, site.headers_of("contractor"))
    send = (lambda client, body: client.send("/records/", body)) if port else tablet.sync
    first = ceil(len(queues[0]) / 10)
    site.comes_to_rest()
    side_by_side(connect, send, [bodies[:first] for bodies in queues])
    return side_by_side(connect, send, [bodies[first:] for bodies in queues])


def in_batches(site: Site) -> Iterator[Row]:
    timing = _timed(site, outboxes(site, CLIENTS, site.scaled(100, 3), IN_A_REQUEST))
    rate = len(timing.each) * IN_A_REQUEST / timing.seconds
    work = f"Tablet sync, {CLIENTS} clients, {IN_A_REQUEST} records a request"
    yield Row(work, f"{_GOAL} records/s", f"{rate:,.0f} records/s, p95 {1000 * p95(timing.each):.0f} ms", rate >= _GOAL)


def singly(site: Site) -> Iterator[Row]:
    queues = outboxes(site, CLIENTS, site.scaled(400, 10), 1)
    ours, port = _timed(site, queues), servers.free_port()
    with servers.started(["-m", "benchmark.references", "serve", str(port)], site.folder / "bare.log", port):
        with closing(Client(port, {})) as client:
            client.send("/")
        plain = [[json.dumps(json.loads(body)["entries"][0]).encode() for body in bodies] for bodies in queues]
        bare = _timed(site, plain, port)
    (rate, ms), (bare_rate, bare_ms) = ((len(t.each) / t.seconds, 1000 * p95(t.each)) for t in (ours, bare))
    yield Row(
        f"One record a request, {CLIENTS} clients",
        f"{_GOAL_SINGLY}/s, p95 under {_GOAL_MS} ms",
        f"{rate:.0f}/s, p95 {ms:.0f} ms. A bare DRF insert: {bare_rate:.0f}/s, p95 {bare_ms:.0f} ms",
        rate >= _GOAL_SINGLY and ms < _GOAL_MS,
    )
