"""Templates to fill in: a sheet for each layout, with units in its headings and drop-downs in its cells."""

from collections.abc import Sequence
from dataclasses import replace
from io import BytesIO
from typing import Any

from xlsxwriter import Workbook
from xlsxwriter.utility import xl_range_abs

from acceptance.documents.capacity import Inputs
from acceptance.documents.subjects import LotDesign
from acceptance.rulebook import Rulebook
from acceptance.rulebooks import all_rulebooks
from calc.methods import METHODS
from calc.text import Text
from sheets.columns import Column, Layout
from sheets.files.limits import MOST_ROWS
from sheets.layouts import LAYOUTS, columns_to_fill
from sheets.writing import DATE_FORMAT, HEADING_STYLE, cells_of, set_up_page, width_of

_LISTS = "lists"
_FORMATS = {"text": "@", "code": "@", "codes": "@", "date": DATE_FORMAT}
_HELP_TITLE = Text("填写说明", "Help")
_HELP = (
    Text(
        "带 * 的列必填；用不到的列和工作表留空即可。",
        "Columns marked * are required. Leave what you do not need blank.",
    ),
    Text(
        "数字按表头的单位填写。日期写成 2026-05-04。", "Give numbers in the heading's unit, and dates like 2026-05-04."
    ),
    Text(
        "县、乡镇、村、编号等列留空表示与上一行相同；确实没有的填“—”。",
        "A blank place, lot or batch repeats the line above. Write — where there is none.",
    ),
    Text(
        "每个拉拔点、每处缺陷、每项承载力验算各占一行。",
        "Each pull-off point, each defect and each capacity check has a line of its own.",
    ),
    Text("试验结果填试验值或破坏荷载，只填一种。", "For a laboratory result, give values or loads, and not both."),
)


def template_names() -> dict[str, Text]:
    """Each kind of sheet, and each rulebook, whose template has all that it takes to judge a lot."""
    return {name: layout.title for name, layout in LAYOUTS.items()} | {b.id: b.title for b in all_rulebooks().values()}


def blank_template(name: str, language: str) -> bytes:
    if (book := all_rulebooks().get(name)) is None:
        return _workbook([LAYOUTS[name]], language, None)
    kinds = dict.fromkeys(["lots", "members", "batches", *book.record_kinds("lot"), *book.record_kinds("batch")])
    return _workbook([LAYOUTS[kind] for kind in kinds], language, book)


def _workbook(layouts: Sequence[Layout], language: str, book: Rulebook | None) -> bytes:
    with Workbook(stream := BytesIO(), {"in_memory": True}) as workbook:
        pages = [workbook.add_worksheet(layout.title.in_language(language)) for layout in layouts]
        help_page, lists = workbook.add_worksheet(_HELP_TITLE.in_language(language)), workbook.add_worksheet(_LISTS)
        help_page.write_column(0, 0, [line.in_language(language) for line in _HELP])
        lists.hide()
        heading, listed = workbook.add_format(HEADING_STYLE), 0
        for layout, page in zip(layouts, pages, strict=True):
            set_up_page(page)
            for index, (column, number) in enumerate(cells_of(_offered(layout, book))):
                name = column.heading(language, number) + ("*" if column.required and number in (None, 1) else "")
                choices = [
                    value if type(value) is int else title.in_language(language) for value, title in column.choices
                ]
                style = workbook.add_format({"num_format": _FORMATS.get(column.type, "General")})
                widest = max(map(width_of, [name, *choices, "9" * (18 if column.name == "id_number" else 9)]))
                page.set_column(index, index, min(widest, 44), style)
                page.write_string(0, index, name, heading)
                if choices:
                    # One column, so that no row of it looks like a table's headings.
                    lists.write_column(listed, 0, choices)
                    _drop_down(page, index, f"={_LISTS}!{xl_range_abs(listed, 0, listed + len(choices) - 1, 0)}")
                    listed += len(choices)
    return stream.getvalue()


def _drop_down(page: Any, index: int, source: str) -> None:
    page.data_validation(
        1, index, MOST_ROWS - 1, index, {"validate": "list", "source": source, "error_type": "warning"}
    )


def _offered(layout: Layout, book: Rulebook | None) -> list[Column]:
    """With a rulebook, only what that rulebook knows."""
    books = [book] if book else list(all_rulebooks().values())
    items = {check.name(): item for b in books for s in ("lot", "batch") for item, check in b.checklist(s).items()}
    tests = [check for each in books for subject in ("lot", "batch") for check in each.specimen_checks(subject)]
    methods = [method for each in books for method in each.methods()] if book else list(METHODS.values())
    allowed = {
        "rulebook": {each.id for each in books},
        "grade": {grade for each in books for grade in each.grades},
        "variant": {variant for each in books for variant in each.variants},
        "checks.method": {method.id for method in methods},
        "stage": {test.stage.name for test in tests},
        "property": {test.property.name for test in tests},
    }
    unread = set(LotDesign.model_fields) - {name for each in books for name in each.design_fields}
    unread |= {f"checks.{name}" for name in Inputs.model_fields if not any(name in m.inputs for m in methods)}
    offered = []
    for column in columns_to_fill(layout):
        if column.name == "item":
            column = replace(column, choices=tuple((item, name) for name, item in items.items()))
        elif column.name in allowed:
            column = replace(column, choices=tuple(c for c in column.choices if c[0] in allowed[column.name]))
        if layout.name not in ("lots", "batches", "members") or column.name not in unread:
            is_asked_for = bool(book and layout.name == "lots" and column.name in book.required)
            offered.append(replace(column, required=column.required or is_asked_for))
    return offered
