import csv
import io
from datetime import date, datetime

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from acceptance.documents.parsing import parse, plain_data
from acceptance.errors import InvalidInput
from acceptance.rulebooks import all_rulebooks
from sheets.blanks import blank_template, template_names
from sheets.columns import key_of
from sheets.files.opening import open_grids
from sheets.layouts import HOUSES, LAYOUTS, columns_to_fill
from sheets.reading import read_file
from sheets.register import HouseRow
from sheets.writing import cells_of, headings, lines_of, write_csv, write_xlsx
from tests.spreadsheets import id_number, rows_in

LINE = ["=1+1", "@SUM(A1)", "-3", -3, "0001", id_number(1), "3-1", "<r><t>x</t></r>", date(2026, 5, 4), 0.5]


def written(extension, names, lines):
    stream = io.BytesIO()
    write_csv(stream, names, lines) if extension == "csv" else write_xlsx(stream, "表", names, lines)
    return stream.getvalue()


def test_in_a_workbook_text_stays_text_and_numbers_stay_numbers():
    cells = openpyxl.load_workbook(io.BytesIO(written("xlsx", list("abcdefghij"), [LINE]))).active[2]
    assert "".join(cell.data_type for cell in cells) == "sssnssssdn"
    assert [str(cell.value).strip() for cell in cells[:8]] == list(map(str, LINE[:8]))


def test_a_workbook_has_its_formats_its_extent_and_text_that_xml_cannot_hold():
    line = [" <a&b> ", date(2026, 5, 4), datetime(2026, 5, 4, 18, 30), 1e-7, None, "\x01\r_x0041_x0042_\uffff"]
    content = written("xlsx", list("abcdef"), [line, line])
    page = openpyxl.load_workbook(io.BytesIO(content), read_only=True).active
    cells = page[3][:4]
    assert page.calculate_dimension() == "A1:F3"
    assert [cell.number_format for cell in cells] == ["@", "yyyy-mm-dd", "yyyy-mm-dd hh:mm", "General"]
    assert [cell.value for cell in cells] == [line[0], datetime(2026, 5, 4), line[2], 1e-7]
    assert open_grids(content)[0].value(2, 5) == line[5]


def test_in_csv_text_is_guarded_and_numbers_are_not():
    content = written("csv", list("abcdefghij"), [LINE])
    assert content.startswith(b"\xef\xbb\xbf")
    expected = ["'=1+1", "'@SUM(A1)", "'-3", "-3", "0001\t", f"{id_number(1)}\t", "3-1\t", LINE[7], "2026-05-04", "0.5"]
    assert list(csv.reader(io.StringIO(content.decode())))[1] == expected


AWKWARD = [
    "=1+1",
    "'7",
    "''",
    "-",
    "0012",
    "1E+17",
    "3月1日",
    "合计",
    "同上",
    "备注：甲",
    "a,b",
    'a"b',
    "甲\n乙",
    "_x0041_",
    "无",
    "小计",
]
TEXT = st.none() | st.sampled_from(AWKWARD) | st.text(max_size=6)
HOUSE = st.fixed_dictionaries(
    {
        "code": TEXT,
        **dict.fromkeys(("county", "village", "householder", "contractor", "note"), TEXT),
        "id_number": st.none() | st.integers(1, 999).map(id_number),
        "area_m2": st.none() | st.decimals(1, 999, places=2),
        "subsidy_yuan": st.none() | st.decimals(0, 99_999, places=2),
        "intensity": st.sampled_from([None, 6, 9]),
        "masonry": st.sampled_from([None, "brick", "brick_adobe"]),
        "started_on": st.none() | st.dates(date(1980, 1, 1), date(2099, 12, 31)),
        "paid": st.booleans(),
    }
)


@pytest.mark.parametrize(("extension", "language"), [("xlsx", "zh"), ("csv", "en")])
@given(st.lists(HOUSE, min_size=1, max_size=4))
def test_whatever_the_register_can_hold_reads_back_unchanged(extension, language, typed):
    houses = {"first": {"code": "first", "paid": False}}
    for values in typed:
        try:
            house = plain_data(parse(HouseRow, values))
        except InvalidInput:
            continue
        houses[house["code"]] = house
    columns = columns_to_fill(HOUSES)
    lines = [line for house in houses.values() for line in lines_of(columns, house, language)]
    assert rows_in(written(extension, headings(columns, language), lines)) == list(houses.values())


@pytest.mark.parametrize("language", ["zh", "en"])
@pytest.mark.parametrize("name", LAYOUTS)
def test_a_templates_headings_are_all_recognised_as_its_own(name, language):
    (table,) = read_file(blank_template(name, language)).tables
    assert (table.kind, table.errors) == (name, [])
    expected = [column.name for column, _number in cells_of(columns_to_fill(LAYOUTS[name]))]
    assert [heading.field for heading in table.headings] == [
        each for each in expected if each in {h.field for h in table.headings}
    ]
    assert None not in [heading.field for heading in table.headings]


def test_a_template_has_drop_downs_units_and_text_columns():
    workbook = openpyxl.load_workbook(io.BytesIO(blank_template("houses", "zh")))
    page = workbook.active
    by_heading = {cell.value: cell.column_letter for cell in page[1]}
    assert {"房屋编号*", "建筑面积（m²）", "补助金额（元）"} <= by_heading.keys()
    assert page.column_dimensions[by_heading["身份证号"]].number_format == "@"
    (grades,) = (each for each in page.data_validations.dataValidation if f"{by_heading['危险等级']}2" in each.sqref)
    assert [cell.value for (cell,) in workbook["lists"][grades.formula1.partition("!")[2].replace("$", "")]] == list(
        "ABCD"
    )
    assert template_names().keys() == {*LAYOUTS, *all_rulebooks()}


@pytest.mark.parametrize("book", all_rulebooks().values(), ids=lambda book: book.id)
def test_a_checklist_item_is_known_by_its_name_alone(book):
    for subject in ("lot", "batch"):
        for language in ("zh", "en"):
            names = [key_of(check.name().in_language(language)) for check in book.checklist(subject).values()]
            assert len(names) == len(set(names))
