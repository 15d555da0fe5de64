"""Two web processes and two worker processes, with tablets syncing through each fault."""

import json
import re
import signal
from contextlib import ExitStack, closing, contextmanager
from uuid import uuid4

import psutil
import pytest

from tests.documents import readings
from tests.faults.product import Product
from tests.faults.servers import Postgres, Redis, until
from tests.inspection.field.entries import PICTURE, entry, photo

QUEUE = "yanshou"


@pytest.fixture(scope="module")
def product(tmp_path_factory):
    with ExitStack() as stack:
        folder = tmp_path_factory.mktemp("faults")
        redis, postgres = Redis(stack, folder), Postgres(stack)
        postgres.start()
        yield Product(stack, folder, lots=19, postgres=postgres, redis=redis)


@contextmanager
def ledger_held(product, lot):
    """Whoever changes the lot stops half way, at its ledger. It yields a function that names those who wait."""
    with closing(product.postgres.connect()) as holder:
        holder.execute("SELECT FROM ledger_chain WHERE subject_id = %s FOR UPDATE", [lot])
        waiting = "SELECT application_name FROM pg_stat_activity WHERE %s = ANY(pg_blocking_pids(pid))"
        pid = holder.info.backend_pid
        yield lambda: [name for (name,) in product.query(waiting, pid)]


@contextmanager
def worker_paused(product):
    """While it is idle, so that it holds no lock."""
    until(lambda: product.is_well("worker"))
    busy = "SELECT FROM pg_stat_activity WHERE application_name = 'worker' AND state <> 'idle'"
    until(lambda: not product.query(busy))
    product.signal("worker", signal.SIGSTOP)
    try:
        yield
    finally:
        product.signal("worker", signal.SIGCONT)


@contextmanager
def mid_jobs(product, crew, count=1):
    """So many processes are in the middle of a re-check, and the tablets are at work. It yields those jobs' ids."""
    lots = product.take_lots(count)
    with ExitStack() as stack:
        with worker_paused(product):
            for lot in lots:
                crew.send(entry(lot, readings("W1", 11)))
            jobs = [job for (job,) in product.query("SELECT id FROM jobs_job WHERE finished_at IS NULL")]
            assert len(jobs) == count
            queues = [stack.enter_context(ledger_held(product, lot)) for lot in lots]
        until(lambda: all("worker" in waiting() for waiting in queues))
        crew.start()
        yield jobs


def of_job(product, job, columns):
    return product.query(f"SELECT {columns} FROM jobs_job WHERE id = %s", job)[0]


def outcomes(product, job):
    return [line["outcome"] for line in product.log_of("worker") if line.get("job") == str(job)]


def test_the_worker_is_killed_in_the_middle_of_a_job(product, crew):
    with mid_jobs(product, crew) as (job,):
        product.kill("worker")
    crew.gets_on()
    assert of_job(product, job, "finished_at") == (None,)
    product.start()
    crew.finds_nothing_lost()
    assert outcomes(product, job) == ["lost", "finished"]


def test_the_workers_processes_are_killed_and_it_replaces_them(product, crew):
    with mid_jobs(product, crew) as (job,):
        for child in psutil.Process(product.processes["worker"].pid).children():
            child.kill()
    crew.finds_nothing_lost()
    assert outcomes(product, job) == ["lost", "finished"]


def test_a_job_that_is_delivered_again_while_it_runs_is_done_once(product, crew):
    with mid_jobs(product, crew) as (job,):
        # Past its lease, nothing but its lock keeps the other process off it.
        until(lambda: of_job(product, job, "due_at < now()") == (True,))
        product.signal("worker", signal.SIGSTOP)
        try:
            message = until(lambda: product.redis.client.lindex(QUEUE, 0))
            product.redis.client.lpush(QUEUE, *[message] * 5)
        finally:
            product.signal("worker", signal.SIGCONT)
        until(lambda: not product.redis.client.llen(QUEUE))
    crew.finds_nothing_lost()
    assert (outcomes(product, job), of_job(product, job, "failures")) == (["finished"], (0,))
    finished = [line["job"] for line in product.log_of("worker") if line.get("outcome") == "finished"]
    assert len(finished) == len(set(finished))


def test_redis_is_flushed_with_jobs_waiting(product, crew):
    with worker_paused(product):
        crew.start()
        until(lambda: product.redis.client.llen(QUEUE))
        crew.gets_on()
        product.redis.client.flushall()
    crew.gets_on()
    product.redis.client.flushall()
    crew.finds_nothing_lost()


