"""A made-up batch and lot for each rulebook, holding the least evidence that passes."""

import json
from importlib.resources import files
from importlib.resources.abc import Traversable
from typing import Any


def _file(rulebook_id: str) -> Traversable:
    return files(__name__).joinpath(f"{rulebook_id.replace('/', '-')}.json")


def has_example(rulebook_id: str) -> bool:
    return _file(rulebook_id).is_file()


def example_lot(rulebook_id: str) -> dict[str, Any]:
    """A fresh copy. Its batch is `lot["batches"][0]`."""
    return json.loads(_file(rulebook_id).read_text(encoding="utf-8"))
