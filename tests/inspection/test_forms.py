"""The forms, read back as their readers would: the PDF's text and picture, and the workbook's cells."""

import re
from io import BytesIO
from urllib.parse import urlsplit

import pypdfium2
import pytest
import zxingcpp
from django.urls import reverse
from openpyxl import load_workbook

from acceptance.rulebooks import all_rulebooks
from inspection.programmes.projects import update_project
from inspection.reports.forms import LAYOUTS, sheet_of
from inspection.reports.sheet import COLUMNS
from inspection.reports.xlsx import _positions
from inspection.signatures.models import SignOff
from tests.documents import JIANGSU, MASONRY, RURAL, readings, specimens, walls
from tests.inspection.conftest import result_of

A4 = (595, 842)


@pytest.fixture
def fetch(web):
    def form_of(subject, extension="pdf", language="zh-hans"):
        name = "sign-off" if isinstance(subject, SignOff) else subject._meta.model_name
        content = web("owner", language).get(reverse(f"{name}-form", args=[subject.pk, extension])).getvalue()
        return pypdfium2.PdfDocument(content) if extension == "pdf" else load_workbook(BytesIO(content)).active

    return form_of


def text_of(pdf):
    """Only what lies on the paper: text that ran off its edge is still in the file."""
    return re.sub(r"\s", "", "".join(page.get_textpage().get_text_bounded() for page in pdf))


def cells_of(sheet):
    return [cell for row in sheet.iter_rows() for cell in row if cell.value]


def codes_on(page):
    return [urlsplit(code.text).path for code in zxingcpp.read_barcodes(page.render(scale=3).to_pil())]


@pytest.mark.parametrize(
    ("rulebook", "expected"),
    [
        (
            MASONRY,
            ["表C.0.1", "高延性混凝土的粘结质量", "分包项目经理", "施工单位自查评定记录", "进场复验立方体抗压强度"],
        ),
        (RURAL, ["表C.0.2", "材料品种", "■合格□不合格", "项目专业质量检测员"]),
        (JIANGSU, ["检验批质量验收记录", "最小/实际抽样数量", "设计要求及规范规定", "报批稿", "正拉粘结强度"]),
    ],
)
def test_each_rulebook_prints_its_own_form_on_a4_with_both_signatures(site, fetch, rulebook, expected):
    site.accept(lot := site.lot(rulebook))
    pdf, sheet = fetch(lot), fetch(lot, "xlsx")
    assert {tuple(map(round, page.get_size())) for page in pdf} == {A4}
    assert (int(sheet.page_setup.paperSize), len(sheet._images)) == (9, 3)
    for text in (text_of(pdf), re.sub(r"\s", "", "".join(cell.value for cell in cells_of(sheet)))):
        assert [
            part for part in (*expected, "contractor", "supervisor", lot.acceptance.number) if part not in text
        ] == []


@pytest.mark.parametrize("rulebook", all_rulebooks())
def test_no_item_that_applies_is_left_off_and_english_is_complete(site, rulebook):
    lot = site.lot(rulebook)
    sheet = sheet_of(lot, "")
    text = " ".join(cell.text for row in sheet.body for cell in row.cells)
    applying = [item for item in lot.result["items"] if item["status"] != "not_applicable"]
    assert [item["item"] for item in applying if item["requirement"]["en"] not in text] == []
    assert not re.findall("[一-鿿]", str(sheet))


def test_every_kind_of_form_fills_its_rows_and_is_written_both_ways(site, fetch, days_pass):
    house = site.lot(RURAL, without=["specimens"])
    (cubes,) = site.cast_samples(house, days_ago=59)
    site.accept(house, "accept-provisionally")
    assert all(part in text_of(fetch(house)) for part in ("暂定验收", "□合格", "■待试件结果"))
    days_pass(1)
    site.record(house, result_of(cubes, [60, 61, 62]), by="laboratory")
    site.sign(house.batches.get(), "assess")
    site.sign(house.building, "accept-work-item", rulebook=RURAL)
    site.sign(house.building, "accept-division", documents=True, safety_tests=True, appearance=True)
    site.sign(house.building, "accept-building")
    lot = site.lot(code="L2")
    site.sign(opened := site.fail(lot), "rework", "redo it", members=["W1"])
    site.reinspect(lot)
    site.sign(opened, "close-reworked")
    site.accept(lot)
    for signed in SignOff.objects.filter(deed__in=LAYOUTS):
        sheet = sheet_of(signed, "")
        rows = [*sheet.heading, *filter(None, [sheet.columns]), *sheet.body, *sheet.remarks, *sheet.closing]
        placed = list(_positions(rows))
        assert sum(cell.width * cell.height for *_at, cell in placed) == len(rows) * COLUMNS, signed
        assert max(column + cell.width for _row, column, cell in placed) == COLUMNS + 1
        assert (signed.number in text_of(fetch(signed)), sheet.watermark) == (True, "")
        assert cells_of(fetch(signed, "xlsx"))


