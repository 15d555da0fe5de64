"""The product's own server and worker, started as the deployment guide has them, and how much memory they take."""

import os
import re
import signal
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from threading import Event, Thread

import psutil

from benchmark.services import Unfit

ROOT = Path(__file__).parents[1]
PROCESSES = 2
_SECONDS_TO_START = 60


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return int(listener.getsockname()[1])


@contextmanager
def started(arguments: list[str], log: Path, port: int | None = None) -> Iterator[psutil.Process]:
    with log.open("a") as stream:
        command = [sys.executable, *arguments]
        process = subprocess.Popen(command, cwd=ROOT, stdout=stream, stderr=stream, start_new_session=True)
    try:
        deadline = time.monotonic() + _SECONDS_TO_START
        while port and not _listens(port):
            if process.poll() is not None or time.monotonic() > deadline:
                raise Unfit(f"{' '.join(arguments)} did not start:\n{log.read_text()[-2000:]}")
            time.sleep(0.1)
        yield psutil.Process(process.pid)
    finally:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()


def _listens(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


class Servers:
    def __init__(self, stack: ExitStack, folder: Path) -> None:
        self.port, several = free_port(), ["--processes", str(PROCESSES)]
        worker = stack.enter_context(started(["manage.py", "worker", *several], folder / "worker.log"))
        serve = ["manage.py", "serve", "--port", str(self.port), *several]
        self._parents = {"web": stack.enter_context(started(serve, folder / "web.log", self.port)), "worker": worker}
        self._peaks, ended = dict.fromkeys(self._parents, 0.0), Event()
        stack.callback(ended.set)

        def watch() -> None:
            # A worker's process may be replaced, and its peak would go with it.
            while not ended.wait(1):
                self.peaks_mb()

        Thread(target=watch, daemon=True).start()

    def peaks_mb(self) -> dict[str, float]:
        """The most that any one web process, and any one worker process, has had resident so far."""
        for kind, parent in self._parents.items():
            with suppress(psutil.Error, OSError):
                for process in (parent, *parent.children()):
                    if peak := re.search(r"VmHWM:\s+(\d+)", Path(f"/proc/{process.pid}/status").read_text()):
                        self._peaks[kind] = max(self._peaks[kind], int(peak[1]) * 1024 / 1e6)
        return dict(self._peaks)
