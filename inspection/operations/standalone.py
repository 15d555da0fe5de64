import sys
from argparse import Namespace
from importlib import import_module
from types import ModuleType
from typing import Any

from django.core.management import BaseCommand, CommandParser


class Standalone(BaseCommand):
    """`manage.py` runs the same code without loading Django. This serves `help NAME` and `call_command`."""

    requires_system_checks = []

    @property
    def command(self) -> ModuleType:
        return import_module(f"commands.{type(self).__module__.rpartition('.')[2]}")

    def add_arguments(self, parser: CommandParser) -> None:
        self.command.add_arguments(parser)

    def handle(self, *args: Any, **options: Any) -> None:
        if code := self.command.run(Namespace(**options)):
            sys.exit(code)
