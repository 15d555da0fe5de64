"""Write a sheet, or specimen labels, as PDF/A. Typst gets users' text as data, never as markup."""

import json
from collections.abc import Iterable
from dataclasses import asdict
from datetime import datetime
from pathlib import Path
from typing import Any

import segno
import typst
from django.utils import timezone
from django.utils.translation import gettext as _

from inspection.common.language import language
from inspection.reports.fonts import typefaces
from inspection.reports.sheet import COLUMNS, Row, Sheet
from inspection.signatures.strokes import HEIGHT, WIDTH, svg_path

_LAYOUTS = Path(__file__).parent / "layouts"


def sheet_as_pdf(sheet: Sheet) -> bytes:
    data = {**asdict(sheet), "dated": None, "width": COLUMNS, "page_label": _("Page {page} of {pages}")}
    data |= {part: _rows(getattr(sheet, part)) for part in ("heading", "body", "remarks", "closing")}
    data |= {"columns": _rows([sheet.columns] if sheet.columns else []), "qr": qr_svg(sheet.verify_url)}
    return compiled("form.typ", data, sheet.dated)


def _rows(rows: Iterable[Row]) -> list[list[dict[str, Any]]]:
    return [
        [{**asdict(cell), "signature": _drawn(cell.signature), "tall": row.is_tall} for cell in row.cells]
        for row in rows
    ]


def _drawn(strokes: list[list[list[int]]]) -> str:
    pen = 'fill="none" stroke="#000" stroke-width="6" stroke-linecap="round" stroke-linejoin="round"'
    frame = f'xmlns="http://www.w3.org/2000/svg" viewBox="-5 -5 {WIDTH + 10} {HEIGHT + 10}"'
    return f'<svg {frame}><path {pen} d="{svg_path(strokes)}"/></svg>' if strokes else ""


def qr_svg(url: str) -> str:
    if not url:
        return ""
    inline = segno.make(url, error="m", micro=False, encoding="utf-8").svg_inline(omitsize=True, border=2, light="#fff")
    return inline.replace("<svg", '<svg xmlns="http://www.w3.org/2000/svg"', 1)


def compiled(layout: str, data: dict[str, Any], dated: datetime | None = None) -> bytes:
    faces = typefaces()

    def printable(value: Any) -> Any:
        if isinstance(value, dict):
            return {
                name: entry if name in ("qr", "signature", "figure") else printable(entry)
                for name, entry in value.items()
            }
        if isinstance(value, list):
            return list(map(printable, value))
        return faces.printable(value) if isinstance(value, str) else value

    given = {"data": json.dumps(printable(data)), "language": language()[:2]}
    compiler = typst.Compiler(_LAYOUTS / layout, root=_LAYOUTS, font_paths=faces.fonts, sys_inputs=given)
    pdf = compiler.compile(
        format="pdf", pdf_standards="a-2b", timestamp=int((dated or timezone.now()).timestamp()), pdf_tags=False
    )
    assert isinstance(pdf, bytes), "no output path was given"
    return pdf
