"""The commands that need no database and no set-up. Each has `HELP`, `add_arguments` and `run`."""

import argparse
import sys
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path

VERSION = "0.1.0"
# What the user typed, for messages that tell them what to type next.
PROGRAM = "manage.py" if Path(sys.argv[0]).name == "manage.py" else "yanshou"
NAMES = ("evaluate", "preview", "curve", "template", "rulebooks", "methods")


def main(arguments: Sequence[str]) -> int:
    """The first argument is one of `NAMES`."""
    command = import_module(f"{__name__}.{arguments[0]}")
    parser = argparse.ArgumentParser(prog=f"{PROGRAM} {arguments[0]}", description=command.HELP)
    command.add_arguments(parser)
    return int(command.run(parser.parse_args(arguments[1:])))
