"""An Excel 97 workbook, which is also what WPS saves as .et."""

import os
from pathlib import Path
from typing import Any

import xlrd

from sheets.files.formats import error_cell, shown_as
from sheets.files.limits import Book
from sheets.grid import Grid, Span, Value


def read_xls(content: bytes) -> list[Grid]:
    book = Book()
    with Path(os.devnull).open("w", encoding="utf-8") as silence:
        options = {"formatting_info": True, "on_demand": True, "ragged_rows": True}
        workbook = xlrd.open_workbook(file_contents=content, logfile=silence, **options)
        for index in range(workbook.nsheets):
            sheet = workbook.sheet_by_index(index)
            hidden = {row for row, info in sheet.rowinfo_map.items() if info.hidden}
            book.add(Grid(sheet.name, [], [], bool(sheet.visibility), hidden, from_1904=bool(workbook.datemode)))
            for row in range(sheet.nrows):
                for column, kind in enumerate(sheet.row_types(row)):
                    if kind not in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                        book.put(row, column, _value(workbook, sheet.cell(row, column)))
            for top, below, left, beyond in sheet.merged_cells:
                book.merge(Span(top, left, below - 1, beyond - 1))
            workbook.unload_sheet(index)
    return book.grids


def _value(workbook: Any, cell: Any) -> Value:
    if cell.ctype == xlrd.XL_CELL_TEXT:
        return cell.value or None
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return bool(cell.value)
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return error_cell(xlrd.error_text_from_code.get(cell.value, "#N/A"))
    format_id = workbook.xf_list[cell.xf_index].format_key
    code = getattr(workbook.format_map.get(format_id), "format_str", None)
    return shown_as(format_id, code, bool(workbook.datemode))(cell.value)
