"""The product's own server and worker, on a seeded database."""

import json
import os
import re
import signal
import sqlite3
import subprocess
import sys
from contextlib import closing, suppress
from pathlib import Path

import requests

from tests.faults.servers import PATIENCE_SECONDS, free_port, until

ROOT = Path(__file__).parents[2]
_CSRF_SECRET = "x" * 32


class Product:
    def __init__(self, stack, folder, lots, postgres=None, redis=None):
        self.folder, self.postgres, self.redis, self.port, self.processes = folder, postgres, redis, free_port(), {}
        self.environment = {
            **{name: value for name, value in os.environ.items() if not name.startswith("YANSHOU_")},
            "DJANGO_SETTINGS_MODULE": "inspection.settings",
            "DATABASE_URL": postgres.url if postgres else "",
            "REDIS_URL": redis.url if redis else "",
            "YANSHOU_DATA": str(folder),
            "YANSHOU_LOG_FORMAT": "json",
        }
        seeded = json.loads(self.run("-m", "tests.faults.seed", str(lots)))
        self.unused_lots, self.token, self.admin_session = seeded["lots"], seeded["token"], seeded["admin_session"]
        self.commands = {"serve": ["--port", str(self.port), "--processes", "2" if postgres else "1"]}
        self.commands |= {"worker": ["--processes", "2"]} if redis else {}
        stack.callback(lambda: [self.kill(command) for command in list(self.processes)])

    def run(self, *arguments):
        ran = subprocess.run(
            [sys.executable, *arguments], env=self.environment, cwd=ROOT, capture_output=True, text=True
        )
        assert ran.returncode == 0, ran.stdout + ran.stderr
        return ran.stdout

    def start(self):
        """Whatever is not running."""
        for server in (self.postgres, self.redis):
            if server and not server.process:
                server.start()
        for command in self.commands.keys() - self.processes.keys():
            with (self.folder / f"{command}.log").open("a") as log:
                self.processes[command] = subprocess.Popen(
                    [sys.executable, ROOT / "manage.py", command, *self.commands[command]],
                    env={**self.environment, "PGAPPNAME": command},
                    stdout=subprocess.DEVNULL,
                    stderr=log,
                    start_new_session=True,
                )
        until(self._answers)

    def _answers(self):
        for command, process in self.processes.items():
            assert process.poll() is None, (self.folder / f"{command}.log").read_text()
        with suppress(requests.RequestException):
            return self.request("GET", "/healthz").ok

    def signal(self, command, number):
        """To it and to the processes that it has forked."""
        with suppress(ProcessLookupError):
            os.killpg(self.processes[command].pid, number)

    def kill(self, command):
        self.signal(command, signal.SIGKILL)
        self.processes.pop(command).wait()

    def take_lots(self, count):
        return [self.unused_lots.pop() for _lot in range(count)]

    def request(self, method, path, **options):
        with requests.Session() as session:
            session.trust_env = False
            return session.request(method, f"http://127.0.0.1:{self.port}{path}", timeout=PATIENCE_SECONDS, **options)

    def as_tablet(self, method, path, **options):
        headers = {"Authorization": f"Bearer {self.token}", "Accept-Language": "en"}
        return self.request(method, f"/api/v1/field/{path}", headers=headers, **options)

    def as_admin(self, method, path, **options):
        cookies = {"sessionid": self.admin_session, "csrftoken": _CSRF_SECRET, "django_language": "en"}
        return self.request(method, path, cookies=cookies, headers={"X-CSRFToken": _CSRF_SECRET}, **options)

    def is_well(self, finding):
        """By the status page."""
        return (
            re.search(f'data-finding="{finding}" data-well="(\\w+)"', self.as_admin("GET", "/status/").text)[1] == "yes"
        )

    def query(self, sql, *values):
        """Its rows, with JSON as text on either database where the query casts it."""
        if self.postgres:
            with self.postgres.connect() as connection:
                return connection.execute(sql, values).fetchall()
        with closing(sqlite3.connect(self.folder / "yanshou.sqlite3", timeout=PATIENCE_SECONDS)) as connection:
            return connection.execute(sql, values).fetchall()

    def log_of(self, command):
        """It fails on a whole line that is not JSON."""
        return [json.loads(line) for line in (self.folder / f"{command}.log").read_text().split("\n")[:-1]]
