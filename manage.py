#!/usr/bin/env python
"""Yanshou's command line. The wheel installs this file as the `yanshou` command."""

import os
import sys

import commands
from commands.overview import overview
from commands.terminal import print_lines

# As a shell reports SIGPIPE. It must not be 0, which `evaluate` keeps for a pass.
_OUTPUT_CLOSED = 141


def main() -> None:
    # These come before Django's settings, which would create a data folder that they have no use for.
    match sys.argv[1:]:
        case [] | ["help" | "--help" | "-h"]:
            print_lines(overview().splitlines())
        case ["version" | "--version"]:
            print(f"yanshou {commands.VERSION}")
        case [name, *_] if name in commands.NAMES:
            sys.exit(_without_django())
        case _:
            _with_django()


def _without_django() -> int:
    try:
        status = commands.main(sys.argv[1:])
        sys.stdout.flush()
    except BrokenPipeError:
        # The reader, such as `head`, has had enough. Python would try to send it the rest on the way out.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return _OUTPUT_CLOSED
    return status


def _with_django() -> None:
    from django.conf import settings
    from django.core.exceptions import ImproperlyConfigured
    from django.core.management import execute_from_command_line
    from django.db import OperationalError

    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "inspection.settings")
    try:
        settings.INSTALLED_APPS  # noqa: B018  (loads them; Django would go on without, and miss our commands)
    except (ImproperlyConfigured, ValueError) as error:
        sys.exit(f"A setting is wrong: {error}")
    except OSError as error:
        sys.exit(f"Cannot use the data folder or a key (see YANSHOU_DATA): {error}")
    try:
        execute_from_command_line([commands.PROGRAM, *sys.argv[1:]])
    except OperationalError as error:
        if "--traceback" in sys.argv:
            raise
        sys.exit(f"Cannot use the database: {error}")


if __name__ == "__main__":
    main()
