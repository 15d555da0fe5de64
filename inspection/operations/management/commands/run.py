import subprocess
import sys
from contextlib import ExitStack
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandParser, call_command


class Command(BaseCommand):
    help = "Migrate, load the made-up demo if the installation is new, and serve. With REDIS_URL, run a worker too."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--port", type=int, default=8000)
        parser.add_argument("--host", default="127.0.0.1", help="the address to listen on; see also YANSHOU_HOSTS")
        parser.add_argument("--empty", action="store_true", help="start with a first administrator and no demo")

    def handle(self, *args: Any, host: str, port: int, empty: bool, **options: Any) -> None:
        call_command("setup" if empty else "demo")
        with ExitStack() as stack:
            if settings.REDIS_URL:
                program = [settings.PACKAGE.parent / "manage.py"] if settings.IN_CHECKOUT else ["-Pm", "yanshou"]
                worker = stack.enter_context(subprocess.Popen([sys.executable, *map(str, program), "worker"]))
                stack.callback(worker.terminate)
            call_command("serve", host=host, port=port)
