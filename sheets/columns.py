"""What a kind of sheet is made of."""

import re
import unicodedata
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

from calc.text import Text

Type = Literal["text", "code", "codes", "number", "degrees", "floor", "size", "date", "choice"]

_UNIT_NAMES = {"yuan": Text("元", "yuan")}


def key_of(text: str) -> str:
    """The same however it is spaced, cased or punctuated."""
    return re.sub(r"[^\w√✓✔×✗✕☑]|_", "", unicodedata.normalize("NFKC", text).lower())


@dataclass(frozen=True, eq=False)
class Column:
    # `points.load_kn` is a field of each part of the list `points`.
    name: str
    title: Text
    type: Type = "text"
    # The first is the one that the format uses.
    units: tuple[str, ...] = ()
    required: bool = False
    choices: tuple[tuple[Any, Text], ...] = ()
    # Of a list of numbers, how many columns a template gives it.
    slots: int = 0
    # Left blank, it repeats the line above, unless a column of this rank or a lower one has changed.
    repeat_rank: int = 0
    # Merged over several lines, it holds for each. A reading or a sum of money does not.
    shared: bool = True
    # Outside these a number is taken to be in another unit.
    usual: tuple[float, float] | None = None

    @cached_property
    def parent(self) -> str:
        return self.name.rpartition(".")[0]

    @cached_property
    def field(self) -> str:
        return self.name.rpartition(".")[2]

    @cached_property
    def is_part(self) -> bool:
        return bool(self.slots or self.parent)

    @cached_property
    def titles(self) -> dict[Any, Text]:
        return dict(reversed(self.choices))

    def heading(self, language: str, number: int | None = None) -> str:
        title = self.title.in_language(language)
        numbered = f"{title}{' ' if language == 'en' else ''}{number}" if number else title
        if len(self.units) != 1:
            return numbered
        unit = _UNIT_NAMES.get(self.units[0], Text(self.units[0], self.units[0])).in_language(language)
        return f"{numbered} ({unit})" if language == "en" else f"{numbered}（{unit}）"


@dataclass(frozen=True, eq=False)
class Layout:
    name: str
    title: Text
    columns: tuple[Column, ...]
    # Of each of these sets, a sheet needs one column.
    either: tuple[tuple[str, ...], ...] = ()
    # Its rows become records of this kind.
    is_evidence: bool = False
    # The column that no two rows may share, with those that it is unique within.
    identity: tuple[str, ...] = ()

    @cached_property
    def by_name(self) -> dict[str, Column]:
        return {column.name: column for column in self.columns}

    @cached_property
    def needs(self) -> list[tuple[str, ...]]:
        return [*((column.name,) for column in self.columns if column.required), *self.either]
