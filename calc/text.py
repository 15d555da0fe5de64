"""Sentences carried in both of the product's languages."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal

from calc.numbers import plain


@dataclass(frozen=True, order=True, slots=True)
class Text:
    zh: str
    en: str

    def in_language(self, language: str) -> str:
        return self.en if language.startswith("en") else self.zh


def _spelt(value: object, language: str) -> object:
    if isinstance(value, Text):
        return value.in_language(language)
    return plain(value) if isinstance(value, Decimal) else value


def say(zh: str, en: str, /, **values: object) -> Text:
    """Fill both templates. Users' text belongs in `values`, where its braces mean nothing."""
    return Text(
        zh.format_map({name: _spelt(value, "zh") for name, value in values.items()}),
        en.format_map({name: _spelt(value, "en") for name, value in values.items()}),
    )


def _joined(parts: Iterable[object], zh: str, en: str) -> Text:
    listed = list(parts)
    return Text(zh.join(str(_spelt(p, "zh")) for p in listed), en.join(str(_spelt(p, "en")) for p in listed))


def clauses(parts: Iterable[Text]) -> Text:
    return _joined(parts, "；", "; ")


def listing(parts: Iterable[object], most: int = 12) -> Text:
    listed = list(parts)
    shown = _joined(listed[:most], "、", ", ")
    if len(listed) <= most:
        return shown
    return say("{shown} 等 {count} 个", "{shown} and others, {count} in all", shown=shown, count=len(listed))


def in_counting_order(code: str) -> tuple[str, str]:
    """A sort key that puts W2 before W10."""
    return re.sub("[0-9]+", lambda digits: digits[0].zfill(20), code), code
