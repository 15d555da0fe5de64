"""No request that our own schema suggests makes the server fail. `YANSHOU_TEST_FUZZ=40` is the long search."""

import logging
import os
import socket
from dataclasses import replace
from random import Random

import pytest
import schemathesis
from hypothesis import HealthCheck, Phase, given, settings
from schemathesis import GenerationMode
from schemathesis.core import NOT_SET

from tests.inspection.api.fuzzing import AWKWARD, Call, Sender
from tests.inspection.api.good_calls import GoodCalls
from tests.inspection.test_every_route import things  # noqa: F401

DEPTH = int(os.environ.get("YANSHOU_TEST_FUZZ", "1"))


@pytest.fixture(autouse=True)
def no_way_out(monkeypatch):
    """Messages are sent only by jobs, which nothing runs here. PostgreSQL's driver does not use these."""

    def refuse(*arguments, **options):
        pytest.fail(f"a request made the server call out: {arguments}")

    monkeypatch.setattr(socket, "getaddrinfo", refuse)
    monkeypatch.setattr(socket.socket, "connect", refuse)


@pytest.fixture
def good(things, site, client, caplog):  # noqa: F811
    caplog.set_level(logging.ERROR, "django.request")
    return GoodCalls(client.get("/api/v1/schema/").json(), things, site)


def generated(operation, mode):
    cases = []

    @settings(max_examples=1 + 2 * DEPTH, phases=[Phase.generate], suppress_health_check=list(HealthCheck))
    @given(operation.as_strategy(mode))
    def collect(case):
        cases.append(case)

    collect()
    return cases


def test_schemathesis_finds_no_server_error(good, api):
    sender = Sender(api)
    for operation in (each.ok() for each in schemathesis.openapi.from_dict(good.schema).get_all_operations()):
        known = good.calls(operation.method.upper(), operation.path)[0]
        sender.choose_role(known)
        takes_input = operation.body or operation.query
        for case in (case for mode in GenerationMode if takes_input for case in generated(operation, mode)):
            body = None if case.body is NOT_SET else case.body
            call = Call(known.method, known.template, known.path, case.query or {}, body, case.media_type)
            sender.send(call)
            if isinstance(body, dict) and isinstance(known.body, dict):
                # With real ids, files and passwords, it gets past the first checks.
                sender.send(replace(call, body=body | good.proofs_in(known), media_type=known.media_type))
    assert sender.faults == {}
    assert [operation for operation, statuses in sender.statuses.items() if set(statuses) <= {401, 403, 404}] == []


def test_no_awkward_value_in_a_good_request_makes_the_server_fail(good, api):
    sender, refused = Sender(api), []
    for template, operations in good.schema["paths"].items():
        for method in map(str.upper, operations):
            for call in good.calls(method, template):
                if (status := sender.choose_role(call)) not in (200, 201, 202, 204, 409):
                    refused.append((method, template, status))
                trials = [(call, place) for place in call.places()]
                trials += [(replace(call, query={name: ""}), ("query", name)) for name in good.filters(call)]
                random = Random(template)
                for base, place in trials:
                    for value in (*AWKWARD[: DEPTH - 1], random.choice(AWKWARD)):
                        sender.send(base.with_value(place, value))
    assert sender.faults == {}
    assert refused == []
