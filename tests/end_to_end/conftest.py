"""Real servers and a real browser. Outside CI, what the machine lacks is skipped."""

import os
import shutil
import uuid
from contextlib import ExitStack
from urllib.parse import urlsplit

import psycopg
import pytest
import redis
from playwright.sync_api import expect, sync_playwright

from tests.end_to_end.installation import Installation
from tests.end_to_end.person import Person

TABLET = {"width": 820, "height": 1180}


def needed(value, what):
    if not value:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"needs {what}")
    return value


def own_database(stack):
    server, name = (
        needed(os.environ.get("YANSHOU_TEST_POSTGRES"), "YANSHOU_TEST_POSTGRES"),
        f"yanshou_{uuid.uuid4().hex}",
    )
    connection = stack.enter_context(psycopg.connect(server, autocommit=True))
    connection.execute(f"CREATE DATABASE {name}")
    stack.callback(connection.execute, f"DROP DATABASE {name} WITH (FORCE)")
    parts = urlsplit(server)
    return {"DATABASE_URL": f"{parts.scheme}://{parts.netloc}/{name}?{parts.query}"}


def own_queue(stack):
    server, name = needed(os.environ.get("YANSHOU_TEST_REDIS"), "YANSHOU_TEST_REDIS"), f"yanshou-{uuid.uuid4().hex}"
    stack.callback(redis.from_url(server).delete, name, f"_kombu.binding.{name}")
    return {"REDIS_URL": server, "YANSHOU_QUEUE": name}


@pytest.fixture(scope="module", params=["sqlite", "postgresql-celery"])
def installation(request, tmp_path_factory):
    with ExitStack() as stack:
        services = {} if request.param == "sqlite" else own_database(stack) | own_queue(stack)
        started = Installation(tmp_path_factory.mktemp("installation"), services)
        stack.callback(started.stop)
        started.start()
        yield started


@pytest.fixture
def chromium():
    """Launches it: with a `profile`, as a browser that can be closed and opened again."""
    names = (os.environ.get("YANSHOU_TEST_BROWSER", "chromium"), "chromium-browser", "google-chrome")
    program = needed(next(filter(None, map(shutil.which, names)), None), "Chromium")
    expect.set_options(timeout=30_000)
    errors = []
    with sync_playwright() as playwright, ExitStack() as stack:

        def launch(profile="", **options):
            options = {"executable_path": program, "viewport": TABLET, "has_touch": True, **options}
            context = playwright.chromium.launch_persistent_context(profile, **options)
            stack.callback(context.close)
            context.on("weberror", lambda error: errors.append(error.error.stack))
            context.on("console", lambda said: "Content Security Policy" in said.text and errors.append(said.text))
            return context.pages[0]

        yield launch
    assert errors == []


@pytest.fixture
def page(chromium):
    return chromium()


@pytest.fixture
def person(page, installation):
    person = Person(page, installation)
    person.set_up_project()
    return person
