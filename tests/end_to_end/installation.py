"""An empty installation, started with the product's own commands."""

import json
import os
import re
import subprocess
import sys
import time
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

MANAGE = [sys.executable, str(Path(__file__).parents[2] / "manage.py")]


def eventually(find, seconds=60):
    deadline = time.monotonic() + seconds
    while not (found := find()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.1)
    return found


class Installation:
    def __init__(self, folder, services):
        inherited = {name: value for name, value in os.environ.items() if name != "DJANGO_SETTINGS_MODULE"}
        self.environment = {**inherited, "YANSHOU_DATA": str(folder), "DATABASE_URL": "", "REDIS_URL": "", **services}
        self.uses_celery = "REDIS_URL" in services
        self.processes = {}

    def start(self):
        printed = subprocess.run([*MANAGE, "setup"], env=self.environment, capture_output=True, text=True, check=True)
        self.admin_password = printed.stdout.split()[-1]
        # With Celery, it is served as docs/deployment.md has it.
        self.serve("--processes", "2" if self.uses_celery and os.name != "nt" else "1")
        self.start_worker()

    def serve(self, *arguments):
        server = self.launch("serve", "--port", "0", *arguments, stdout=subprocess.PIPE)
        self.url = re.search(r"http://\S+(?=/)", server.stdout.readline())[0]

    def launch(self, command, *arguments, **options):
        self.processes[command] = subprocess.Popen(
            [*MANAGE, command, *arguments], env=self.environment, text=True, **options
        )
        return self.processes[command]

    def start_worker(self):
        if self.uses_celery:
            self.launch("worker", "--processes", "1")

    def stop(self, *commands):
        for command in commands or list(self.processes):
            if process := self.processes.pop(command, None):
                process.terminate()
                process.communicate(timeout=60)

    def health(self):
        with build_opener(ProxyHandler({})).open(f"{self.url}/healthz") as response:
            return json.load(response)
