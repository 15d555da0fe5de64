"""Read a citation such as "6.5.4(3, 4), 6.5.6–6.5.9"."""

import re


def cited(citation: str) -> list[str]:
    """Each clause or section of the standard itself. One that starts with another standard's name is left out."""
    parts = (part.strip() for part in re.sub(r"\(.*?\)|-\d+", "", citation).split(","))
    return [clause for part in parts if part and " " not in part for clause in _spanned(part)]


def _spanned(part: str) -> list[str]:
    first, _dash, last = part.partition("–")
    if not last:
        return [first]
    section, _dot, start = first.rpartition(".")
    return [f"{section}.{number}" for number in range(int(start), int(last.rpartition(".")[2]) + 1)]
