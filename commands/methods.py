"""The `methods` command."""

import argparse

from acceptance.catalogue import list_methods
from commands import listing

HELP = "List the capacity methods."
add_arguments = listing.add_arguments


def run(options: argparse.Namespace) -> int:
    return listing.show(list_methods(), options)
