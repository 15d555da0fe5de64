"""Gunicorn, which cannot be imported on Windows."""

import socket
from collections.abc import Callable
from typing import Any
from wsgiref.types import WSGIApplication

from gunicorn.app.base import BaseApplication
from gunicorn.glogging import Logger

from inspection.operations.serving import GRACE_SECONDS
from inspection.operations.serving.whole_requests import whole_requests


class _IntoOurLog(Logger):
    def setup(self, cfg: Any) -> None:
        self.error_log.propagate = True
        self.error_log.setLevel("WARNING")


def serve(load: Callable[[], WSGIApplication], listener: socket.socket, threads: int, processes: int) -> None:
    """Each process calls `load` for itself, since the thread that it starts would not survive a fork."""
    options = {
        "bind": f"fd://{listener.detach()}",
        "workers": processes,
        # Its heartbeat does not wait for requests, so `timeout` ends a hung process and never a long export.
        "worker_class": "gthread",
        "threads": threads,
        "timeout": GRACE_SECONDS,
        "graceful_timeout": GRACE_SECONDS,
        # A kept connection stays with the process that took it, however busy that is and however idle the others.
        "keepalive": 0,
        "limit_request_line": 8190,
        "forwarded_allow_ips": "",  # `proxies.behind` decides.
        "control_socket_disable": True,
        "logger_class": _IntoOurLog,
    }

    class Server(BaseApplication):
        def load_config(self) -> None:
            for name, value in options.items():
                self.cfg.set(name, value)

        def load(self) -> WSGIApplication:
            return whole_requests(load())

    Server().run()
