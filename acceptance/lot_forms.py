"""A standard's own form for a lot, as the rows that it prints and the items that fill them."""

from dataclasses import dataclass
from typing import Literal

from calc.text import Text


@dataclass(frozen=True)
class FormRow:
    title: Text
    items: tuple[str, ...] = ()
    # The stages of the batches' tests that it shows.
    batch_stages: tuple[str, ...] = ()
    rank: Literal["dominant", "general"] = "dominant"


@dataclass(frozen=True)
class LotForm:
    """An item that applies and has no row here is printed in a row of its own."""

    number: str
    title: Text
    rows: tuple[FormRow, ...]
    # The facts above the table, a tuple for each line.
    heading: tuple[tuple[str, ...], ...]
    # The headings of its four columns: the item, the requirement, the contractor's record and the supervisor's.
    columns: tuple[Text, Text, Text, Text]
    # The contractor's conclusion and who signs it, then the supervisor's.
    conclusions: tuple[tuple[Text, Text], tuple[Text, Text]]
    # Names printed beside the contractor's conclusion.
    crew: tuple[str, ...] = ()
    # Its conclusions are boxes to tick.
    ticks: bool = False
    # The general items are numbered on from the dominant ones.
    numbers_run_on: bool = False
