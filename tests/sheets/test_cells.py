from datetime import date, datetime

import pytest

from tests.spreadsheets import as_csv, as_xls, as_xlsx, errors_in, id_number, rows_in


def house(heading, value):
    return [["房屋编号", "户主", heading], ["A1", "户主甲", value]]


def core(value, heading="测点1"):
    return [["房屋编号", "墙面", heading, "测点2"], ["A1", "东墙", value, 15]]


@pytest.mark.parametrize(
    "spelt",
    [
        *("2026-05-14", "2026/5/14", "2026.5.14", "2026.05.14.", "2026年5月14日", "2026 年 05 月 14 号", "26年5月14日"),
        *("二〇二六年五月十四日", "２０２６－０５－１４", "20260514", 20260514, 46156, "46156", 46156.75),
        *("2026/5/14 0:00", "2026-05-14T08:30:00", "2026/5/14 下午 3:05:00", "2026年5月14日 星期四"),
        *("14/05/2026", "5/14/2026", "14.05.2026", "14 May 2026", "May 14, 2026", "14-May-2026"),
        *("二O二六年五月十四日", "2026—05—14", "2026·5·14", "20260514.0", "14-May-26"),
        *(date(2026, 5, 14), datetime(2026, 5, 14, 23, 59)),
    ],
)
def test_every_common_spelling_of_a_date(spelt):
    assert rows_in(house("开工日期", spelt))[0]["started_on"] == "2026-05-14"


@pytest.mark.parametrize(
    ("heading", "value", "field", "expected"),
    [
        ("建筑面积", "６２．５㎡", "area_m2", 62.5),
        ("建筑面积/m2", "62.5 平方米", "area_m2", 62.5),
        ("建筑面积", "62,5", "area_m2", 62.5),
        ("建筑面积", 0.1 + 62.4, "area_m2", 62.5),
        ("补助金额（万元）", 1.45, "subsidy_yuan", 14500),
        ("补助资金", "1.45万", "subsidy_yuan", 14500),
        ("补助金额", "￥14,500.00", "subsidy_yuan", 14500),
        ("补助金额(元)", "14,500", "subsidy_yuan", 14500),
        ("抗震设防烈度", "Ⅷ度", "intensity", 8),
        ("烈度", "七度", "intensity", 7),
        ("烈度", "8度（0.20g）", "intensity", 8),
        ("危房等级", "ｄ级", "danger_grade", "D"),
        ("是否拨付", "未拨付", "paid", False),
        ("是否拨付", "√", "paid", True),
        ("联系电话", 10000000001, "phone", "10000000001"),
        ("联系电话", "无", "phone", None),
        ("身份证号", f"'{id_number(6).lower()}", "id_number", id_number(6)),
        ("身份证号", f"{id_number(1)[:6]} {id_number(1)[6:]}\u200b", "id_number", id_number(1)),
        ("施工单位", "/", "contractor", None),
    ],
)
def test_units_and_spellings_are_converted(heading, value, field, expected):
    assert rows_in(house(heading, value))[0].get(field) == expected


def test_a_position_in_degrees_minutes_and_seconds():
    (row,) = rows_in([["房屋编号", "经度", "纬度"], ["A1", "106°15′36″E", "北纬36度30分"]])
    assert (row["longitude"], row["latitude"]) == (106.26, 36.5)


