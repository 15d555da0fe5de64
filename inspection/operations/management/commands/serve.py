import gc
import os
import socket
from typing import Any
from wsgiref.types import WSGIApplication

from django.conf import settings
from django.core.management import BaseCommand, CommandError, CommandParser
from django.core.servers.basehttp import get_internal_wsgi_application

from inspection.operations.readiness import check_database
from inspection.operations.serving import one_process, proxies


class Command(BaseCommand):
    help = "Serve the pages and the API."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--port", type=int, default=8000)
        parser.add_argument("--host", default="127.0.0.1", help="the address to listen on; see also YANSHOU_HOSTS")
        parser.add_argument("--processes", type=int, default=1, help="one for each core is best; Windows has only 1")
        parser.add_argument("--threads", type=int, default=8, help="how many requests each process serves at once")

    def handle(self, *args: Any, host: str, port: int, processes: int, threads: int, **options: Any) -> None:
        if min(processes, threads) < 1:
            raise CommandError("--processes and --threads must be at least 1.")
        if processes > 1 and os.name == "nt":
            raise CommandError("Windows serves with one process. Leave out --processes.")
        check_database()
        host = host.strip("[]")
        listener = _listen(host, port)
        shown = f"[{host}]" if ":" in host else host
        self.stdout.write(f"Yanshou is at http://{shown}:{listener.getsockname()[1]}/  (Ctrl+C stops it)")
        self.stdout.write(f"Its data folder is {settings.DATA_FOLDER}")
        self.stdout.flush()
        # What is loaded by now lives for ever: the collector need not walk it, and forked processes can share it.
        gc.collect()
        gc.freeze()
        if processes == 1:
            one_process.serve(_load, listener, threads)
        else:
            from inspection.operations.serving import several_processes

            several_processes.serve(_load, listener, threads, processes)


def _listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server(("" if host == "*" else host, port), family=family, backlog=1024)
    except (OSError, OverflowError, TypeError) as error:
        raise CommandError(f"Cannot listen on {host}:{port}: {error}. Choose another --host or --port.") from None


def _load() -> WSGIApplication:
    return proxies.behind(settings.TRUSTED_PROXIES, get_internal_wsgi_application())
