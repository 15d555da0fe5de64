from datetime import timedelta

import pytest
from django.db import OperationalError
from django.utils import timezone

from inspection.jobs import dispatcher
from inspection.jobs.models import Job
from inspection.jobs.services import run_due_jobs, run_job
from inspection.rechecks.models import Recheck
from tests.documents import readings


def fail(*arguments):
    raise OperationalError("broken")


@pytest.fixture
def job(site, lot):
    site.record(lot, readings("W1", 11))
    return Job.objects.get()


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
    job.refresh_from_db()
    assert (job.failures, job.finished_at) == (1, None)
    assert job.due_at > job.created_at + timedelta(seconds=4)
    health = client.get("/healthz").json()
    assert (health["status"], health["jobs"]["waiting"], health["jobs"]["failing"]) == ("degraded", 1, 1)

    Job.objects.update(due_at=timezone.now())
    dispatcher.sweep()
    assert client.get("/healthz").json() == {
        "status": "ok",
        "database": "ok",
        "jobs": {"runner": "server", "waiting": 0, "failing": 0, "oldest_seconds": 0},
    }


def test_with_redis_the_sweep_sends_a_job_and_resends_it_if_it_is_lost(job, settings, monkeypatch):
    settings.REDIS_URL, sent = "redis://127.0.0.1", []
    monkeypatch.setattr(dispatcher.tasks.run, "delay", fail)
    with pytest.raises(OperationalError):
        dispatcher.sweep()
    monkeypatch.setattr(dispatcher.tasks.run, "delay", sent.append)
    dispatcher.sweep()
    dispatcher.sweep()
    assert sent == [str(job.id)]
    Job.objects.update(sent_at=timezone.now() - timedelta(seconds=61))
    dispatcher.sweep()
    assert sent == [str(job.id)] * 2
    assert Recheck.objects.get().outcome == "pending"


def test_the_sweep_has_done_with_a_jobs_row_before_a_worker_can_ask_for_it(job, settings, monkeypatch):
    settings.REDIS_URL, seen = "redis://127.0.0.1", []
    monkeypatch.setattr(dispatcher.tasks.run, "delay", lambda job_id: seen.append(Job.objects.get().sent_at))
    dispatcher.sweep()
    assert seen == [Job.objects.get().sent_at]


def test_the_health_check_reports_a_lost_database(client, monkeypatch):
    monkeypatch.setattr("inspection.operations.health.backlog", fail)
    response = client.get("/healthz")
    assert (response.status_code, response.json()["database"]) == (503, "unreachable")