@pytest.mark.parametrize(
    ("heading", "value", "cause"),
    [
        ("开工日期", "05/04/2026", "either of two days"),
        ("开工日期", "2026-02-30", "no date"),
        ("开工日期", "26-5-4", "no date"),
        ("开工日期", 2026.5, "no date"),
        ("开工日期", 2026, "no date"),
        ("身份证号", 999999197001010017.0, "rounded off its last digits"),
        ("身份证号", "9.99999E+17", "rounded off its last digits"),
        ("身份证号", "999999197001010000", "turned the ID number's last digits into 000"),
        ("身份证号", "999999197001010018", "check digit"),
        ("身份证号", "**************0017", "masked"),
        ("建筑面积", "62.5mm", "cannot be converted"),
        ("建筑面积", "约60", "not a number"),
        ("建筑面积", "60-70", "not a number"),
        ("建筑面积", "1,234", "comma"),
        ("建筑面积", "#REF!", "the error #REF!"),
        ("建筑面积", "=30*2", "formula has no result"),
        ("建筑面积", date(2026, 6, 2), "turned it into a date"),
        ("建筑面积", True, "not a number"),
        ("补助金额", 1.5, "put its unit in the heading"),
        ("烈度", "7.5", "not one of"),
        ("烈度", -8, "not one of"),
        ("危险等级", "C/D", "not one of"),
        ("是否拨付", "是（部分）", "not one of"),
    ],
)
def test_what_is_ambiguous_or_damaged_names_its_cell_and_cause(heading, value, cause):
    assert cause in errors_in(house(heading, value))["C2"]


@pytest.mark.parametrize(
    ("value", "heading", "millimetres"),
    [
        ("1.45cm", "测点1", 14.5),
        (1.45, "测点1(cm)", 14.5),
        ("14.5毫米", "测点1（厘米）", 14.5),
        (15.1 - 0.1, "测点1", 15),
    ],
)
def test_a_cells_unit_goes_before_its_headings(value, heading, millimetres):
    assert rows_in([line[:3] for line in core(value, heading)])[0]["values_mm"] == [millimetres]


@pytest.mark.parametrize("value", ["16,12", "<15", "15?", "1 O", "15~16", "合格", "无", "l5"])
def test_a_reading_that_could_hide_a_thin_core_is_refused(value):
    assert list(errors_in(core(value))) == ["C2"]


@pytest.mark.parametrize("heading", ["测点1(inch)", "测点1(kN)"])
def test_a_unit_that_is_not_understood_stops_the_table(heading):
    assert rows_in(core(1, heading), despite=["C1"]) == []


@pytest.mark.parametrize(
    "listed", ["16、12、15.5", "16,12,15.5", "16 12 15.5", "16mm；12mm；15.5mm", "1.6, 1.2, 1.55 cm"]
)
def test_several_readings_in_one_cell(listed):
    assert rows_in([["房屋编号", "墙面", "实测厚度"], ["A1", "东墙", listed]])[0]["values_mm"] == [16, 12, 15.5]


def test_decimal_commas_count_where_semicolons_part_the_cells():
    assert rows_in(as_csv(core("14,5"), delimiter=";"))[0]["values_mm"] == [14.5, 15]


def test_a_cells_format_is_part_of_what_it_says():
    rows = [["房屋编号", "墙面", "测点1", "测点2"], [7, "东墙", 1.5, 16]]
    expected = [{"lot": "0007", "element": "东墙", "values_mm": [15, 16]}]
    assert rows_in(as_xlsx(rows, formats={"A2": "0000", "C2": '0.0"cm"', "D2": "0.00_ ;[Red]-0.00"})) == expected
    assert rows_in(as_xls(rows, formats={(1, 0): "0000", (1, 2): '0.0"cm"'})) == expected
    pulled = [["检验批", "构件", "检验区", "粘结强度", "基材破坏"], ["L1", "W1", "Z1", 1.2, 0.9]]
    assert rows_in(as_xlsx(pulled, formats={"E2": "0%"}))[0]["points"] == [{"strength_mpa": 1.2, "substrate_pct": 90}]


def test_codes_keep_their_zeros_and_damaged_ones_are_named():
    rows = [["房屋编号", "户主"], ["0001", "甲"], [2, "乙"], ["０００３", "丙"], [date(2026, 3, 1), "丁"], [1004, "戊"]]
    assert [row["code"] for row in rows_in(rows, despite=["A3", "A5"])] == ["0001", "0003", "1004"]
    guarded = 'code,householder\n="0001",a\n\'0002,b\n"\t0003",c\n'
    assert [row["code"] for row in rows_in(guarded.encode())] == ["0001", "0002", "0003"]
