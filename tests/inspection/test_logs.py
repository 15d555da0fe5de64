import io
import json
import logging

import pytest
from django.test import RequestFactory

from inspection.accounts.services import issue_token
from inspection.common.log_lines import JsonLines, PlainLines
from inspection.jobs.services import enqueue, run_due_jobs
from inspection.operations.request_log import LoggingHandler


@pytest.fixture
def log(caplog):
    caplog.set_level(logging.INFO, "inspection")
    handler = logging.StreamHandler(io.StringIO())
    handler.setFormatter(JsonLines())
    logging.root.addHandler(handler)
    yield handler
    logging.root.removeHandler(handler)


def lines(log):
    return [json.loads(line) for line in log.stream.getvalue().splitlines()]


def get(path, **headers):
    return LoggingHandler().get_response(RequestFactory().get(path, headers=headers))


def test_a_requests_line_names_its_route_and_user_and_nothing_that_was_sent(cast, web, log):
    token, session = issue_token(cast.owner, "test"), web("admin").cookies["sessionid"].value
    responses = [
        get("/api/v1/field/search/?words=secret-name", Authorization=f"Bearer {token}"),
        get(f"/status/jobs/{cast.owner.id}/", Cookie=f"sessionid={session}"),
        get("/secret-address/"),
    ]
    assert [(line["method"], line["route"], line["status"], line["user"]) for line in lines(log)] == [
        ("GET", "/api/v1/field/search/", 200, str(cast.owner.id)),
        ("GET", "/status/jobs/<uuid:pk>/", 302, str(cast.admin.id)),
        ("GET", None, 404, None),
    ]
    assert [line["request"] for line in lines(log)] == [response["X-Request-ID"] for response in responses]
    assert not any(secret in log.stream.getvalue() for secret in (token, session, "secret-"))


def test_a_fault_is_one_line_with_its_traceback_and_its_requests_id(db, log, monkeypatch):
    monkeypatch.setattr("inspection.operations.health.backlog", lambda: 1 / 0)
    response = get("/healthz")
    fault, request = lines(log)
    assert fault["traceback"].endswith("ZeroDivisionError: division by zero")
    assert (fault["request"], request["status"]) == (response["X-Request-ID"], 500)


def test_each_try_of_a_job_has_a_line_without_its_arguments(db, log):
    enqueue("email", [{"to": "private@example.com", "project": "", "text": {}, "link": ""}])
    enqueue("unknown", [{}])
    run_due_jobs()
    assert [(line["event"], line["kind"], line["try"], line["outcome"]) for line in lines(log)] == [
        ("job", "email", 1, "finished"),
        ("job", "unknown", 1, "failed"),
    ]
    assert "private" not in log.stream.getvalue()


def test_a_users_text_cannot_begin_a_plain_line(log):
    log.setFormatter(PlainLines())
    logging.getLogger("inspection").warning("Entry %s", "一\nERROR \x1b[2J", extra={"facts": {"try": 2}})
    assert log.stream.getvalue().endswith(" WARNING inspection: Entry 一\\nERROR \\x1b[2J try=2\n")
