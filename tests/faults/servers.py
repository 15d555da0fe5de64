"""A PostgreSQL and a Redis that are the tests' own, and so may be stopped, flushed and crashed."""

import os
import random
import shutil
import signal
import socket
import subprocess
import tempfile
from contextlib import suppress
from pathlib import Path

import psycopg
import redis

from tests.end_to_end.conftest import needed
from tests.end_to_end.installation import eventually

PATIENCE_SECONDS = 180


def until(find):
    return eventually(find, PATIENCE_SECONDS)


def free_port():
    """Below the range of outgoing connections, one of which could take it while its server is down."""
    while True:
        port = random.SystemRandom().randrange(20_000, 32_000)
        with suppress(OSError), socket.create_server(("127.0.0.1", port)):
            return port


class Server:
    process = None

    def start(self):
        self.process = subprocess.Popen(self.command, stdout=subprocess.DEVNULL, **self.options)
        until(self.is_up)

    def is_up(self):
        assert self.process.poll() is None, f"{self.command[0]} has ended"
        with suppress(psycopg.OperationalError, redis.ConnectionError):
            return self.answers()

    def stop(self, how=signal.SIGINT):
        if self.process:
            self.process.send_signal(how)
            self.process.wait(PATIENCE_SECONDS)
            self.process = None


class Postgres(Server):
    MODES = {"fast": signal.SIGINT, "immediate": signal.SIGQUIT}

    def __init__(self, stack):
        debians = max(Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=None)
        programs = Path(needed(shutil.which("initdb") or debians, "PostgreSQL's initdb")).resolve().parent
        # Not pytest's folder, which no other user may enter.
        self.folder, port = stack.enter_context(tempfile.TemporaryDirectory(prefix="yanshou-faults-")), free_port()
        self.options = {"cwd": self.folder}
        if os.geteuid() == 0:
            shutil.chown(self.folder, "postgres")
            self.options["user"] = "postgres"
        layout = ["--username=yanshou", "--auth=trust", "--encoding=UTF8", "--no-locale", "--no-sync"]
        subprocess.run([programs / "initdb", *layout, self.folder], check=True, capture_output=True, **self.options)
        self.command = [programs / "postgres", "-D", self.folder, "-h", "127.0.0.1", "-p", str(port), "-k", ""]
        self.command += ["-c", "log_min_messages=panic"]
        self.url = f"postgresql://yanshou@127.0.0.1:{port}/postgres"
        stack.callback(self.stop)

    def connect(self):
        return psycopg.connect(self.url)

    def answers(self):
        with self.connect() as connection:
            return connection.execute("SHOW data_directory").fetchone() == (self.folder,)


class Redis(Server):
    def __init__(self, stack, folder):
        program, port = needed(shutil.which("redis-server"), "redis-server"), free_port()
        self.command, self.options = (
            [program, "--bind", "127.0.0.1", "--port", str(port), "--save", ""],
            {"cwd": folder},
        )
        self.url = f"redis://127.0.0.1:{port}/0"
        self.client = redis.from_url(self.url)
        stack.callback(self.stop)

    def answers(self):
        return self.client.info()["process_id"] == self.process.pid
