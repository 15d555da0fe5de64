"""The rows of a worksheet, written as XML. The library takes ten times as long over a cell, so it writes the rest."""

import re
import shutil
from collections.abc import Sequence
from datetime import date, datetime, timedelta
from decimal import Decimal
from typing import IO
from xml.sax.saxutils import escape
from zipfile import ZIP_DEFLATED, ZipFile

from sheets.grid import cell_name, column_letters

Written = str | int | float | Decimal | date | None

# The numbers of the cell styles, in a workbook that uses them first and in this order.
TEXT_STYLE, DAY_STYLE, MOMENT_STYLE = 1, 2, 3

_SHEET = "xl/worksheets/sheet1.xml"
_LONGEST_TEXT = 32_767
_EPOCH, _DAY = datetime(1899, 12, 30), timedelta(days=1)
# What XML cannot hold, and what would be read as the escape for such a character.
_UNWRITABLE = re.compile("[\0-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4})")
_NEEDS_CARE = re.compile("[&<>_\0-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
# Less is barely quicker, and more is barely smaller.
_COMPRESSION = 3


def _escaped(text: str) -> str:
    return _UNWRITABLE.sub(lambda match: f"_x{ord(match[0]):04X}_", escape(text))


class Rows:
    """Those under the headings, gathered in `spool`. Text is never written as a formula or a link."""

    def __init__(self, spool: IO[bytes], width: int) -> None:
        self._spool, self._letters = spool, [column_letters(index) for index in range(width)]
        self.count = 0

    def add(self, line: Sequence[Written]) -> None:
        self.count += 1
        number = str(self.count + 1)
        parts = [f'<row r="{number}">']
        for letters, value in zip(self._letters, line, strict=True):
            if isinstance(value, str):
                text = value[:_LONGEST_TEXT]
                text = _escaped(text) if _NEEDS_CARE.search(text) else text
                tag = "t" if text == text.strip() else 't xml:space="preserve"'
                parts.append(f'<c r="{letters}{number}" s="{TEXT_STYLE}" t="inlineStr"><is><{tag}>{text}</t></is></c>')
            elif isinstance(value, datetime):
                parts.append(f'<c r="{letters}{number}" s="{MOMENT_STYLE}"><v>{(value - _EPOCH) / _DAY:.16G}</v></c>')
            elif isinstance(value, date):
                parts.append(f'<c r="{letters}{number}" s="{DAY_STYLE}"><v>{(value - _EPOCH.date()).days}</v></c>')
            elif value is not None:
                parts.append(f'<c r="{letters}{number}"><v>{float(value):.16G}</v></c>')
        parts.append("</row>")
        self._spool.write("".join(parts).encode())

    def write_into(self, workbook: IO[bytes], stream: IO[bytes]) -> None:
        """`workbook` has one sheet, with its headings alone."""
        with ZipFile(workbook) as frame, ZipFile(stream, "w", ZIP_DEFLATED, compresslevel=_COMPRESSION) as whole:
            for name in frame.namelist():
                if name != _SHEET:
                    whole.writestr(name, frame.read(name))
            used = f'<dimension ref="A1:{cell_name(self.count, len(self._letters) - 1)}"/>'
            sheet = re.sub(b"<dimension [^>]*>", used.encode(), frame.read(_SHEET), count=1)
            before, end, after = sheet.partition(b"</sheetData>")
            with whole.open(_SHEET, "w", force_zip64=self._spool.tell() > 2**30) as part:
                part.write(before)
                self._spool.seek(0)
                shutil.copyfileobj(self._spool, part)
                part.write(end + after)
