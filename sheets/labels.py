"""A column's heading, taken apart into its words, its number and its unit."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from sheets.cells.numbers import chinese_number
from sheets.cells.units import is_unit
from sheets.cells.words import is_placeholder
from sheets.columns import key_of

_LONGEST = 80
_BRACKETS = re.compile(r"[(\[【〔]([^()\[\]【】〔〕]*)[)\]】〕]")
_TRAILING_UNIT = re.compile(
    r"[/,\s]\s*(\S{1,6})$|(?<=[一-鿿\d])([a-zμ°%][a-z°·/]{0,4}[23]?|平方米|[毫厘]米|千牛|万元)$"
)
_NUMBER = re.compile(r"(?:第|no)?(\d{1,3}|[一二三四五六七八九十]{1,3})(?:号|个)?")
# What is being counted, in 荷载 over 试件1.
_COUNTER = re.compile("试[件块样]|测?点|块|specimen|point")
_PLACES = {"上": 1, "中": 2, "下": 3, "左": 4, "右": 5}
_ASIDE = re.compile(r"必填|选填|可选|required|optional|各面合计|all faces|是/否|盖章|签字")
# Above a column, these make it something other than what was measured.
_NOT_MEASURED = re.compile(
    "设计(?!单位|院|人)|允许|要求|规定|标准值|平均|代表|最[大小]值|[ab内外]面|[内外]侧|design|limit|mean|average"
)
# Above a column, these make it another person's, or a plan.
_ANOTHERS = re.compile("帮扶|责任人|负责人|联系人|配偶|家属|干部|工匠|计划|预计|spouse|planned")


@dataclass(frozen=True)
class _Part:
    # With what stands in brackets, and without.
    whole: str
    bare: str
    unit: str
    # What stands in brackets and is neither a unit nor a number.
    aside: str


@dataclass(frozen=True)
class Label:
    text: str
    key: str
    # What it may be called, the likeliest first, each with the number that was taken out of it.
    readings: tuple[tuple[str, int | None], ...]
    unit: str
    aside: str
    is_measured: bool


@lru_cache(maxsize=4096)
def _part(text: str) -> _Part:
    text = " ".join(unicodedata.normalize("NFKC", text).lower().replace("^", "").split())
    unit = aside = ""
    for match in _BRACKETS.finditer(text):
        inner = re.sub(r"^(单位|unit):?", "", _ASIDE.sub("", match[1])).strip(" ,;")
        # Of a size, the unit may be said for each side.
        inner = re.sub(r"^([cm]m)(\s?[×x*]\s?\1)+$", r"\1", inner)
        if is_unit(inner) or not inner or is_placeholder(inner):
            unit, text = inner if is_unit(inner) else unit, text.replace(match[0], "")
        elif _NUMBER.fullmatch(key_of(inner)):
            text = text.replace(match[0], inner)
        else:
            aside = inner
    if is_unit(text) and text not in ("t", "日", "平"):
        unit, text = text, ""
    elif (last := _TRAILING_UNIT.search(text.strip())) and is_unit(last[1] or last[2]):
        unit, text = last[1] or last[2], text.strip()[: last.start()]
    return _Part(key_of(text), key_of(_BRACKETS.sub("", text)), unit, aside)


def _numbered(key: str) -> tuple[str, int | None]:
    if key in _PLACES:
        return "", _PLACES[key]
    if lettered := re.fullmatch("(.*[点件块样])([a-j])", key):
        return lettered[1], ord(lettered[2]) - ord("a") + 1
    match = _NUMBER.search(key)
    return (key[: match.start()] + key[match.end() :], chinese_number(match[1])) if match else (key, None)


def says_only_a_unit(text: str) -> bool:
    return len(text) <= _LONGEST and not _part(text).whole


def label_of(tiers: Sequence[str]) -> Label:
    """`tiers` are the cells of one column's heading, from the top."""
    texts = list(dict.fromkeys(text[:_LONGEST] for text in tiers if text))
    parts = [_part(text) for text in texts]
    worded = [part for part in parts if part.whole]
    numbers = [number for part in worded if (number := _numbered(part.whole)[1]) is not None]
    number = numbers[-1] if numbers else None
    readings: list[tuple[str, int | None]] = []
    # The upper tiers may be only a grouping, but the lowest that has words is never passed over.
    for start in range(1 if any(_ANOTHERS.search(part.whole) for part in worded[:-1]) else len(worded)):
        for spelling in ("whole", "bare"):
            keys = [getattr(part, spelling) for part in worded[start:]]
            readings.append(("".join(keys), number if len(worded) > 1 else None))
            stem = "".join(_numbered(key)[0] for key in keys)
            if number is not None and (stem or start == 0):
                readings.append((stem, number))
            if number is not None and (counted := _COUNTER.sub("", stem)):
                readings.append((counted, number))
    return Label(
        text=" ".join(" ".join(texts).split()),
        key="".join(part.whole for part in worded),
        readings=tuple(dict.fromkeys(readings)),
        unit=next((part.unit for part in reversed(parts) if part.unit), ""),
        aside=next((part.aside for part in reversed(parts) if part.aside), ""),
        is_measured=not any(_NOT_MEASURED.search(part.whole) for part in worded[:-1]),
    )
