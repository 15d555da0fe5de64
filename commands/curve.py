"""The `curve` command."""

import argparse

from acceptance.documents.parsing import parse
from acceptance.errors import InvalidInput
from acceptance.json_text import jsonable
from commands.terminal import (
    ALL_GOOD,
    BAD_INPUT,
    add_file_arguments,
    aligned,
    content_of,
    error_line,
    print_json,
    print_lines,
)
from sheets.machines.analysis import FIGURES, Specimen, analyse
from sheets.machines.rows import MOST_BYTES

HELP = "Work out a testing machine's load–deflection curve by DB64 appendix A, or its tensile curve."


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_file_arguments(parser, "one specimen's export, as text or a workbook")
    parser.add_argument("--test", choices=["flexure", "tension"], help="flexure by default")
    parser.add_argument("--units", nargs=2, metavar="UNIT", help="of a file's two bare columns, such as: mm N")
    for name, what in (
        ("span-mm", "in flexure; the file's, or else 150"),
        ("width-mm", "in flexure; the file's, or else 40"),
        ("height-mm", "in flexure; the file's, or else 40"),
        ("gauge-mm", "in tension, if the file gives neither it nor strains"),
        ("area-mm2", "in tension, if the file gives neither it nor stresses"),
    ):
        parser.add_argument(f"--{name}", help=what)


def run(options: argparse.Namespace) -> int:
    given = {name: value for name in Specimen.model_fields if (value := getattr(options, name))}
    try:
        analysis = analyse(content_of(options.file, MOST_BYTES), parse(Specimen, given))
    except InvalidInput as error:
        errors = error.errors(options.lang)
        if options.json:
            print_json({"errors": errors})
        else:
            print_lines(error_line(each["path"], each["message"], options.lang) for each in errors)
        return BAD_INPUT
    cautions = [caution.in_language(options.lang) for caution in analysis.cautions]
    if options.json:
        print_json({**jsonable(analysis.figures), "cautions": cautions})
    else:
        figures = [
            [FIGURES[name].in_language(options.lang), str(value or "—")] for name, value in analysis.figures.items()
        ]
        print_lines([*aligned(figures), *cautions])
    return ALL_GOOD
