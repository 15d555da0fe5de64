"""An xlsx workbook.

It is read here, as a stream, because the libraries turn an error or an uncalculated formula into a blank, drop the
format that makes 1 into 0001, or lay out a whole sheet before its size can be refused.
"""

import posixpath
import re
from datetime import datetime
from functools import cache

from acceptance.errors import refusal
from sheets.files.archive import Archive, Attributes
from sheets.files.formats import NOT_CALCULATED, Shown, error_cell, shown_as
from sheets.files.limits import Book, check_size
from sheets.grid import Grid, Span, Value, cell_at

_WORKBOOK = "xl/workbook.xml"
_ESCAPE = re.compile("_x([0-9A-Fa-f]{4})_")
_TRUE = ("1", "true")


def read_xlsx(content: bytes) -> list[Grid]:
    archive = Archive(content)
    if _WORKBOOK not in archive:
        raise refusal("这不是 xlsx 工作簿，请另存为 xlsx 或 CSV", "this is no xlsx workbook; save it as xlsx or CSV")
    links = [link for _, link in archive.elements("xl/_rels/workbook.xml.rels", "Relationship")]
    paths = {link["Id"]: posixpath.normpath(posixpath.join("xl", link["Target"])).lstrip("/") for link in links}
    by_type = {link["Type"].rpartition("/")[2]: paths[link["Id"]] for link in links}
    listed = archive.elements(_WORKBOOK, "sheet", "workbookPr")
    from_1904 = any(element.get("date1904") in _TRUE for _, element in listed)
    sheets = {paths[element["id"]]: element for tag, element in listed if tag == "sheet"}
    _refuse_early(archive, list(sheets))

    strings, styles = (
        _strings(archive, by_type.get("sharedStrings")),
        _styles(archive, by_type.get("styles"), from_1904),
    )
    book = Book()
    for path, sheet in sheets.items():
        grid = book.add(
            Grid(sheet["name"], [], is_hidden=sheet.get("state", "visible") != "visible", from_1904=from_1904)
        )
        reader = _SheetReader(book, grid, strings, styles)
        archive.parse(path, reader.start, reader.end)
    return book.grids


def _refuse_early(archive: Archive, paths: list[str]) -> None:
    """A rough count, which is never too high, and takes a fraction of the time of parsing."""
    check_size(sheets=len(paths))
    rows = cells = 0
    for chunk in (chunk for path in paths for chunk in archive.chunks(path)):
        rows += sum(b"</v>" in row or b"</is>" in row for row in chunk.split(b"</row>")[:-1])
        cells += chunk.count(b"</v>") + chunk.count(b"</is>")
        check_size(rows=rows, cells=cells)


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text) if "_x" in text else text


class _Words:
    """Gathers a string's runs, without the phonetic guides among them."""

    def __init__(self) -> None:
        self.runs: list[str] = []

    def end(self, tag: str, text: str) -> None:
        if tag == "t":
            self.runs.append(text)
        elif tag == "rPh":
            del self.runs[-1:]

    def take(self) -> str:
        text, self.runs = "".join(self.runs), []
        return _unescaped(text)


def _strings(archive: Archive, path: str | None) -> list[str]:
    strings: list[str] = []
    words = _Words()

    def end(tag: str, text: str) -> None:
        if tag == "si":
            strings.append(words.take())
            if not len(strings) % 1000:
                check_size(cells=len(strings))
        else:
            words.end(tag, text)

    if path and path in archive:
        check_size(cells=sum(chunk.count(b"</si>") for chunk in archive.chunks(path)))
        archive.parse(path, lambda tag, attributes: None, end)
    return strings


def _styles(archive: Archive, path: str | None, from_1904: bool) -> dict[str, Shown]:
    codes: dict[str, str] = {}
    styles: dict[str, Shown] = {}
    section = ""
    for tag, element in archive.elements(path or "", "numFmts", "numFmt", "cellStyleXfs", "cellXfs", "xf", "dxfs"):
        if tag not in ("numFmt", "xf"):
            section = tag
        elif section == "numFmts":
            codes[element["numFmtId"]] = element["formatCode"]
        elif section == "cellXfs":
            number = element.get("numFmtId", "0")
            styles[str(len(styles))] = shown_as(int(number), codes.get(number), from_1904)
    return styles


@cache
def _column_of(letters: str) -> int:
    return cell_at(f"{letters}1")[1]


class _SheetReader:
    def __init__(self, book: Book, grid: Grid, strings: list[str], styles: dict[str, Shown]) -> None:
        self.book, self.grid, self.strings, self.styles = book, grid, strings, styles
        self.plain = shown_as(0, None, False)
        self.row, self.column, self.is_hidden = -1, -1, False
        self.cell: Attributes = {}
        self.text, self.has_formula, self.words = "", False, _Words()

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag == "c":
            place = attributes.get("r")
            self.column = _column_of(place.rstrip("0123456789")) if place else self.column + 1
            self.cell, self.text, self.has_formula = attributes, "", False
        elif tag == "row":
            self.row, self.column = int(attributes.get("r", self.row + 2)) - 1, -1
            self.is_hidden = attributes.get("hidden") in _TRUE
        elif tag == "mergeCell":
            corners = attributes["ref"].split(":")
            self.book.merge(Span(*cell_at(corners[0]), *cell_at(corners[-1])))

    def end(self, tag: str, text: str) -> None:
        if tag == "v":
            self.text = text
        elif tag == "c":
            if (value := self._value()) is not None and value != "":
                self.book.put(self.row, self.column, value)
                if self.is_hidden:
                    self.grid.hidden_rows.add(self.row)
        elif tag == "f":
            self.has_formula = True
        else:
            self.words.end(tag, text)

    def _value(self) -> Value:
        kind, text = self.cell.get("t", "n"), self.text
        if kind in ("inlineStr", "str"):
            return self.words.take() or _unescaped(text)
        if not text:
            return NOT_CALCULATED if self.has_formula else None
        if kind == "s":
            return self.strings[int(text)]
        if kind == "n":
            return self.styles.get(self.cell.get("s", "0"), self.plain)(float(text))
        if kind == "d":
            return datetime.fromisoformat(text)
        return text in _TRUE if kind == "b" else error_cell(text)
