"""The `template` command."""

import argparse
from pathlib import Path

from commands.terminal import ALL_GOOD, BAD_INPUT, add_language, error_line, print_lines
from sheets.blanks import blank_template, template_names

HELP = "Write a workbook to fill in: one kind of sheet to import, or a rulebook's whole lot for `evaluate`."


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("name", choices=template_names(), metavar="NAME", help=", ".join(template_names()))
    parser.add_argument("file", type=Path, help="a new .xlsx file")
    add_language(parser)


def run(options: argparse.Namespace) -> int:
    try:
        # Never over a file that someone may have filled in.
        with options.file.open("xb") as stream:
            stream.write(blank_template(options.name, options.lang))
    except OSError as error:
        print_lines([error_line(str(options.file), str(error.strerror), options.lang)])
        return BAD_INPUT
    return ALL_GOOD
