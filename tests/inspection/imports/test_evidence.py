from datetime import timedelta

import pytest
from django.utils import timezone

from inspection.evidence.models import Record
from inspection.imports.services import revise_upload
from inspection.workflow.lots import update_lot
from tests.documents import MASONRY, readings
from tests.inspection.conftest import run_every_job
from tests.spreadsheets import as_csv, as_xlsx

THICKNESS = ["房屋编号", "墙面", "测点1", "测点2", "检测日期"]
CUBES = ["批号", "组号", "成型日期", "试验日期", "荷载1(kN)", "荷载2(kN)", "荷载3(kN)"]


def fates(upload):
    rows = sorted((row for table in upload.report["tables"] for row in table["rows"]), key=lambda row: row["line"])
    return [row["fate"] for row in rows]


def errors(upload):
    return {error["cell"]: error["message"] for error in upload.report["errors"]}


def test_a_thin_core_is_foretold_and_then_fails_its_lot_as_a_typed_one_would(site, lot):
    upload = site.send([THICKNESS, ["L1", "W1", 16, 9, "2026/6/3"]], by="contractor")
    assert (upload.report["troubled"], lot.nonconformances.count(), lot.rechecks.count()) == (["L1"], 0, 0)
    site.confirm(upload)
    lot.refresh_from_db()
    record = lot.records.last()
    assert (lot.verdict, lot.nonconformances.count(), lot.rechecks.count()) == ("fail", 1, 1)
    assert (record.data["taken_on"], record.recorded_by.username) == ("2026-06-03", "contractor")


def test_the_same_rows_never_pad_a_sample_but_two_equal_places_both_count(site, lot):
    hollows = [["检验批", "构件", "敲击面积", "空鼓面积"], ["L1", "W1", 1.25, 0], ["L1", "W1", 1.25, 0]]
    assert fates(site.confirm(site.send(hollows, by="contractor"))) == ["new", "new"]
    assert fates(site.send([*hollows, hollows[1]], by="supervisor")) == ["same", "same", "new"]
    site.record(lot, readings("W1", 16, 17))
    assert fates(site.send([THICKNESS, ["L1", "W1", 16, 17, "2026-06-03"]], by="contractor")) == ["same"]


def test_a_row_that_was_voided_stays_out_unless_it_is_dated_as_another_test(site, lot):
    rows = [THICKNESS, ["L1", "W1", 16, 17, "2026-06-03"]]
    site.confirm(site.send(rows, by="contractor"))
    site.record(lot, {"kind": "void"}, replaces=lot.records.last().id, reason="why")
    assert fates(site.send([*rows, ["L1", "W1", 16, 17, "2026-06-04"]], by="contractor")) == ["withdrawn", "new"]


def test_an_old_sheet_does_not_speak_for_the_new_overlay(site, lot):
    site.sign(site.fail(lot), "rework", "Again", members=["W1"])
    today = timezone.localdate()
    rows = [THICKNESS, ["L1", "W1", 16, 17, today - timedelta(days=1)], ["L1", "W1", 18, 17, today]]
    site.confirm(site.send(rows, by="contractor"))
    assert [record.is_current for record in Record.objects.filter(data__has_key="taken_on")] == [False, True]


@pytest.mark.parametrize(
    ("row", "by", "cell", "cause"),
    [
        (["L9", "W1", 16, 16], "contractor", "A3", "no “L9”"),
        (["L1", "W99", 16, 16], "contractor", "B3", "no member"),
        (["L1", "W1", 16, 16, "2099-01-01"], "contractor", "E3", "future"),
        (["L1", "W1", 16, 16], "owner", "A3", "needs one of these roles"),
    ],
)
def test_the_services_refusals_land_on_their_cells(site, lot, row, by, cell, cause):
    upload = site.send([THICKNESS, ["L1", "W2", 17, 17], row], by=by)
    assert cause in errors(upload)[cell]
    assert fates(upload) == ([] if by == "owner" else ["new"])


def test_a_laboratorys_report_gets_its_stage_from_the_age(site):
    batch = site.batch(MASONRY, "HDC", tested=False)
    rows = [
        CUBES,
        ["HDC", "G1", "2026-05-04", "2026-07-03", 581.2, 602.5, 590],
        ["HDC", "G2", "2026-05-04", "2026-05-07", 250, 260, 255],
    ]
    upload = site.confirm(site.send(rows, by="laboratory"))
    batch.refresh_from_db()
    assert [(g["code"], g["stage"], g["representative"]) for g in batch.result["groups"]] == [
        ("G1", "final", 59.1),
        ("G2", "incoming", 25.5),
    ]
    assert "Standard-cured" in upload.report["tables"][0]["rows"][0]["cells"]
    rows[1][4] = 681.2
    assert "already in use" in errors(site.send(rows, by="laboratory"))["B2"]


