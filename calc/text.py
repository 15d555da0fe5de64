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


def say(zh: str, en: str, /, **values: object) -> Text:
    """Fill both templates. Users' text belongs in `values`, where its braces mean nothing."""
    english = values.copy()
    for name, value in values.items():
        if isinstance(value, Text):
            values[name], english[name] = value.zh, value.en
        elif isinstance(value, Decimal):
            values[name] = english[name] = plain(value)
    return Text(zh.format_map(values), en.format_map(english))


def _joined(parts: Iterable[object], zh: str, en: str) -> Text:
    chinese, english = [], []
    for part in parts:
        if isinstance(part, Text):
            chinese.append(part.zh)
            english.append(part.en)
        else:
            chinese.append(spelt := plain(part) if isinstance(part, Decimal) else str(part))
            english.append(spelt)
    return Text(zh.join(chinese), en.join(english))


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
