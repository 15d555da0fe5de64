"""Lines in a table that are not its rows: totals, signatures, notes and the numbers of its columns."""

import re
from collections.abc import Sequence
from functools import lru_cache

from acceptance.documents.fields import half_width
from sheets.cells.words import is_placeholder, shown
from sheets.columns import key_of
from sheets.grid import Value
from sheets.headings import Head
from sheets.synonyms import choice_words

_SUMMARY = "(?:平均|均|最大|最小|代表)值?|合格率"
_TOTAL = re.compile(
    r"[一-鿿]{0,12}(合计|小计|总计|累计)(?![一-鿿]{5}).{0,30}"
    rf"|(总数|汇总|全[县区市乡镇村]|共计?\d+.{{1,20}}|{_SUMMARY})(:.{{0,30}})?"
    r"|(grand|sub-?)?totals?:?|sum:?|average:?|mean:?",
    re.I,
)
_SIGNATURE = re.compile(
    r"[(\-—]*(以下|此后)(空白|无正文|无内容)[)\-—]*|第\d+页.*|page\d+.*|[\d\s]*年[\d\s]*月[\d\s]*日|`{3}\w*"
    r"|[一-鿿()]{1,14}\d?:.*|[一-鿿]{0,8}[(]?(签字|签名|盖章|公章)[)]?"
    r"|[一-鿿]{0,6}(填表|填报|制表|审核|校核|复核|批准|负责|检测|检查|试验|记录|经办|联系|见证|质检|施工|监理)(人员?|员)"
    r"|[一-鿿]{0,4}(监理工程师|结论|意见)|填表|制表|审核|校核|复核|批准|签发|主检|备注|说明|注|(填报|填表|报告)(单位|日期|时间)"
    r"|(notes?|remarks?|(prepared|checked|approved|tested|signed)by):.*",
    re.I | re.S,
)
_EXAMPLE = re.compile(r"\(?(例|示例|样例|举例|范例|例如|填写示例|填表示例|example|e\.g\.)\)?:?", re.I)
_FIGURE = re.compile(r"[<>≤≥约+-]?\s?[\d.,]+\s*\S{0,4}")
_SENTENCE = re.compile(r"[，。；]|\w+ \w+ \w+|[一-鿿]{2}")
_LONGEST = 400


class Footers:
    def __init__(self, head: Head) -> None:
        bound = head.binding.bound
        self._read = {each.index for each in bound if each.column.name != "note"}
        self._first = min(self._read, default=0)
        self._measured = {
            each.index for each in bound if each.column.type == "number" or each.column.name == "id_number"
        }
        self._choices = [(each.index, choice_words(each.column)) for each in bound if each.column.type == "choice"]
        self._key_of = lru_cache(maxsize=1000)(key_of)
        self._parts = {each.index for each in bound if each.column.is_part}
        self._first_part = min(self._parts, default=0)
        self._needed = {each.index for each in bound if each.column.required or each.column.is_part}

    def has_nothing_to_read(self, cells: list[Value]) -> bool:
        values = (cells[index] for index in self._read if index < len(cells))
        return all(value is None or (isinstance(value, str) and is_placeholder(value)) for value in values)

    def is_footer(self, cells: list[Value]) -> bool:
        filled = [(index, value) for index, value in enumerate(cells) if value is not None]
        if isinstance(first := filled[0][1], str) and _EXAMPLE.fullmatch(half_width(first[:_LONGEST])):
            return True
        # No total has a grade or a yes, though it may have a count in their column.
        chosen = ((cells[index], known) for index, known in self._choices if index < len(cells))
        if any(
            isinstance(value, str) and not value.isdigit() and self._key_of(value) in known for value, known in chosen
        ):
            return False
        # A line of means may be named in the column that numbers the specimens.
        unread = (shown(value) for index, value in filled if index < self._first_part and index not in self._read)
        if any(re.fullmatch(_SUMMARY, text) for text in unread):
            return True
        has_what_rows_need = any(index in self._needed for index, _value in filled)
        for index, value in filled:
            if isinstance(value, str) and (index <= self._first or index in self._read or not has_what_rows_need):
                text = "".join(half_width(value[:_LONGEST]).split())
                if _TOTAL.fullmatch(text) and (index in self._needed or self._is_first_word(index, filled)):
                    return True
                if self._is_first_word(index, filled) and _SIGNATURE.fullmatch(text):
                    return not self._has_measurements(filled)
                if index > self._first and index not in self._needed and has_what_rows_need:
                    break
        return self._is_lone_words(filled)

    def heads_a_section(self, cells: list[Value]) -> bool:
        """Such as 0002号房, where it is no total, signature or footnote."""
        filled = [(index, value) for index, value in enumerate(cells) if value is not None]
        text = "".join(half_width(shown(filled[0][1])[:_LONGEST]).split())
        is_something_else = _TOTAL.fullmatch(text) or _SIGNATURE.fullmatch(text) or re.search("[,。;]", text)
        return self._is_lone_words(filled) and not is_something_else

    def _is_lone_words(self, filled: Sequence[tuple[int, Value]]) -> bool:
        """A lone reading, however mistyped, is not."""
        (index, value), *others = filled
        return not others and index not in self._parts and bool(_SENTENCE.search(shown(value)[:_LONGEST]))

    def _is_first_word(self, index: int, filled: Sequence[tuple[int, Value]]) -> bool:
        return all(
            _FIGURE.fullmatch(shown(value)) and at not in self._needed - self._parts
            for at, value in filled
            if at < index
        )

    def _has_measurements(self, filled: Sequence[tuple[int, Value]]) -> bool:
        return any(index in self._measured and _FIGURE.fullmatch(half_width(shown(value))) for index, value in filled)


def numbers_the_columns(cells: list[Value]) -> bool:
    """The line 1, 2, 3 … that official forms put under their headings."""
    texts = [half_width(shown(value)).strip("()") for value in cells if value is not None]
    numbered = [text for text in texts if text not in "甲乙丙丁" and text not in ("栏次", "列号")]
    return len(texts) > 3 and numbered == [str(number) for number in range(1, len(numbered) + 1)]
