"""Files as offices save them, made from lists of rows."""

import csv
import html
import io
from datetime import date

import openpyxl
import xlwt

from sheets.reading import read_file


def id_number(serial):
    """With a county code that no county has. The weights are GB 11643's table."""
    digits = f"99999919700101{serial:03}"
    weights = (7, 9, 10, 5, 8, 4, 2, 1, 6, 3, 7, 9, 10, 5, 8, 4, 2)
    return digits + "10X98765432"[sum(int(d) * w for d, w in zip(digits, weights, strict=True)) % 11]


def as_csv(rows, encoding="utf-8", delimiter=","):
    csv.writer(text := io.StringIO(), delimiter=delimiter).writerows(rows)
    return text.getvalue().encode(encoding)


def as_xlsx(rows, merged=(), formats=None, others=None, title="Sheet1"):
    workbook = openpyxl.Workbook()
    page = workbook.active
    page.title = title
    for row in rows:
        page.append(row)
    for span in merged:
        page.merge_cells(span)
    for cell, code in (formats or {}).items():
        page[cell].number_format = code
    for name, lines in (others or {}).items():
        other = workbook.create_sheet(name)
        for row in lines:
            other.append(row)
    return saved(workbook)


def saved(workbook):
    workbook.save(stream := io.BytesIO())
    return stream.getvalue()


def as_xls(rows, formats=None):
    workbook = xlwt.Workbook()
    page = workbook.add_sheet("Sheet1")
    for row, cells in enumerate(rows):
        for column, value in enumerate(cells):
            code = (formats or {}).get((row, column), "yyyy-mm-dd" if isinstance(value, date) else "General")
            if value is not None:
                page.write(row, column, value, xlwt.easyxf(num_format_str=code))
    return saved(workbook)


def _cells(row, cell):
    return "".join(cell.format(html.escape("" if value is None else str(value))) for value in row)


def as_html(rows):
    lines = "".join(f"<TR>{_cells(row, '<TD class=x>&nbsp;{}')}" for row in rows)
    return f"<html><style>td > b {{}}</style><meta charset=gb2312><TABLE>{lines}</TABLE>".encode("gb18030")


def as_excel_xml(rows):
    lines = "".join(f"<Row>{_cells(row, '<Cell><Data>{}</Data></Cell>')}</Row>" for row in rows)
    properties = "<DocumentProperties><Author>x</Author></DocumentProperties>"
    sheet = f'<Worksheet ss:Name="表1"><Table>{lines}</Table></Worksheet>'
    return f'<?xml version="1.0"?><Workbook>{properties}{sheet}</Workbook>'.encode()


SAVINGS = {
    "xlsx": as_xlsx,
    "xls": as_xls,
    "html": as_html,
    "excel-xml": as_excel_xml,
    "utf-8": as_csv,
    "utf-8-bom": lambda rows: as_csv(rows, "utf-8-sig"),
    "gb18030": lambda rows: as_csv(rows, "gb18030"),
    "utf-16-tabs": lambda rows: as_csv(rows, "utf-16", "\t"),
    "semicolons": lambda rows: as_csv(rows, delimiter=";"),
}


def _reading(file, **options):
    return read_file(file if isinstance(file, bytes) else as_xlsx(file), **options)


def errors_in(file, **options):
    return {error.cell: error.message.en for error in _reading(file, **options).all_errors()}


def notes_in(file, **options):
    return " | ".join(f"{note.place} {note.message.en}" for note in _reading(file, **options).notes)


def rows_in(file, *, despite=(), **options):
    reading = _reading(file, **options)
    assert [(e.cell, e.message.en) for e in reading.all_errors() if e.cell not in despite] == []
    assert [error.cell for error in reading.all_errors()] == list(despite)
    return [row.values for table in reading.tables for row in table.rows]


def kinds_in(file, **options):
    return [table.kind for table in _reading(file, **options).tables]
