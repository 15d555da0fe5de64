"""The `preview` command."""

import argparse
from collections.abc import Iterator

from acceptance.errors import InvalidInput
from calc.text import Text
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
from sheets.files.limits import MOST_BYTES
from sheets.labels import label_of
from sheets.layouts import LAYOUTS
from sheets.reading import read_file
from sheets.tables import Reading, Remark
from sheets.writing import as_shown

HELP = "Show what an import would read from a spreadsheet."

_NOTE = Text("提示", "Note")


def _pair(text: str) -> tuple[str, str]:
    heading, is_pair, field = text.rpartition("=")
    if not is_pair:
        raise argparse.ArgumentTypeError("give HEADING=FIELD")
    return heading, field


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_file_arguments(parser, "xlsx, xls or CSV")
    parser.add_argument("--kind", choices=LAYOUTS, help="the kind of sheet, if its headings do not show it")
    parser.add_argument("--map", type=_pair, action="append", default=[], metavar="HEADING=FIELD", help="name a column")


def run(options: argparse.Namespace) -> int:
    mapping = {label_of([heading]).key: field for heading, field in options.map}
    try:
        content = content_of(options.file, MOST_BYTES)
        reading = read_file(content, options.file.name, kind=options.kind, mappings=dict.fromkeys(LAYOUTS, mapping))
    except InvalidInput as error:
        reading = Reading(errors=[Remark("", "", problem.message) for problem in error.problems])
    if options.json:
        print_json(_as_json(reading, options.lang))
    else:
        print_lines(_lines(reading, options.lang))
    return BAD_INPUT if reading.all_errors() else ALL_GOOD


def _as_json(reading: Reading, language: str) -> dict[str, object]:
    def said(remarks: list[Remark]) -> list[dict[str, str]]:
        return [{"cell": r.cell, "message": r.message.in_language(language), "sheet": r.sheet} for r in remarks]

    return {
        "rows": [row.values for table in reading.tables for row in table.rows],
        "errors": said(reading.all_errors()),
        "notes": said(reading.notes),
        "tables": [{"sheet": table.sheet, "kind": table.kind, "rows": len(table.rows)} for table in reading.tables],
    }


def _lines(reading: Reading, language: str) -> Iterator[str]:
    for table in reading.tables:
        if table.kind and table.rows:
            layout = LAYOUTS[table.kind]
            names, rows = as_shown(layout, [row.values for row in table.rows], language)
            yield f"{table.sheet}  {layout.title.in_language(language)}".strip()
            yield from aligned(
                [["", *names], *([str(r.line), *cells] for r, cells in zip(table.rows, rows, strict=True))]
            )
            yield ""
    yield from (f"{_NOTE.in_language(language)}  {n.place}  {n.message.in_language(language)}" for n in reading.notes)
    yield from (error_line(e.place, e.message.in_language(language), language) for e in reading.all_errors())
