"""An A4 form as a ruled table, whatever it will be written as."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Literal

from inspection.signatures.strokes import Strokes

COLUMNS = 24


@dataclass(frozen=True)
class Cell:
    text: str
    # In columns. The cells of a row, with those reaching down into it, add up to COLUMNS.
    width: int
    align: Literal["center", "left"] = "center"
    height: int = 1
    signature: Strokes = field(default_factory=list)
    # An SVG of ours, drawn above the text in a PDF.
    figure: str = ""


@dataclass(frozen=True)
class Row:
    cells: Sequence[Cell]
    # A signature needs room, also when it is still to be made by hand.
    is_tall: bool = False


@dataclass
class Sheet:
    title: str
    # What it is a form of: a lot's code, say.
    subject: str
    form_number: str = ""
    heading: list[Row] = field(default_factory=list)
    # Repeated on each page.
    columns: Row | None = None
    body: list[Row] = field(default_factory=list)
    remarks: list[Row] = field(default_factory=list)
    # Kept together, so that no signature is parted from its conclusion.
    closing: list[Row] = field(default_factory=list)
    # Printed under the title: a concession, a draft, a record that no longer stands.
    banners: list[str] = field(default_factory=list)
    watermark: str = ""
    # These come with a seal.
    record_number: str = ""
    verify_url: str = ""
    verify_note: str = ""
    dated: datetime | None = None
