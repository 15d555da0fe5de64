#!/usr/bin/env python
"""Yanshou's command line. The wheel installs this file as the `yanshou` command."""

import os
import sys

import commands
from commands.overview import overview
from commands.terminal import print_lines


def main() -> None:
    # These come before Django's settings, which would create a data folder that they have no use for.
    match sys.argv[1:]:
        case [] | ["help" | "--help" | "-h"]:
            print_lines(overview().splitlines())
        case ["version" | "--version"]:
            print(f"yanshou {commands.VERSION}")
        case [name, *_] if name in commands.NAMES:
            sys.exit(commands.main(sys.argv[1:]))
        case _:
            _with_django()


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
