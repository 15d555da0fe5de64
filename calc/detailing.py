"""A row of a detailing table: the least that a member strengthened without calculation must have."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Detailing:
    method: str
    clause: str
    thickness_mm: int
    widths_mm: dict[str, int]
    clear_spacing_mm: int
