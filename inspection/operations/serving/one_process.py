"""Waitress, which also runs on Windows."""

import signal
import socket
import time
from collections.abc import Callable
from typing import Any
from wsgiref.types import WSGIApplication

from waitress import create_server, wasyncore

from inspection.operations.serving import GRACE_SECONDS, IDLE_SECONDS, MOST_REQUEST_BYTES


def serve(load: Callable[[], WSGIApplication], listener: socket.socket, threads: int) -> None:
    sockets: dict[int, Any] = {}
    server = create_server(
        load(),
        map=sockets,
        sockets=[listener],
        threads=threads,
        max_request_body_size=MOST_REQUEST_BYTES + 1,  # The first size that it refuses.
        channel_timeout=IDLE_SECONDS,
        clear_untrusted_proxy_headers=False,  # `proxies.behind` does.
    )

    def stop_accepting(*_: object) -> None:
        server.accepting = False

    def busy() -> bool:
        return any(each.request or each.requests or each.total_outbufs_len for each in server.active_channels.values())

    signal.signal(signal.SIGTERM, stop_accepting)
    try:
        while server.accepting:
            wasyncore.loop(timeout=1, map=sockets, count=1)
        server.del_channel()
        listener.close()
        deadline = time.monotonic() + GRACE_SECONDS
        while busy() and time.monotonic() < deadline:
            wasyncore.loop(timeout=0.1, map=sockets, count=1)
    except KeyboardInterrupt:
        pass
    server.task_dispatcher.shutdown()
