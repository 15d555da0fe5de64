from datetime import timedelta
from types import SimpleNamespace

import pytest
from django.db import OperationalError
from django.db.models import Q
from django.utils import timezone

from inspection.jobs import dispatcher, tasks
from inspection.jobs.models import Job
from inspection.jobs.services import LOST_ITS_PROCESS, due_jobs, enqueue, prune, run_due_jobs, run_job, try_now
from inspection.jobs.turns import due_for_one_of, take_turns
from inspection.rechecks.models import Recheck
from tests.documents import readings


def fail(*arguments):
    raise OperationalError("broken")


class Killed(BaseException):
    """Like a kill, it gives the job no chance to say that it failed."""


@pytest.fixture
def job(site, lot):
    site.record(lot, readings("W1", 11))
    return Job.objects.get()


@pytest.fixture
def done(db, settings, monkeypatch):
    """Every kind of job notes its name here, or raises what `done.error` holds."""

    class Done(list):
        error = None

        def __call__(self, name):
            if self.error:
                raise self.error
            self.append(name)

    monkeypatch.setattr("inspection.jobs.services.import_string", lambda path: noted)
    noted = Done()
    return noted


@pytest.fixture
def clock(monkeypatch):
    now = [timezone.now() + timedelta(minutes=1)]
    monkeypatch.setattr(timezone, "now", lambda: now[0])

    def move_on(**time):
        now[0] += timedelta(**time)

    return move_on


def add(kind, *names):
    for name in names:
        enqueue(kind, [{"name": name}])


def seconds_to_next_try():
    return (Job.objects.get().due_at - timezone.now()).total_seconds()


def test_running_a_job_twice_changes_nothing(job):
    run_job(job.id)
    once = list(Recheck.objects.values()), list(Job.objects.values())
    run_job(job.id)
    assert (list(Recheck.objects.values()), list(Job.objects.values())) == once
    assert Recheck.objects.get().outcome == "inadequate"


def test_a_failing_job_waits_shows_in_the_health_check_and_is_tried_again(job, client, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr("inspection.workflow.rechecking.run_recheck", fail)
        run_due_jobs()
    health = client.get("/healthz").json()
    assert (health["status"], health["jobs"]["waiting"], health["jobs"]["failing"]) == ("degraded", 1, 1)

    assert try_now(Job.objects.all()) == 1
    dispatcher.run_here(Q())
    assert client.get("/healthz").json() == {
        "status": "ok",
        "database": "ok",
        "jobs": {"runner": "server", "waiting": 0, "failing": 0, "oldest_seconds": 0},
    }


def test_the_wait_doubles_up_to_an_hour_and_a_calculation_is_never_given_up(done, clock):
    add("recheck", "a")
    done.error, waits = ValueError("a NUL \0 and half a pair \ud800"), []
    for _try in range(14):
        run_due_jobs()
        waits.append(seconds_to_next_try())
        clock(seconds=waits[-1])
    assert waits == [5, 10, 20, 40, 80, 160, 320, 640, 1280, 2560, 3600, 3600, 3600, 3600]
    assert Job.objects.get().last_error.endswith("ValueError: a NUL \\0 and half a pair \\ud800\n")


@pytest.mark.parametrize(("kind", "lease"), [("recheck", 10), ("email", 120)])
def test_a_job_that_kills_its_process_counts_as_failing_and_backs_off(done, clock, kind, lease):
    add(kind, "a")
    done.error = Killed()
    for failures, wait in enumerate([5, 10, 20], 1):
        with pytest.raises(Killed):
            run_due_jobs()
        assert (seconds_to_next_try(), try_now(Job.objects.all())) == (lease, 0)
        clock(seconds=lease)
        run_due_jobs()
        job = Job.objects.get()
        assert (job.failures, job.last_error, seconds_to_next_try()) == (failures, LOST_ITS_PROCESS, wait)
        clock(seconds=wait)
    done.error = None
    run_due_jobs()
    assert done == ["a"]


def test_a_job_of_an_unknown_kind_fails_by_itself(done):
    add("from_a_later_version", "a")
    add("lay_out", "b")
    dispatcher.run_here(Q())
    assert done == ["b"]
    assert "no job of the kind 'from_a_later_version'" in Job.objects.get(finished_at=None).last_error


def test_a_fresh_recheck_passes_a_recalls_and_all_of_them_pass_the_bulk(done):
    add("bundle", "bundle")
    add("email", "email")
    add("rejudge", "rejudge")
    add("recheck", *range(20), "fresh")
    list(take_turns(due_jobs))
    assert set(done[:2]) == {0, "fresh"}
    assert done[21:] == ["rejudge", "email", "bundle"]


def test_slow_jobs_leave_a_process_free_for_rechecks(done):
    add("bundle", "running", "waiting")
    done.error = Killed()
    with pytest.raises(Killed):
        run_due_jobs()
    add("recheck", "a")
    kinds = {processes: [job.kind for job in due_for_one_of(processes)] for processes in (1, 2, 3)}
    assert kinds == {1: ["recheck", "bundle"], 2: ["recheck"], 3: ["recheck", "bundle"]}


def test_a_long_backlog_is_announced_once_by_any_number_of_sweeps(done, monkeypatch, django_assert_num_queries):
    queue = []
    monkeypatch.setattr(tasks, "_redis", lambda: SimpleNamespace(llen=lambda name: len(queue), ttl=lambda key: 30))
    monkeypatch.setattr(tasks.work, "delay", lambda: queue.append("wake up"))
    tasks.wake_workers()
    assert queue == []
    enqueue("recheck", ({"name": name} for name in range(500)))
    with django_assert_num_queries(3):
        for _sweep in range(3):
            tasks.wake_workers()
    assert len(queue) == 16


def test_one_chores_failure_does_not_stop_the_next(settings, monkeypatch):
    settings.JOB_CHORES = ["fails", "is missing", "has more"]
    monkeypatch.setattr(dispatcher, "import_string", {"fails": fail, "has more": lambda: True}.__getitem__)
    assert dispatcher.do_chores() is True


def test_finished_jobs_are_kept_three_days_and_those_given_up_thirty(done, clock):
    add("email", "finished", "given up")
    run_due_jobs()
    Job.objects.filter(arguments__name="given up").update(is_given_up=True)
    add("email", "waiting")
    kept = []
    for days in (2, 2, 25, 2):
        clock(days=days)
        prune()
        kept.append(sorted(job.arguments["name"][0] for job in Job.objects.all()))
    assert kept == [["f", "g", "w"], ["g", "w"], ["g", "w"], ["w"]]


def test_the_health_check_tells_a_stuck_queue_from_a_long_one(done, clock, client):
    def status():
        return client.get("/healthz").json()["status"]

    add("recheck", "a", "b", "c")
    assert status() == "ok"
    clock(minutes=2)
    assert status() == "degraded"
    next(take_turns(due_jobs))
    assert status() == "ok"
    clock(minutes=30)
    next(take_turns(due_jobs))
    assert status() == "degraded"


def test_the_health_check_reports_a_lost_database(client, monkeypatch):
    monkeypatch.setattr("inspection.operations.health.backlog", fail)
    response = client.get("/healthz")
    assert (response.status_code, response.json()["database"]) == (503, "unreachable")