def test_a_concession_is_never_printed_as_a_pass(site, fetch):
    lot = site.lot(MASONRY)
    opened = site.fail(lot, readings("W1", 14, 14, 14))
    site.sign(lot, "confirm-rechecks")
    site.sign(opened, "concede")
    site.accept(lot)
    work_item = site.sign(lot.building, "accept-work-item", rulebook=MASONRY)
    assert all("让步接收" in text_of(fetch(each)) for each in (lot, opened, work_item, lot.building))
    assert "不合格让步接收" in text_of(fetch(lot))
    assert "Pass" not in str(sheet_of(lot, "").closing)


def test_an_unsigned_form_is_a_draft_with_no_code(lot, fetch):
    pdf = fetch(lot)
    assert ("草稿，未签认" in text_of(pdf), codes_on(pdf[0])) == (True, [])


def test_rare_characters_print_and_one_that_no_font_has_is_spelt_out(cast, site, lot, fetch):
    cast.supervisor.name = "䶮㛃𬱖𠮷\U0002a6a5"
    cast.supervisor.save()
    site.accept(lot)
    assert "䶮㛃𬱖𠮷[U+2A6A5]" in text_of(fetch(lot))


def test_users_text_stays_text(cast, site, lot, fetch):
    attack = '=1+1#read("/x")$*_\\<b>&P'
    update_project(cast.owner, site.project, name=attack + "\x07")
    site.sign(lot, "submit", manager="=SUM(A1)", foreman="@x")
    site.sign(lot, "accept")
    assert attack in text_of(fetch(lot))
    cells = cells_of(fetch(lot, "xlsx"))
    assert ("=SUM(A1)" in [cell.value for cell in cells], {cell.data_type for cell in cells}) == (True, {"s"})


def test_a_long_form_runs_over_pages_and_loses_nothing(cast, site, fetch):
    update_project(cast.owner, site.project, name="很长的工程名称" * 28)
    lot = site.bare_lot(RURAL, elements=walls(150, faces=1))
    site.enter("contractor", lot, [readings(f"W{n}", 15, 16, 17, 18, 100 + n) for n in range(1, 151)])
    pdf, sheet = fetch(lot), fetch(lot, "xlsx")
    assert len(pdf) > 2
    assert all("施工单位检测评定记录" in text_of([page]) for page in list(pdf)[:-1])
    assert re.findall(r"18、(\d+)mm", text_of(pdf)) == [str(100 + n) for n in range(1, 151)]
    assert max(row.height or 0 for row in sheet.row_dimensions.values()) <= 409


def test_the_qr_code_says_whether_the_record_stands_and_names_nobody(cast, site, fetch, client):
    lot = site.lot(code="张家")
    accepted = site.accept(lot)
    (path,) = codes_on(fetch(lot)[0])
    page = client.get(path)
    assert (page.context["answer"], accepted.number in page.text) == ("stands", True)
    assert not re.search("张家|School|supervisor|contractor", page.text)

    site.record(lot.batches.get(), specimens(20, cast_on="2026-04-08", tested_on="2026-05-06"))
    assert client.get(path).context["answer"] == "lapsed"
    assert "已失效" in text_of(fetch(accepted))
    forged = client.get(reverse("verify", args=[accepted.id, "0" * 20]))
    assert (forged.status_code, accepted.number in forged.text) == (404, False)


def test_each_specimen_gets_a_label_that_opens_its_group(site, web):
    batch = site.batch(tested=False)
    (sample,) = site.cast_samples(batch, "incoming", properties=["cube"], groups=1)
    pdf = pypdfium2.PdfDocument(web("contractor").get(reverse("batch-labels", args=[batch.id])).getvalue())
    assert (codes_on(pdf[0]), text_of(pdf).count(sample.code)) == ([reverse("sample", args=[sample.id])] * 3, 3)
