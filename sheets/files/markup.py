"""What web systems save as .xls: an HTML table, or Excel 2003's XML."""

import re
from html import unescape

from sheets.files.delimited import unguarded
from sheets.files.limits import MOST_COLUMNS, Book, check_size
from sheets.grid import Grid, Span

# Not `html.parser`, which takes quadratic time over tags that never close.
_TOKEN = re.compile(
    r"<!\[CDATA\[(?P<raw>.*?)(?:\]\]>|\Z)|<!--.*?(?:-->|\Z)|<[!?][^<>]*+>"
    r"|<(?P<unseen>script|style|title|xml|comment|documentproperties|styles|worksheetoptions|excelworkbook)\b"
    r"[^<>]*+(?<!/)>.*?(?:</(?P=unseen)\s*>|\Z)"
    r"|<(?P<end>/?)(?:\w++:)?(?P<tag>\w++)(?P<attributes>[^<>]*+)>|(?P<text>[^<]++|<)",
    re.I | re.S,
)
_ATTRIBUTE = re.compile(r"""\b(colspan|rowspan|index|mergeacross|mergedown|name)\s*=\s*(?:"([^"]*)"|'?(\w+))""", re.I)
_ROWS, _CELLS = ("tr", "row"), ("td", "th", "cell")
_BREAKS = ("br", "p", "div", "h1", "h2", "h3", "h4", "caption", "table")


def is_markup(text: str) -> bool:
    return text.lstrip().startswith("<") and bool(re.search(r"<(\w+:)?table\b", text, re.I))


def read_markup(text: str) -> list[Grid]:
    rows = sum(text.count(end) for end in ("</tr>", "</TR>", "</Row>"))
    check_size(rows=rows, cells=sum(text.count(end) for end in ("</td>", "</TD>", "</Cell>")))
    page = _Page()
    for token in _TOKEN.finditer(text):
        if tag := token["tag"]:
            page.tag(tag.lower(), token["attributes"], is_end=bool(token["end"]))
        elif words := token["raw"] or unescape(token["text"] or ""):
            page.words.append(words)
    page.end_sheet()
    return page.book.grids


class _Page:
    """Every table of a page goes into one grid, and words outside them get lines of their own."""

    def __init__(self) -> None:
        self.book = Book()
        self.words: list[str] = []
        self.cell: Span | None = None
        self._start_sheet("")

    def _start_sheet(self, name: str) -> None:
        self.book.add(Grid(name, []))
        self.row, self.column = -1, 0
        self.spans: list[Span] = []
        # By column, the last row that a cell from above reaches down to.
        self.taken: dict[int, int] = {}

    def end_sheet(self) -> None:
        self._flush()
        for span in self.spans:
            self.book.merge(span)

    def tag(self, tag: str, attributes: str, *, is_end: bool) -> None:
        if self.cell and tag in _BREAKS and tag != "table":
            self.words.append("\n")
        elif tag in (*_ROWS, *_CELLS, *_BREAKS, "worksheet"):
            self._flush()
            if tag == "table":
                self.taken.clear()
            if not is_end:
                given = {name.lower(): quoted or bare for name, quoted, bare in _ATTRIBUTE.findall(attributes)}
                self._start(tag, given)

    def _start(self, tag: str, given: dict[str, str]) -> None:
        numbers = {name: int(value) for name, value in given.items() if re.fullmatch("[1-9][0-9]{0,6}", value)}
        if tag == "worksheet":
            self.end_sheet()
            self._start_sheet(unescape(given.get("name", "")))
        elif tag in _ROWS:
            self.row, self.column = numbers.get("index", self.row + 2) - 1, 0
        elif tag in _CELLS:
            self.row, left = max(self.row, 0), numbers.get("index", self.column + 1) - 1
            while self.taken.get(left, -1) >= self.row:
                left += 1
            bottom = self.row + numbers.get("mergedown", numbers.get("rowspan", 1) - 1)
            right = left + numbers.get("mergeacross", numbers.get("colspan", 1) - 1)
            self.cell, self.column = Span(self.row, left, bottom, right), right + 1
            if (bottom, right) != (self.row, left):
                self.spans.append(self.cell)
                check_size(cells=len(self.spans) * 2)
                self.taken |= dict.fromkeys(range(left, min(right + 1, MOST_COLUMNS)), bottom)

    def _flush(self) -> None:
        text, cell = "".join(self.words).strip(), self.cell
        self.words, self.cell = [], None
        if text and cell:
            self.book.put(cell.top, cell.left, unguarded(text) if text[0] == "=" else text)
        elif text:
            self.row += 1
            self.book.put(self.row, 0, text)
