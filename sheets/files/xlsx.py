"""An xlsx workbook.

It is read here, as a stream, because the libraries turn an error or an uncalculated formula into a blank, drop the
format that makes 1 into 0001, or lay out a whole sheet before its size can be refused.
"""

import posixpath
import re
from collections.abc import Iterable
from datetime import datetime
from functools import cache
from xml.etree.ElementTree import Element

from acceptance.errors import refusal
from sheets.files.archive import Archive, name_of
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
        _SheetReader(book, grid, strings, styles).read(archive.whole(path, "row", "mergeCell"))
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


def _words(string: Element, space: str) -> str:
    """A string's runs, without the phonetic guides among them. `space` is the namespace that starts each tag."""
    words, run, text = space + "t", space + "r", ""
    for part in string:
        if part.tag == words:
            text += part.text or ""
        elif part.tag == run:
            text += part.findtext(words, "")
    return _unescaped(text)


def _strings(archive: Archive, path: str | None) -> list[str]:
    strings: list[str] = []
    if path and path in archive:
        check_size(cells=sum(chunk.count(b"</si>") for chunk in archive.chunks(path)))
        for string in archive.whole(path, "si"):
            strings.append(_words(string, string.tag.removesuffix("si")))
            if not len(strings) % 1000:
                check_size(cells=len(strings))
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
        self.row = -1

    def read(self, elements: Iterable[Element]) -> None:
        for element in elements:
            if name_of(element) == "row":
                self._read_row(element, element.tag.removesuffix("row"))
            else:
                corners = element.attrib["ref"].split(":")
                self.book.merge(Span(*cell_at(corners[0]), *cell_at(corners[-1])))

    def _read_row(self, element: Element, space: str) -> None:
        self.row = row = int(element.get("r", self.row + 2)) - 1
        column, is_hidden, put = -1, element.get("hidden") in _TRUE, self.book.put
        result = space + "v"
        for cell in element.findall(space + "c"):
            place, kind, text = cell.get("r"), cell.get("t", "n"), cell.findtext(result)
            column = _column_of(place.rstrip("0123456789")) if place else column + 1
            if text and kind == "s":
                value: Value = self.strings[int(text)]
            elif text and kind == "n":
                value = self.styles.get(cell.get("s", "0"), self.plain)(float(text))
            else:
                value = _other_value(cell, kind, text or "", space)
            if value is not None and value != "":
                put(row, column, value)
                if is_hidden:
                    self.grid.hidden_rows.add(row)


def _other_value(cell: Element, kind: str, text: str, space: str) -> Value:
    if kind in ("inlineStr", "str"):
        inline = cell.find(space + "is")
        return _words(cell if inline is None else inline, space) or _unescaped(text)
    if not text:
        return None if cell.find(space + "f") is None else NOT_CALCULATED
    if kind == "d":
        return datetime.fromisoformat(text)
    return text in _TRUE if kind == "b" else error_cell(text)
