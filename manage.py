#!/usr/bin/env python
"""Yanshou's command line."""

import os
import sys

import commands


def main() -> None:
    # Before Django's settings, which would create a data folder that these commands have no use for.
    if sys.argv[1:] and sys.argv[1] in commands.NAMES:
        sys.exit(commands.main(sys.argv[1:]))

    from django.core.management import execute_from_command_line

    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "inspection.settings")
    execute_from_command_line(sys.argv)


if __name__ == "__main__":
    main()
