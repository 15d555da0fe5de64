"""A made-up batch and lot for each rulebook, holding the least evidence that passes."""

import json
from importlib.resources import files
from typing import Any


def example_lot(rulebook_id: str) -> dict[str, Any]:
    """A fresh copy. Its batch is `lot["batches"][0]`."""
    name = f"{rulebook_id.replace('/', '-')}.json"
    return json.loads(files(__name__).joinpath(name).read_text(encoding="utf-8"))
