"""Write a sheet as a workbook that prints on A4."""

import re
from collections.abc import Iterator, Sequence
from io import BytesIO
from math import ceil
from unicodedata import east_asian_width

import segno
from django.utils.translation import gettext as _
from openpyxl import Workbook
from openpyxl.drawing.image import Image as Picture
from openpyxl.styles import Alignment, Border, Font, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.page import PageMargins
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet
from PIL import Image, ImageDraw

from inspection.reports.parts import lines
from inspection.reports.sheet import COLUMNS, Cell, Row, Sheet
from inspection.signatures.strokes import HEIGHT, WIDTH, Strokes

_FONT, _SIZE = "宋体", 9
_COLUMN_WIDTH, _HALF_WIDTHS_IN_A_COLUMN = 3.8, 3.9
# In points. Excel does not fit a merged cell's height by itself, and no row may be over 409.
_LINE, _PADDING, _SIGNATURE, _TITLE, _TALLEST = 12.5, 6, 42, 76, 400
_MOST_CHARACTERS = 32_767
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_THIN = Side(style="thin")
_BOX = Border(left=_THIN, right=_THIN, top=_THIN, bottom=_THIN)


def sheet_as_xlsx(sheet: Sheet) -> bytes:
    workbook = Workbook()
    page = workbook.worksheets[0]
    page.title = _("Record")
    for column in range(1, COLUMNS + 1):
        page.column_dimensions[get_column_letter(column)].width = _COLUMN_WIDTH
    _write_title(page, sheet)
    below = _write_table(page, sheet.heading, 3)
    if sheet.columns:
        page.print_title_rows = f"{below}:{below}"
    rows = [*([sheet.columns] if sheet.columns else []), *sheet.body, *sheet.remarks, *sheet.closing]
    _set_up_printing(page, last_row=_write_table(page, rows, below) - 1)
    workbook.save(stream := BytesIO())
    return stream.getvalue()


def _write_title(page: Worksheet, sheet: Sheet) -> None:
    page.row_dimensions[1].height = _TITLE
    _write(page, Cell(sheet.form_number, 4, "left"), 1, 1, 1, ruled=False)
    title = lines(sheet.title, "".join(f"【{banner}】" for banner in sheet.banners))
    _write(page, Cell(title, COLUMNS - 8), 1, 1, 5, ruled=False)
    page.cell(1, 5).font = Font(name="黑体", size=14)
    _write(page, Cell(f"{sheet.record_number}　{sheet.verify_note}", COLUMNS, "left"), 2, 2, 1, ruled=False)
    if sheet.verify_url:
        segno.make(sheet.verify_url, error="m", micro=False).save(qr := BytesIO(), kind="png", scale=6, border=2)
        _place(page, qr, 1, COLUMNS - 3, 96, 96)


def _write_table(page: Worksheet, rows: Sequence[Row], top: int) -> int:
    """Returns the first line below it. A row that is too tall for Excel takes several lines."""
    heights = [_height(row) for row in rows]
    for index, row in enumerate(rows):
        for cell in row.cells:
            spanned = range(index, index + cell.height)
            heights[spanned[-1]] += max(_text_height(cell) - sum(heights[each] for each in spanned), 0)
    starts = [top]
    for height in heights:
        count = ceil(height / _TALLEST)
        for line in range(starts[-1], starts[-1] + count):
            page.row_dimensions[line].height = height / count
        starts.append(starts[-1] + count)
    for index, column, cell in _positions(rows):
        _write(page, cell, starts[index], starts[index + cell.height] - 1, column)
        if cell.signature:
            _place(page, _as_png(cell.signature), starts[index], column + 1, 150, 50)
    return starts[-1]


def _positions(rows: Sequence[Row]) -> Iterator[tuple[int, int, Cell]]:
    taken: set[tuple[int, int]] = set()
    for index, row in enumerate(rows):
        column = 1
        for cell in row.cells:
            while (index, column) in taken:
                column += 1
            taken.update((index + down, column + along) for down in range(cell.height) for along in range(cell.width))
            yield index, column, cell


def _height(row: Row) -> float:
    return max(_SIGNATURE if row.is_tall else 0, *(_text_height(cell) for cell in row.cells if cell.height == 1))


def _text_height(cell: Cell) -> float:
    room = cell.width * _HALF_WIDTHS_IN_A_COLUMN - 1
    widths = (sum(2 if east_asian_width(c) in "WFA" else 1 for c in text) for text in cell.text.split("\n"))
    return sum(max(ceil(width / room), 1) for width in widths) * _LINE + _PADDING


def _write(page: Worksheet, cell: Cell, top: int, bottom: int, column: int, *, ruled: bool = True) -> None:
    target = page.cell(top, column)
    text = _NOT_XML.sub(" ", cell.text)
    target.value = text if len(text) <= _MOST_CHARACTERS else text[: _MOST_CHARACTERS - 1] + "…"
    # Whatever it starts with, it is text and not a formula.
    target.data_type, target.number_format = "s", "@" if len(text) < 256 else "General"
    target.font = Font(name=_FONT, size=_SIZE)
    target.alignment = Alignment(horizontal=cell.align, vertical="center", wrap_text=True)
    if ruled:
        target.border = _BOX
    if (top, cell.width) != (bottom, 1):
        page.merge_cells(start_row=top, end_row=bottom, start_column=column, end_column=column + cell.width - 1)


def _as_png(strokes: Strokes) -> BytesIO:
    image = Image.new("RGBA", (WIDTH, HEIGHT))
    pen = ImageDraw.Draw(image)
    for stroke in strokes:
        pen.line([(x, y) for x, y in stroke], fill="black", width=6, joint="curve")
        for x, y in (stroke[0], stroke[-1]):
            pen.circle((x, y), 3, fill="black")
    image.save(stream := BytesIO(), "PNG")
    return stream


def _place(page: Worksheet, png: BytesIO, row: int, column: int, width: int, height: int) -> None:
    picture = Picture(png)
    picture.width, picture.height = width, height
    page.add_image(picture, f"{get_column_letter(column)}{row}")


def _set_up_printing(page: Worksheet, last_row: int) -> None:
    page.sheet_view.showGridLines = False
    page.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    page.page_setup.paperSize, page.page_setup.orientation = page.PAPERSIZE_A4, "portrait"
    page.page_setup.fitToWidth, page.page_setup.fitToHeight = 1, 0
    page.page_margins = PageMargins(left=0.85, right=0.6, top=0.55, bottom=0.7, footer=0.3)
    page.print_area = f"A1:{get_column_letter(COLUMNS)}{last_row}"
    if page.oddFooter is not None:
        page.oddFooter.right.text = _("Page {page} of {pages}").format(page="&P", pages="&N")
