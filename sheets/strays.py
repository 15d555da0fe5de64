"""Values in columns that are not read. One that could change a verdict must not vanish."""

import re
from collections.abc import Iterator, Mapping

from acceptance.documents.fields import half_width
from calc.text import Text, say
from sheets.cells.words import shown
from sheets.grid import Value
from sheets.headings import Head, hinted
from sheets.synonyms import NAMES_THE_TEST, READING_HINTS, SPECIMEN_HINTS

_NO_HEADING = Text(
    "这一格上方没有表头。若是读数请补上表头；若是逗号把一格分成了两格，请给它加引号",
    "this cell has no heading: add one, or if a comma has split a cell in two, put quotes round it",
)
_NO_READING = re.compile(
    "序|号|楼层|层数|^层$|数量|[点个人次间面]数|均|设计|允许|偏差|极差|要求|标准|代表|评定|换算|率|比|面积|温|湿|龄期|系数|强度"
    "|[墙层][长高厚]$|[长高宽]度|^[长高宽]$|尺寸|规格|边长|质量|重量|密度|量程|日期|时间|^[年月日]$|电话|[经纬]度|金额|烈度|等级"
    "|^(测|检测|测量)?点位?$|^试[件块样]$|^芯样$|编码|页码|坐标"
    "|no$|number|serial|^id$|count|floor|mean|average|design|limit|deviation|area|temp|age|length|height|width|mass"
    "|^(point|specimen|core)$|date|time"
)
_AN_EXTREME = re.compile("最|^min|^max")
_A_VERDICT = re.compile("结果|结论|是否|判定|评定|result|verdict")
_A_NO = re.compile("不合格|不符合|不满足|^(否|×|✗|fail|failed)$", re.I)
# By a yes or no that is taken for a no where it is not given, the word in a heading that may be it.
_FLAGS = {"concentrated": "集中", "retest": "复检"}
_MOST_TIMES_A_READING, _ROUNDING = 10, 0.5


def _text(cells: list[Value], index: int) -> str:
    return half_width(shown(cells[index])[:100]) if index < len(cells) else ""


def _figure(cells: list[Value], index: int) -> float | None:
    match = re.match(r"[+-]?\d{1,15}+(\.\d{1,15}+)?(?![\d/年#号×x*-])", _text(cells, index))
    return abs(float(match[0])) if match else None


class Strays:
    def __init__(self, head: Head, mapping: Mapping[str, str], stage: str | None, *, is_text: bool) -> None:
        """`stage` is the one that a laboratory's title names."""
        self._labels, self._is_text, self._layout = head.labels, is_text, head.binding.layout
        bound, names = head.binding.bound, head.binding.names()
        read = {each.index for each in bound}
        self._unheaded = [
            at for at, label in enumerate(head.labels) if not label.text and at > min(read) and at not in read
        ]
        self._listed = [each.index for each in bound if each.column.is_part and not each.column.shared]
        self._unread = {
            index: label.key
            for index, label in enumerate(head.labels)
            if self._layout.is_evidence and label.key and index not in read and label.key not in mapping
        }
        self._suspects = [index for index, key in self._unread.items() if not _NO_READING.search(key)]
        self._is_wide = head.binding.is_wide()
        self._answer = next((each.index for each in bound if each.column.name == "ok"), None)
        self._flags = [word for name, word in _FLAGS.items() if name in self._layout.by_name.keys() - names]
        is_open = self._layout.name == "specimens" and "stage" not in names | head.given_above()
        self._may_hide_a_stage = is_open and stage != "same_condition"
        self._notes = [each.index for each in bound if each.column.name == "note"]

    def in_line(self, cells: list[Value]) -> Iterator[tuple[int, Text | None]]:
        """Each with its fault, or with none where a note will do."""
        for index in self._like_readings(cells):
            zh = "“{heading}”这一列像是读数，但认不出表头。请改表头，或手动指定该列"
            en = "“{heading}” looks like a column of readings, but is not known; rename it, or map it by hand"
            yield index, say(zh, en, heading=self._labels[index].text)
        for index in (*self._unread, *self._notes):
            if (text := _text(cells, index)) and self._changes_the_sense(self._unread.get(index, ""), text, cells):
                zh = "“{heading}”列的“{text}”会改变本行的含义，却未读取。请改表头、手动指定该列，或另列一表"
                en = (
                    "“{text}” under “{heading}” changes what this line means, but is not read; "
                    "rename the column, map it by hand, or put such lines on a sheet of their own"
                )
                yield index, say(zh, en, heading=self._labels[index].text, text=text)
        for index in (*self._unheaded, *range(len(self._labels), len(cells))):
            if index < len(cells) and cells[index] is not None:
                has_slipped = self._is_text and index >= len(self._labels)
                is_a_figure = self._layout.is_evidence and _figure(cells, index) is not None
                yield index, _NO_HEADING if has_slipped or is_a_figure else None

    def _like_readings(self, cells: list[Value]) -> Iterator[int]:
        figures = (_figure(cells, index) for index in self._listed) if self._suspects else ()
        if not (readings := [figure for figure in figures if figure is not None]):
            return
        least, most = min(readings), max(readings)
        for index in self._suspects:
            if (figure := _figure(cells, index)) is None:
                continue
            if _AN_EXTREME.search(self._unread[index]):
                # The least or the greatest of the readings adds nothing. Beyond them it is one more.
                is_beyond = not least - _ROUNDING <= figure <= most + _ROUNDING
                # Beside loads it may be a strength.
                if is_beyond and self._is_wide and self._layout.name != "specimens":
                    yield index
            elif least / _MOST_TIMES_A_READING <= figure <= max(most, 1) * _MOST_TIMES_A_READING:
                yield index

    def _changes_the_sense(self, key: str, text: str, cells: list[Value]) -> bool:
        if self._answer is not None and _A_VERDICT.search(key) and _A_NO.search(text):
            return not _A_NO.search(_text(cells, self._answer))
        if self._layout.name in READING_HINTS and NAMES_THE_TEST.search(key):
            return hinted(READING_HINTS, [text]) not in (None, self._layout.name)
        if self._may_hide_a_stage and hinted(SPECIMEN_HINTS["stage"], [text]) == "same_condition":
            return True
        return any(word in key for word in self._flags) and not _A_NO.search(text)
