"""An engineer fills in a rulebook's template, and judges it with no server."""

import json

import openpyxl
import pytest

import commands
from acceptance.documents.parsing import parse, plain_data
from acceptance.documents.subjects import LotDocument
from acceptance.evaluation import evaluate
from acceptance.examples import example_lot
from acceptance.rulebooks import all_rulebooks
from sheets.documents import member_values, record_values
from sheets.layouts import LAYOUTS, columns_to_fill
from sheets.writing import headings, lines_of
from tests.documents import JIANGSU, readings


def rows_of(lot, language):
    book, (batch,) = all_rulebooks()[lot["rulebook"]], lot["batches"]
    yield "lots", {"lot": "L1", "rulebook": book.id, **lot["design"]}
    yield from (("members", member_values("L1", element)) for element in lot["elements"])
    yield "batches", {"batch": batch["code"], "tonnes": batch["tonnes"], **batch["design"]}
    for record in lot["records"]:
        yield record["kind"], record_values(book, "lot", "L1", record, language)
    for record in (
        *({"kind": "specimens", **group} for group in batch["groups"]),
        *batch["checklist"],
        *batch.get("records", ()),
    ):
        yield record["kind"], record_values(book, "batch", batch["code"], record, language)


@pytest.fixture
def judge(tmp_path, capsys):
    def fill_and_judge(lot, language="zh", edit=lambda workbook: None):
        file = tmp_path / "lot.xlsx"
        assert commands.main(["template", lot["rulebook"], str(file), "--lang", language]) == 0
        workbook = openpyxl.load_workbook(file)
        for kind, values in rows_of(plain_data(parse(LotDocument, lot)), language):
            page, columns = workbook[LAYOUTS[kind].title.in_language(language)], columns_to_fill(LAYOUTS[kind])
            for line in lines_of(columns, values, language):
                by_heading = dict(zip(headings(columns, language), line, strict=True))
                page.append([by_heading[cell.value.rstrip("*")] for cell in page[1]])
        edit(workbook)
        workbook.save(file)
        return commands.main(["evaluate", str(file), "--json", "--lang", "en"]), json.loads(capsys.readouterr().out)

    return fill_and_judge


@pytest.mark.parametrize("language", ["zh", "en"])
@pytest.mark.parametrize("rulebook", all_rulebooks())
def test_a_filled_template_is_judged_as_its_json_is(rulebook, language, judge):
    code, result = judge(example_lot(rulebook), language)
    assert result.get("items") == evaluate(example_lot(rulebook))["items"], result.get("errors")
    assert (code, result["verdict"]) == (0, "pass")


def test_a_thin_core_fails_it_and_is_rechecked(judge):
    lot = example_lot(JIANGSU)
    lot["records"].append(readings("W1", 11))
    code, result = judge(lot)
    assert (code, result["verdict"], result["rechecks"]) == (1, "fail", evaluate(lot)["rechecks"])


@pytest.mark.parametrize(
    ("sheet", "cell", "value", "cause"),
    [
        ("面层厚度", "D2", "1O", "not a number"),
        ("面层厚度", "B2", "W99", "no member “W99”"),
        ("面层厚度", "A2", "L9", "“L9” is not on the sheet"),
        ("检查表", "D2", "别的", "no item"),
    ],
)
def test_one_bad_cell_refuses_the_whole_workbook_by_its_name(judge, sheet, cell, value, cause):
    code, result = judge(example_lot(JIANGSU), edit=lambda workbook: workbook[sheet].__setitem__(cell, value))
    assert (code, result["errors"][0]["path"]) == (2, f"{sheet}!{cell}")
    assert cause in result["errors"][0]["message"]


def test_a_table_that_was_not_understood_is_not_judged_around(judge):
    def add_own_sheet(workbook):
        page = workbook.create_sheet("补测")
        page.append(["哪面墙", "多厚"])
        page.append(["W1", 9])

    code, result = judge(example_lot(JIANGSU), edit=add_own_sheet)
    assert (code, result["errors"][0]["path"]) == (2, "补测")


def test_a_template_is_never_written_over_a_file(tmp_path):
    (file := tmp_path / "mine.xlsx").write_text("filled in")
    assert commands.main(["template", "houses", str(file)]) == 2
    assert file.read_text() == "filled in"


def test_the_load_on_a_mortar_cube_is_not_read_without_its_size(judge):
    lot = example_lot("db11-2025/mesh-mortar")
    group = next(record for record in lot["records"] if record["kind"] == "specimens")
    group |= {"values": None, "loads_kn": [52, 53, 54]}
    code, result = judge(lot)
    assert (code, result["errors"][0]["message"]) == (2, "give the size or area of mortar and concrete cubes")
