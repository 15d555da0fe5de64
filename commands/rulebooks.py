"""The `rulebooks` command."""

import argparse

from acceptance.catalogue import list_rulebooks
from commands import listing

HELP = "List the acceptance rulebooks."
add_arguments = listing.add_arguments


def run(options: argparse.Namespace) -> int:
    return listing.show(list_rulebooks(), options)