def test_redis_is_stopped_and_comes_back_empty(product, crew):
    with mid_jobs(product, crew) as (job,):
        product.redis.stop(signal.SIGKILL)
        crew.gets_on()
    until(lambda: of_job(product, job, "finished_at") != (None,))
    crew.gets_on()
    assert [product.is_well(name) for name in ("database", "redis", "worker")] == [True, False, False]
    product.start()
    crew.finds_nothing_lost()
    assert [product.is_well(name) for name in ("database", "redis", "worker")] == [True, True, True]


def test_redis_is_stopped_while_every_process_has_a_job(product, crew):
    with mid_jobs(product, crew, 2) as jobs:
        product.redis.stop(signal.SIGKILL)
        crew.gets_on()
    # Both wake-ups end with no Redis to acknowledge them to.
    until(lambda: [outcomes(product, job) for job in jobs] == [["finished"]] * 2)
    crew.gets_on()
    product.start()
    crew.finds_nothing_lost()
    until(lambda: product.is_well("worker"))
    assert [line for line in product.log_of("worker") if line["logger"].startswith("kombu")] == []


@pytest.mark.parametrize("mode", Postgres.MODES)
def test_postgresql_is_restarted(product, crew, mode):
    with mid_jobs(product, crew), ledger_held(product, crew.lots[0]) as waiting:
        until(lambda: "serve" in waiting())
        product.postgres.stop(Postgres.MODES[mode])
    sync = product.as_tablet("POST", "sync/", json={"entries": [entry(crew.lots[0], readings("W4", 5))]})
    for answer in (sync, product.as_admin("GET", "/")):
        assert (answer.status_code, "Try again soon" in answer.text) == (503, True)
    assert product.request("GET", "/healthz").json()["status"] == "down"
    product.start()
    crew.finds_nothing_lost(503)


def test_the_web_server_is_killed_in_the_middle_of_a_sync(product, crew):
    crew.start()
    with ledger_held(product, crew.lots[0]) as waiting:
        until(lambda: "serve" in waiting())
        product.kill("serve")
    until(lambda: "no answer" in crew.answers)
    product.start()
    crew.finds_nothing_lost("no answer")
    assert {"/api/v1/field/sync/", "/healthz"} <= {line.get("route") for line in product.log_of("serve")}


def test_a_write_to_the_upload_folder_fails(product, crew):
    crew.start()
    crew.send(announced := photo(crew.lots[0]))

    def upload():
        status = product.as_tablet("PUT", f"photos/{announced['id']}/", data=PICTURE).status_code
        return status, len(product.query("SELECT FROM evidence_paper WHERE id = %s", announced["id"]))

    # A file in its place stops even root.
    uploads = product.folder / "uploads"
    aside = uploads.rename(product.folder / "aside")
    try:
        uploads.touch()
        assert (upload(), product.is_well("uploads")) == ((503, 0), False)
        crew.gets_on()
    finally:
        uploads.unlink()
        aside.rename(uploads)
    assert (upload(), upload(), product.is_well("uploads")) == ((200, 1), (200, 1), True)
    crew.finds_nothing_lost()


def test_a_job_that_keeps_failing_backs_off_and_is_shown_to_the_administrator(product, crew):
    crew.start()
    ((job,),) = product.query(
        """INSERT INTO jobs_job (id, created_at, kind, arguments, rank, due_at, is_given_up, failures, last_error)
        VALUES (%s, now(), 'rejudge', %s, 1, now(), false, 0, '') RETURNING id""",
        uuid4(),
        json.dumps({"lot_id": "no lot"}),
    )
    try:
        until(lambda: of_job(product, job, "failures") >= (2,))
        waited = [line["time"] for line in product.log_of("worker") if line.get("job") == str(job)]
        assert product.query("SELECT %s::timestamptz - %s::timestamptz >= '5 s'", waited[1], waited[0]) == [(True,)]
        product.as_admin("POST", "/status/", data={"job": job}).raise_for_status()
        until(lambda: re.search(r"\(rejudge\) has failed \d+ times", product.as_admin("GET", "/inbox/").text))
        assert product.request("GET", "/healthz").json()["status"] == "degraded"
        page = product.as_admin("GET", "/status/").text
        assert f"job-{job}" in page
        # The error's own words are in the worker's language, whoever reads them.
        assert re.search(r"<summary>[^<]*ValidationError[^<]*no lot", page)
    finally:
        mended = json.dumps({"lot_id": crew.lots[0]})
        product.query("UPDATE jobs_job SET arguments = %s, due_at = now() WHERE id = %s RETURNING id", mended, job)
    crew.finds_nothing_lost()
    assert product.request("GET", "/healthz").json()["status"] == "ok"
