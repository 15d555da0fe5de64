"""What an administrator learns of trouble: the status page, notices, and the answer to an outage."""

import errno
import re
import sqlite3
from datetime import timedelta

import psycopg
import pytest
from django.db import OperationalError, connection
from django.utils import timezone

from inspection.backups.models import Backup
from inspection.jobs.models import Job
from inspection.jobs.services import due_jobs, enqueue, run_due_jobs
from inspection.notices.alerts import tell_of_troubled_jobs


def fail_times(count):
    for _try in range(count):
        Job.objects.filter(finished_at=None).update(due_at=timezone.now())
        run_due_jobs()


def findings(page):
    return dict(re.findall(r'data-finding="(\w+)" data-well="(\w+)"', page.text))


def test_only_an_administrator_sees_the_status_or_tries_a_job(cast, web, client):
    enqueue("unknown", [{}])
    fail_times(1)
    for url in ("/status/", f"/status/jobs/{Job.objects.get().id}/"):
        assert client.get(url).url.startswith("/login/")
        assert {web("owner").get(url).status_code, web("owner").post(url).status_code} == {403}
    assert not due_jobs()


def test_the_page_counts_the_queue_by_kind_and_shows_errors_as_text(cast, web):
    enqueue("<b>", [{}] * 52)
    fail_times(1)
    enqueue("lay_out", [{}] * 3)
    Job.objects.filter(kind="lay_out").update(created_at=timezone.now() - timedelta(hours=3, seconds=10))
    page = web("admin").get("/status/")
    assert [(row["kind"], row["waiting"], row["failing"]) for row in page.context["kinds"]] == [
        ("<b>", 52, 52),
        ("lay_out", 3, 0),
    ]
    assert "3\xa0hours" in page.text
    assert page.text.count("<summary>LookupError: This version of Yanshou has no job of the kind &#x27;&lt;b&gt;") == 50
    assert "Only the first 50 are shown." in page.text


def test_try_now_takes_one_job_or_all_that_fail_and_revives_one_given_up(cast, web):
    enqueue("email", [{"wrong": "argument"}])
    fail_times(12)
    enqueue("unknown", [{}] * 3)
    fail_times(1)
    admin, given_up = web("admin"), Job.objects.get(is_given_up=True)
    assert list(admin.get("/status/").context["given_up"]["shown"]) == [given_up]
    counts = []
    for body in ({"job": Job.objects.filter(kind="unknown").first().id}, {}, {"job": given_up.id}):
        admin.post("/status/", body)
        counts.append(due_jobs().count())
    assert counts == [1, 3, 4]
    assert admin.post("/status/", {"job": "nonsense"}).status_code == 400
    run_due_jobs()
    assert Job.objects.get(is_given_up=True).failures == 13


def test_the_page_finds_an_upload_folder_that_takes_no_file(cast, web, settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path / "uploads"
    assert findings(web("admin").get("/status/"))["uploads"] == "yes"
    assert [path for path in tmp_path.rglob("*") if path.is_file()] == []
    (tmp_path / "a file").touch()
    settings.MEDIA_ROOT = tmp_path / "a file" / "uploads"
    assert findings(web("admin").get("/status/"))["uploads"] == "no"


def test_a_backup_that_is_missing_old_or_incomplete_needs_attention(cast, web):
    seen = [findings(web("admin").get("/status/"))["backup"]]
    for hours_ago, problems in ((49, 0), (47, 0), (1, 1)):
        made = timezone.now() - timedelta(hours=hours_ago)
        Backup.objects.create(path="backup.tar", size=1, problems=problems, created_at=made)
        seen.append(findings(web("admin").get("/status/"))["backup"])
    assert seen == ["no", "no", "yes", "no"]


def test_administrators_are_told_once_a_day_of_a_job_that_keeps_failing(cast, web, settings, days_pass):
    settings.SMTP, cast.admin.email = {"host": "127.0.0.1"}, "admin@example.com"
    cast.admin.save()
    enqueue("unknown", [{}] * 2)
    told = []
    for tries in (2, 1, 0):
        fail_times(tries)
        tell_of_troubled_jobs()
        told.append(cast.admin.notices.count())
    assert told == [0, 1, 1]
    assert Job.objects.get(kind="email").arguments["to"] == "admin@example.com"
    inbox = web("admin").get("/inbox/").text
    link = re.search(r'href="([^"]+)">A background job \(unknown\) has failed 3 times', inbox)[1]
    assert web("admin").get(link).url.startswith("/status/#job-")
    assert "None ·" not in inbox
    assert not cast.owner.notices.exists()

    days_pass(1)
    tell_of_troubled_jobs()
    assert sorted(notice.text["en"][:21] for notice in cast.admin.notices.all()) == [
        "A background job (unk",
        "A background job (unk",
        "Background jobs are s",
    ]


def from_the_driver(cause, **details):
    vars(cause).update(details)
    error = OperationalError("from the driver")
    error.__cause__ = cause
    return error


@pytest.mark.parametrize(
    ("error", "status"),
    [
        (from_the_driver(psycopg.OperationalError("connection refused")), 503),
        (from_the_driver(psycopg.errors.AdminShutdown()), 503),
        (from_the_driver(psycopg.errors.DiskFull()), 503),
        (from_the_driver(sqlite3.OperationalError(), sqlite_errorcode=sqlite3.SQLITE_IOERR_WRITE), 503),
        (OSError(errno.ENOSPC, "No space left on device"), 503),
        (from_the_driver(psycopg.errors.ProgramLimitExceeded()), 500),
        (from_the_driver(sqlite3.OperationalError(), sqlite_errorcode=sqlite3.SQLITE_ERROR), 500),
        (FileNotFoundError(errno.ENOENT, "No such file"), 500),
    ],
)
def test_an_outage_is_answered_with_try_again_and_a_fault_is_not(cast, web, api, error, status):
    def broken(*query):
        raise error

    for client, url in ((web("owner"), "/"), (api("owner"), "/api/v1/projects/")):
        client.raise_request_exception = False
        with connection.execute_wrapper(broken):
            response = client.get(url)
        assert (response.status_code, "Retry-After" in response) == (status, status == 503)
        assert ("Try again soon" in response.text) == (status == 503)
