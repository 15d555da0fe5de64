import sys
from typing import Any

from django.core.management import BaseCommand, CommandParser

from acceptance import cli


class Command(BaseCommand):
    """`manage.py` runs the same code without loading Django. This lists it in `help` and serves `call_command`."""

    help = cli.HELP
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        cli.add_arguments(parser)

    def handle(self, *args: Any, **options: Any) -> None:
        if code := cli.run(options["file"], options["json"], options["lang"]):
            sys.exit(code)
