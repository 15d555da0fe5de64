"""Waitress and Gunicorn treat a request alike."""

import hashlib
import json
import os
import socket
import subprocess
import sys
from contextlib import ExitStack, closing, contextmanager
from http.client import HTTPConnection
from pathlib import Path

import psutil
import pytest

from tests.end_to_end.conftest import own_database
from tests.end_to_end.installation import MANAGE, Installation, eventually

MEGABYTE = 1024 * 1024
FORWARDED = {"X-Forwarded-For": "203.0.113.9", "X-Forwarded-Proto": "https"}
posix_only = pytest.mark.skipif(os.name == "nt", reason="needs fork and SIGTERM")


@pytest.fixture(scope="module", params=["1", pytest.param("2", marks=posix_only)], ids=["waitress", "gunicorn"])
def processes(request):
    return request.param


@contextmanager
def echo_server(processes, proxy="127.0.0.1"):
    command = [sys.executable, "-m", "tests.end_to_end.echo_server", processes, proxy]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, cwd=Path(__file__).parents[2], **pipes) as server:
        try:
            server.port = int(server.stdout.readline())
            yield server
        finally:
            server.terminate()


def connect(server):
    return closing(HTTPConnection("127.0.0.1", server.port, timeout=60))


@pytest.fixture(scope="module")
def server(processes):
    with echo_server(processes) as started:
        yield started


@pytest.fixture
def connection(server):
    with connect(server) as opened:
        yield opened


def ask(connection, body=None, headers=()):
    connection.request("POST", "/", body, dict(headers))
    return json.load(connection.getresponse())


@pytest.mark.parametrize(
    ("forwarded", "client"),
    [
        ("203.0.113.9", "203.0.113.9"),
        ("198.51.100.1, 203.0.113.9", "203.0.113.9"),
        ("::ffff:203.0.113.9", "203.0.113.9"),
        ("2001:DB8::1%any text", "2001:db8::1"),
        ("unknown", "127.0.0.1"),
    ],
)
def test_the_proxy_names_the_client_and_the_scheme(connection, forwarded, client):
    seen = ask(connection, headers=FORWARDED | {"X-Forwarded-For": forwarded})
    assert (seen["client"], seen["scheme"]) == (client, "https")


def test_nobody_else_does(processes):
    with echo_server(processes, proxy="192.0.2.0/24") as server, connect(server) as connection:
        seen = ask(connection, headers=FORWARDED | {"X-Forwarded-Ssl": "on", "Forwarded": "proto=https"})
    assert (seen["client"], seen["scheme"]) == ("127.0.0.1", "http")


def test_a_request_inherits_nothing_from_the_one_before(connection):
    ask(connection, b"first", FORWARDED)
    seen = ask(connection)
    assert (seen["client"], seen["scheme"]) == ("127.0.0.1", "http")


def test_a_body_of_unstated_length_arrives(connection):
    assert ask(connection, iter([b"one ", b"two"]))["body"] == hashlib.sha256(b"one two").hexdigest()


def test_a_request_may_hold_32_megabytes(connection):
    body = b"x" * (32 * MEGABYTE)
    assert ask(connection, body)["body"] == hashlib.sha256(body).hexdigest()


def test_one_byte_more_is_refused_before_it_is_sent(connection):
    connection.request("POST", "/", headers={"Content-Length": 32 * MEGABYTE + 1})
    assert connection.getresponse().status == 413


def test_a_body_of_unstated_length_has_the_same_limit(connection):
    connection.request("POST", "/", headers={"Transfer-Encoding": "chunked"})
    chunk = b"100000\r\n" + b"x" * MEGABYTE + b"\r\n"
    try:
        connection.send(chunk * 33)
        assert connection.getresponse().status == 413
    except ConnectionError:  # Hanging up on the rest is a refusal too.
        pass


@pytest.mark.parametrize("rest", [b"Content-Length: 9\r\n\r\nhalf", b"Transfer-Encoding: chunked\r\n\r\n9\r\nhalf"])
def test_half_a_body_never_reaches_the_application(server, rest):
    with socket.create_connection(("127.0.0.1", server.port), timeout=60) as link:
        link.sendall(b"POST / HTTP/1.1\r\nHost: localhost\r\n" + rest)
        link.shutdown(socket.SHUT_WR)
        assert link.recv(12) in (b"", b"HTTP/1.1 408")


@posix_only
def test_a_server_that_is_told_to_stop_finishes_what_it_has_begun(processes):
    def is_listening():
        return any(each.status == psutil.CONN_LISTEN for each in psutil.Process(server.pid).net_connections())

    with echo_server(processes) as server, connect(server) as idle, connect(server) as held:
        ask(idle)
        held.request("GET", "/held")
        assert server.stdout.readline() == "holding\n"
        server.terminate()
        eventually(lambda: not is_listening())
        print(file=server.stdin, flush=True)
        assert held.getresponse().status == 200
        assert server.wait(60) == 0


@posix_only
def test_a_process_that_dies_is_replaced():
    with echo_server("2") as server:
        children = psutil.Process(server.pid).children
        eventually(lambda: len(children()) == 2)
        for child in (dead := children()):
            child.kill()
        eventually(lambda: not any(child.is_running() for child in dead))
        with connect(server) as connection:
            assert ask(connection)["process"] in {child.pid for child in children()}


def test_a_second_machine_starts_only_with_the_first_ones_key(tmp_path):
    with ExitStack() as stack:
        database = own_database(stack)
        first, second = (Installation(tmp_path / name, database) for name in ("first", "second"))
        stack.callback(first.stop)
        stack.callback(second.stop)
        first.start()
        command = [*MANAGE, "serve", "--port", "0"]
        refused = subprocess.run(command, env=second.environment, capture_output=True, text=True, timeout=60)
        assert (refused.returncode, "seal-key is not the key" in refused.stderr) == (1, True)
        (tmp_path / "second/seal-key").write_bytes((tmp_path / "first/seal-key").read_bytes())
        second.serve()
        assert second.health()["database"] == "ok"
