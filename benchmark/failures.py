"""From bad news to the last of the re-checks that it calls for."""

import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from threading import Event

from django.db.models import QuerySet

from benchmark import province, tablet
from benchmark.data_set import new_lots
from benchmark.load import Client, p95, seconds_for
from benchmark.originals import MEASURED
from benchmark.services import Unfit
from benchmark.site import Site
from benchmark.syncing import IN_A_REQUEST, outboxes
from benchmark.table import Row
from inspection.lots.models import Lot, State
from inspection.rechecks.models import PENDING, Recheck

_GOAL_SECONDS, _RECALL_GOAL_SECONDS, _PATIENCE_SECONDS = 2, 30, 600
# Meanwhile, in records a second.
_TABLETS, _PACE = 2, 200
_WEAK_CUBES = {"kind": "specimens", "stage": "final", "property": "cube", "values": [31.0, 32.0, 33.0]}
_WEAK_CUBES |= {"cast_on": "2026-04-08", "tested_on": "2026-06-07"}


def _finish(rechecks: QuerySet[Recheck], looking_every: float) -> None:
    deadline = time.monotonic() + _PATIENCE_SECONDS
    while rechecks.filter(outcome=PENDING).exists():
        if time.monotonic() > deadline:
            raise Unfit("The re-checks did not finish.")
        time.sleep(looking_every)
    if not rechecks.exists():
        raise Unfit("No re-check was queued.")


def failing_reading(site: Site) -> Iterator[Row]:
    lots = new_lots(site.office, site.scaled(100, 5), MEASURED)
    site.comes_to_rest()

    def fail(client: Client, lot: Lot) -> None:
        tablet.sync(client, *tablet.bodies([tablet.entry(lot.id, province.thin_core())], 1))
        _finish(Recheck.objects.filter(lot=lot), looking_every=0.01)

    with closing(site.client("contractor")) as client:
        seconds = p95([seconds_for(fail, client, lot) for lot in lots])
    goal = f"p95 under {_GOAL_SECONDS} s"
    yield Row("Failing reading to finished re-check", goal, f"p95 {seconds:.2f} s", seconds < _GOAL_SECONDS)


def _keep_pace(client: Client, bodies: list[bytes], ended: Event) -> list[float]:
    times, began = [], time.monotonic()
    with closing(client):
        for sent, body in enumerate(bodies, 1):
            times.append(seconds_for(tablet.sync, client, body))
            if ended.wait(began + sent * IN_A_REQUEST * _TABLETS / _PACE - time.monotonic()):
                break
    return times


def recall(site: Site) -> Iterator[Row]:
    houses, ended = site.scaled(1_000, 20), Event()
    queues = outboxes(site, _TABLETS, site.scaled(90, 10) * _PACE // _TABLETS // IN_A_REQUEST, IN_A_REQUEST)
    batch = new_lots(site.office, houses, in_a_batch=houses)[0].batches.get()
    site.comes_to_rest()
    with ThreadPoolExecutor(_TABLETS) as pool, closing(site.client("laboratory")) as laboratory:
        tablets = [pool.submit(_keep_pace, site.client("contractor"), bodies, ended) for bodies in queues]
        try:
            held = seconds_for(laboratory.post, f"/api/v1/batches/{batch.id}/records/", _WEAK_CUBES)
            if batch.lots.exclude(verdict="fail").exists() or batch.lots.filter(state=State.ACCEPTED).exists():
                raise Unfit("The recall left a lot standing.")
            rechecks = Recheck.objects.filter(lot__batches=batch, superseded_at=None)
            seconds = held + seconds_for(_finish, rechecks, 0.25)
        finally:
            ended.set()
        syncs = [each for own in tablets for each in own.result()]
    yield Row(
        f"Recall of a batch across {houses:,} houses",
        f"{_RECALL_GOAL_SECONDS} s, while sync goes on",
        f"Every lot failed in {held:.1f} s, and {rechecks.count():,} re-checks done in {seconds:.1f} s. "
        f"Meanwhile {len(syncs) * IN_A_REQUEST / seconds:.0f} records/s synced, p95 {1000 * p95(syncs):.0f} ms",
        seconds <= _RECALL_GOAL_SECONDS,
    )