def test_a_registered_code_is_enough_and_only_for_the_laboratory(site):
    batch = site.batch(tested=False)
    sample = next(each for each in site.cast_samples(batch, "incoming", days_ago=28) if each.property == "cube")
    rows = [["组号", "试验日期", "荷载1", "荷载2", "荷载3"], [sample.code, timezone.localdate(), 500, 510, 520]]
    assert "Only the laboratory" in errors(site.send(rows, by="contractor"))["A2"]
    site.confirm(site.send(rows, by="laboratory"))
    sample.refresh_from_db()
    assert (sample.step, fates(site.send(rows, by="laboratory"))) == ("tested", ["same"])


def test_one_workbook_sets_up_members_a_batch_and_a_lot_and_records_on_it(site):
    house = site.house("01", bare=True)
    members = [["房屋编号", "构件编号", "楼层", "加固面积", "面数", "计算方法", "设计荷载", "原构件承载力"]]
    members += [["01", "W1", 1, 18, 2, "db32-2022/shear", 150, 80], [None, "W2", None, 18, 2]]
    others = {
        "构件": members,
        "材料": [["批号", "数量(kg)", "材料等级", "厂家"], ["B1", 4500, "Ⅱ级", "甲厂"]],
        "检验批": [
            ["检验批编号", "房屋编号", "验收规则", "设计厚度", "材料等级", "所用材料批"],
            ["L1", "01", "db32-2022/overlay", 15, "II", "B1"],
        ],
    }
    file = as_xlsx([THICKNESS, ["01", "W2", 15, 16]], others=others)
    assert "choose one for the whole file" in str(errors(site.send(file, by="contractor")))
    site.confirm(site.send(file, by="contractor", rulebook="db32-2022/overlay"))
    lot = house.building.lots.get()
    assert (lot.member_codes(), lot.records.count(), float(lot.batches.get().tonnes)) == (["W1", "W2"], 1, 4.5)
    assert lot.members.first().checks[0]["inputs"]["original_kn"] == 80

    members[1][6] = 160
    assert "only the designer" in errors(site.send(members, by="contractor"))["A2"]
    (difference,) = site.send(members, by="designer").report["differences"]
    assert (difference["code"], difference["changes"]) == ("01 W1", [{"field": "Demand", "old": "150", "new": "160"}])


def test_a_code_that_is_a_houses_and_anothers_lots_is_not_guessed_at(cast, site):
    update_lot(cast.designer, site.house("01").building.lots.get(), code="L1")
    update_lot(cast.designer, (lot := site.house("02").building.lots.get()), code="01")
    assert "another's lot" in errors(site.send([THICKNESS, ["01", "W1", 9, 9]], by="contractor"))["A2"]
    site.confirm(site.send([["检验批", *THICKNESS[1:]], ["01", "W1", 9, 9]], by="contractor"))
    assert lot.records.count() == 1
    assert "Another building's lot" in errors(site.send([["房屋编号", "户主"], ["L1", "甲"]]))["A2"]


def test_a_failure_that_recurs_after_rework_is_not_taken_for_the_old_one(site, lot):
    rows = [THICKNESS[:4], ["L1", "W1", 9, 9]]
    site.confirm(site.send(first := as_xlsx(rows), by="contractor"))
    run_every_job()
    site.sign(lot.nonconformances.get(), "rework", "Again", members=["W1"])
    assert fates(site.send(first, by="contractor")) == ["withdrawn"]
    assert "give its date" in errors(site.send(as_csv(rows), by="contractor"))["A2"]


def test_an_undated_laboratory_pull_off_like_a_withdrawn_one_is_asked_for_its_date(site):
    batch = site.batch("gb50702-2011/frp", tested=False)
    rows = [
        ["试验室正拉粘结强度"],
        ["批号", "检验区编号", "强度(MPa)", "基材破坏面积(%)"],
        *[["B1", "G1", 0.5, 100]] * 5,
    ]
    site.confirm(site.send(rows, by="contractor"))
    site.amend(batch.records.get())
    assert "give its date" in errors(site.send(as_csv(rows), by="contractor"))["A3"]


def test_a_further_bad_reading_is_foretold_too(site, lot):
    site.fail(lot)
    assert site.send([THICKNESS, ["L1", "W2", 9, 9]], by="contractor").report["troubled"] == ["L1"]
    assert site.send([["检验批", "养护天数"], ["L1", 14]], by="contractor").report["troubled"] == []


def test_a_column_of_readings_is_left_unread_for_one_file_only(cast, site, lot):
    rows = [THICKNESS, ["L1", "W1", 16, 9]]
    skip = [{"kind": "thickness", "key": "测点2", "field": ""}]
    assert revise_upload(cast.contractor, site.send(rows, by="contractor"), mappings=skip).report["troubled"] == []
    assert site.send(rows, by="contractor").report["troubled"] == ["L1"]
