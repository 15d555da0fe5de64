#!/usr/bin/env python
"""Yanshou's command line."""

import os
import sys


def main() -> None:
    # Before Django's settings, which would create a data folder that this command has no use for.
    if sys.argv[1:2] == ["evaluate"]:
        from acceptance import cli

        sys.exit(cli.main(sys.argv[2:]))

    from django.core.management import execute_from_command_line

    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "inspection.settings")
    execute_from_command_line(sys.argv)


if __name__ == "__main__":
    main()
