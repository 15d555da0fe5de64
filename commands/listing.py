"""What `rulebooks` and `methods` share."""

import argparse
import json
from collections.abc import Sequence

from acceptance.catalogue import Listed
from commands.terminal import ALL_GOOD, add_language, print_lines


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="with clauses and inputs, for programs")
    add_language(parser)


def show(entries: Sequence[Listed], options: argparse.Namespace) -> int:
    if options.json:
        print(json.dumps(entries, indent=1))
    else:
        width = max(len(entry["id"]) for entry in entries)
        print_lines([f"{entry['id']:{width}}  {entry['title'][options.lang]}" for entry in entries])
    return ALL_GOOD
