from collections.abc import Iterable
from typing import NamedTuple


class Row(NamedTuple):
    work: str
    goal: str
    reached: str
    is_met: bool


def markdown(rows: Iterable[Row]) -> str:
    lines = [f"| {row.work} | {row.goal} | {row.reached} | {'yes' if row.is_met else '**no**'} |" for row in rows]
    return "\n".join(["| Work | Goal | Reached | Met |", "|---|---|---|---|", *lines])
