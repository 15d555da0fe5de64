import io
from datetime import date

import openpyxl
import pytest

from sheets.reading import read_file
from tests.spreadsheets import SAVINGS, as_csv, as_xlsx, errors_in, id_number, kinds_in, notes_in, rows_in, saved

REGISTER = [
    ["2026年农村危房改造花名册"],
    ["填报单位（盖章）：示范县", None, None, "填报日期：2026年6月1日", None, None, "单位：万元"],
    ["序号", "房屋编号", "家庭住址", None, "户主", None, "补助", "开工时间", "备注"],
    [None, None, "乡（镇）", "行政村", "姓　名", "身份证号码", None, None, None],
    [1, 2, 3, 4, 5, 6, 7, 8, 9],
    [1, "0001", "东乡", "一村", "户主甲", id_number(1), 1.5, date(2026, 5, 4), "合计两间"],
    [2, "0002", None, None, "户主乙", id_number(2), 2, date(2026, 5, 5)],
    [None, None, None, "一村小计", None, None, 3.5],
    [3, "0003", "西乡", None, "户主𠮷", id_number(3), 1, date(2026, 5, 6)],
    [4, "0004", "同上", "二村", "户主丁"],
    [5],
    ["合 计", 4, None, None, None, None, 4.5],
    ["本表一式三份，每月上报。"],
    [None, "填表人：", None, "审核人：", None, None, None, "2026年 6月 1日"],
]
READ = [
    ("0001", "东乡", "一村", "户主甲", id_number(1), 15000, "2026-05-04", "合计两间"),
    ("0002", "东乡", "一村", "户主乙", id_number(2), 20000, "2026-05-05", None),
    ("0003", "西乡", None, "户主𠮷", id_number(3), 10000, "2026-05-06", None),
    ("0004", "西乡", "二村", "户主丁", None, None, None, None),
]
FIELDS = ("code", "township", "village", "householder", "id_number", "subsidy_yuan", "started_on", "note")
WALLS = [
    {"lot": "01", "element": "东墙", "values_mm": [15.5, 11, 17]},
    {"lot": "01", "element": "南墙", "values_mm": [14, 16, 18]},
]


@pytest.mark.parametrize("saving", SAVINGS)
def test_an_official_register_reads_the_same_however_it_is_saved(saving):
    file = SAVINGS[saving](REGISTER)
    assert [tuple(map(row.get, FIELDS)) for row in rows_in(file)] == READ
    assert notes_in(file).count("passed over") == 4


@pytest.mark.parametrize("saving", ["xlsx", "utf-8"])
@pytest.mark.parametrize(
    "rows",
    [
        [
            ["房屋编号", "墙面", "实测厚度", None, None],
            [None, None, 1, 2, 3],
            ["01", "东墙", 15.5, 11, 17],
            [None, "南墙", 14, 16, 18],
        ],
        [["第三点", "第二点", "第一点", "墙体", "户号"], [17, 11, 15.5, "东墙", "01"], [18, 16, 14, "南墙", "01"]],
        [
            ["检验批", "构件", "1#", "2#", "3#", "平均值", "设计厚度", "结论"],
            ["01", "东墙", 15.5, 11, 17, 14.5, 15, "合格"],
            ["01", "南墙", 14, 16, 18, 16, 15, "合格"],
            ["平均", None, 14.75, 13.5, 17.5],
        ],
        [
            ["Lot", "Wall", "Reading 1", "Reading 2", "Reading 3"],
            [None, None, "cm", "cm", "cm"],
            ["01", "东墙", 1.55, 1.1, 1.7],
            ["01", "南墙", 1.4, 1.6, 1.8],
        ],
        [
            ["房屋编号：01", None, "单位：cm"],
            ["墙面", "测点①", "测点②", "测点③"],
            ["东墙", 1.55, 1.1, 1.7],
            ["南墙", 1.4, 1.6, 1.8],
        ],
        [
            ["房屋编号", "墙面", "实测厚度", None, None, "记录人"],
            ["01", "东墙", 15.5, 11, 17, "甲"],
            ["01", "南墙", 14, 16, 18, "甲"],
        ],
        [
            ["房屋编号", "墙面", "测点", "厚度(mm)"],
            ["01", "东墙", 1, 15.5],
            [None, None, 2, 11],
            [None, None, 3, 17],
            [None, "南墙", 1, 14],
            ["01", "南墙", 2, 16],
            [None, None, 3, 18],
        ],
        [
            ["房屋编号", "墙面", "厚度", None, None, None],
            [None, None, "上", "中", "下", "平均"],
            ["01", "东墙", 15.5, 11, 17, 14.5],
            ["01", "南墙", 14, 16, 18, 16],
        ],
        [
            ["房屋编号", "墙面", "点1", "点2", "点3"],
            ["01", "东墙", 15.5, 11, 17],
            [],
            ["房屋编号", "墙面", "点1", "点2", "点3"],
            ["01", "南墙", 14, 16, 18],
        ],
        [
            ["县", "乡镇", "村", "户主", "房屋编号", "墙面", "点1", "点2", "点3"],
            ["甲", "乙", "丙", "丁", "01", "东墙", 15.5, 11, 17],
            ["甲", "乙", "丙", "丁", "01", "南墙", 14, 16, 18],
        ],
        [
            ["房屋编号", "墙面", "单位", "点1", "点2", "点3"],
            ["01", "东墙", "cm", 1.55, 1.1, 1.7],
            ["01", "南墙", "mm", 14, 16, 18],
        ],
    ],
)
def test_the_shapes_of_a_thickness_sheet(rows, saving):
    assert rows_in(SAVINGS[saving](rows)) == WALLS


def test_each_page_of_a_sheet_may_name_its_own_house():
    page = [["墙面", "测点1", "测点2"], ["东墙", 15, 16], ["记录人："]]
    rows = rows_in([["房屋编号：01"], *page, [], ["房屋编号：02"], *page])
    assert [row["lot"] for row in rows] == ["01", "02"]
    rows = rows_in([["房屋编号：01"], *page, ["房屋编号：02"], ["东墙", 11, 12]])
    assert [(row["lot"], row["values_mm"]) for row in rows] == [("01", [15, 16]), ("02", [11, 12])]


def test_a_second_page_keeps_the_first_ones_title_and_unit():
    page = [["检验批", "构件", "测点1", "测点2"], ["L1", "W1", 0.3, 0.4], ["第 1 页"]]
    rows = [["平整度记录（cm）"], *page, *page]
    assert set(kinds_in(rows)) == {"flatness"}
    assert [row["values_mm"] for row in rows_in(rows)] == [[3, 4], [3, 4]]


def test_two_tables_on_one_sheet_and_a_cover_before_it():
    rows = [
        ["检验批", "构件", "测点1", "测点2"],
        ["L1", "W1", 15, 16],
        [],
        ["保护层厚度"],
        ["检验批", "构件", "测点1", "测点2"],
        ["L1", "W1", 8, 9],
    ]
    file = as_xlsx([["检测报告"], ["本报告涂改无效。"]], others={"数据": rows}, title="封面")
    assert kinds_in(file) == ["thickness", "cover"]
    assert "封面 it has no table" in notes_in(file)


@pytest.mark.parametrize(
    ("title", "heading", "name", "kind"),
    [
        ("", "测点", "", "thickness"),
        ("表面平整度检查记录", "测点", "", "flatness"),
        ("钢筋保护层厚度检测记录", "实测厚度", "", "cover"),
        ("", "保护层厚度", "", "cover"),
        ("", "测点", "一村平整度.csv", "flatness"),
        ("面层厚度检测记录", "实测厚度", "保护层和厚度.xlsx", "thickness"),
        ("面层厚度检测记录", "测点", "平整度.xlsx", "thickness"),
    ],
)
def test_the_words_around_readings_say_what_they_are(title, heading, name, kind):
    rows = [[title], ["检验批", "构件", f"{heading}1", f"{heading}2"], ["L1", "W1", 3, 4]]
    assert kinds_in(rows, name=name) == [kind]


@pytest.mark.parametrize(
    ("rows", "cell", "cause"),
    [
        ([["房屋编号", "墙面", "测点1", "测点2"], ["01", "东墙", 15, 16, 11]], "E2", "no heading"),
        (
            [["房屋编号", "墙面", "测点1", "测点2", "补测"], ["01", "东墙", 15, 16, 11]],
            "E2",
            "looks like a column of readings",
        ),
        ([["房屋编号", "墙面", "测点1", "测点1"], ["01", "东墙", 15, 16]], "D1", "keep one"),
        (
            [["房屋编号", "墙面", "测点1", "测点2"], ["01", "东墙", 15, 16], [None, "复测：南墙", 11, "x"]],
            "D3",
            "not a number",
        ),
        ([["房屋编号", "墙面", "测点1", "测点2"], ["01", "东墙"]], "C2", "required"),
        ([["房屋编号", "墙面", "测点1", "测点2"], ["01", "东墙", 15, -16]], "D2", "below the least"),
        ([["房屋编号", "墙面", "测点1", "测点2"], ["01", "东墙", 15, 16], ["02", None, 11, 12]], "B3", "required"),
        ([["房屋编号", "测点1", "测点2"], ["01", 15, 16]], "A1", "column is missing: Member"),
        ([["房屋编号", "户主"], ["01", "甲"], ["01", "乙"]], "A3", "also on line 2"),
        ([["房屋编号", "户主"], ["01", "甲"], ["02"]], "A3", "nothing else"),
        ([["房屋编号", "户主"], [None, "甲"]], "A2", "required"),
        ([["序号", "村", "户主", "面积"], [1, "一村", "甲", 60]], "A1", "column is missing: House code"),
        ([["房屋编号", "村", "户主"], ["01", "同上", "甲"]], "B2", "nothing above"),
        ([["检验批", "构件", "缺陷类别"], ["L1", "W1"]], "C2", "None found"),
        ([["甲", "乙"], [1, 2]], "", "fit no kind of sheet"),
        ([["房屋编号", "户主"]], "", "no rows"),
    ],
)
def test_nothing_is_dropped_or_guessed_without_a_word(rows, cell, cause):
    assert cause in errors_in(rows)[cell]


def test_a_comma_that_splits_a_cell_spoils_its_row():
    assert rows_in("房屋编号,面积,烈度\n01,62,7,8\n02,48,8\n".encode(), despite=["D2"]) == [
        {"code": "02", "area_m2": 48, "intensity": 8}
    ]


def test_a_merged_place_holds_for_each_row_but_a_merged_figure_does_not():
    rows = [["房屋编号", "施工单位", "补助"], ["01", "一队", 30000], ["02"]]
    assert [row["contractor"] for row in rows_in(as_xlsx(rows, merged=["B2:B3"]))] == ["一队", "一队"]
    assert "could be each one's or their sum" in errors_in(as_xlsx(rows, merged=["B2:B3", "C2:C3"]))["C3"]
    cores = [["房屋编号", "墙面", "厚度"], ["01", "东墙", 16], [None, None, None], [None, None, 17]]
    assert rows_in(as_xlsx(cores, merged=["A2:A4", "B2:B4", "C2:C3"]))[0]["values_mm"] == [16, 17]


def test_a_web_pages_spans_are_merges():
    page = (
        "<h2>花名册</h2><table><tr><th rowspan=2>房屋编号<th colspan='2'>户主<th rowspan=2>施工单位<tr><th>姓名<th>电话"
    )
    page += '<tr><td>01<td>甲<td><td rowspan="2">一<b>队</b><tr><td>02<td>乙&amp;丙<td>1000000</table>'
    assert rows_in(page.encode()) == [
        {"code": "01", "householder": "甲", "contractor": "一队"},
        {"code": "02", "householder": "乙&丙", "phone": "1000000", "contractor": "一队"},
    ]


def test_hidden_rows_are_read_and_hidden_sheets_are_not_and_both_are_said():
    rows = [["房屋编号", "户主"], ["01", "甲"], ["02", "乙"]]
    workbook = openpyxl.load_workbook(io.BytesIO(as_xlsx(rows, others={"旧表": [rows[0], ["09", "丙"]]})))
    workbook.active.row_dimensions[3].hidden, workbook["旧表"].sheet_state = True, "hidden"
    assert [row["code"] for row in rows_in(saved(workbook))] == ["01", "02"]
    assert notes_in(saved(workbook)) == "Sheet1!A3 hidden rows are read too: 3 | 旧表 this hidden sheet was not read"


def test_a_summary_beside_a_register_is_passed_over_with_a_note():
    summary = [["县", "乡镇", "补助金额"], ["示范县", "东乡", 30000]]
    file = as_xlsx([["房屋编号", "户主"], ["01", "甲"]], others={"汇总": summary})
    assert len(rows_in(file)) == 1
    assert "汇总 its headings fit no kind" in notes_in(file)


def test_a_spouses_name_is_not_the_householders():
    rows = [
        ["房屋编号", "配偶", None, "户主", None],
        [None, "姓名", "电话", "姓名", "电话"],
        ["01", "乙", "1000002", "甲", "1000001"],
    ]
    assert rows_in(rows) == [{"code": "01", "householder": "甲", "phone": "1000001"}]


def test_corrections_and_mappings_stand_in_for_what_the_file_says():
    rows = [["房屋编号", "墙面", "测点1", "测点2", "补测"], ["01", "东墙", "1O", 16, 11]]
    options = {"corrections": {"": {"C2": "10"}}, "mappings": {"thickness": {"补测": "values_mm"}}}
    assert sorted(rows_in(as_csv(rows), **options)[0]["values_mm"]) == [10, 11, 16]
    assert rows_in(as_csv(rows), **{**options, "mappings": {"thickness": {"补测": ""}}})[0]["values_mm"] == [10, 16]


def test_nested_rows_are_gathered_from_lines_or_from_columns():
    points = [{"load_kn": load, "dolly": "square-40", "substrate_pct": 90} for load in (2.1, 2.2, 0.5)]
    long = [["检验批", "构件", "检验区", "拉力(N)", "标准块", "基材破坏(%)"], ["L1", "W1", "Z1", 2100, "40×40", 90]]
    long += [[None, None, None, load, "40x40", "90%"] for load in (2200, 500)]
    wide = [["检验批", "构件", "检验区", "标准块", "荷载1", "基材破坏1", "荷载2", "基材破坏2", "荷载3", "基材破坏3"]]
    wide += [["L1", "W1", "Z1", "方形", 2.1, 90, 2.2, 90, 0.5, 90]]
    assert rows_in(long) == rows_in(wide) == [{"lot": "L1", "element": "W1", "zone": "Z1", "points": points}]
    long[3][5] = None
    assert list(errors_in(long)) == ["F4"]


def test_members_come_with_their_design_loads():
    rows = [
        [
            "房屋编号",
            "构件编号",
            "楼层",
            "加固面积",
            "面数",
            "计算方法",
            "设计荷载(kN)",
            "墙长(m)",
            "A面厚度",
            "B面厚度",
        ]
    ]
    rows += [
        ["01", "W1", "首层", 18, "双面", "db32-2022/shear", 150, 3, 15, 20],
        [None] * 5 + ["db32-2022/seismic", 90],
    ]
    rows += [[None, "W2", "地下一层", 9, 1]]
    first, second = rows_in(rows)
    assert (first["floor"], first["faces"], second["floor"], second["building"]) == (1, 2, -1, "01")
    assert first["checks"] == [
        {"method": "db32-2022/shear", "demand": 150, "length_mm": 3000, "overlay_a_mm": 15, "overlay_b_mm": 20},
        {"method": "db32-2022/seismic", "demand": 90},
    ]


def test_a_rows_cells_are_known_by_their_paths():
    (row,) = read_file(as_xlsx([["房屋编号", "墙面", "厚度"], ["01", "东墙", 15], [None, None, 16]])).tables[0].rows
    assert list(map(row.cell_of, ["values_mm[1]", "values_mm", "element", "face", "values_mm[7]"])) == [
        "C3",
        "C2",
        "B2",
        "A2",
        "C2",
    ]


CORES = ["房屋编号", "墙面", "测点1", "测点2"]


@pytest.mark.parametrize(
    ("above", "values"),
    [
        (["墙厚（cm）：24"], [15, 16]),
        (["墙长(m)", 3.6], [15, 16]),
        (["设计单位", "甲院", "设计单位", "甲院"], [15, 16]),
        (["单位", "cm"], [150, 160]),
        (["注：单位为cm"], [150, 160]),
        (["面层厚度记录（单位：厘米）"], [150, 160]),
    ],
)
def test_only_a_unit_that_is_said_of_the_whole_table_converts_it(above, values):
    rows = [above, CORES, ["01", "东墙", 15, 16]]
    assert rows_in(rows)[0]["values_mm"] == values
    assert ("converted" in notes_in(rows)) == (values != [15, 16])


def test_a_unit_does_not_outlive_its_test():
    rows = [["面层厚度（cm）"], CORES, ["01", "东墙", 1.5, 1.6], ["保护层厚度"], CORES, ["01", "东墙", 8, 9]]
    assert [row["values_mm"] for row in rows_in(rows)] == [[15, 16], [8, 9]]


@pytest.mark.parametrize(
    ("rows", "cell", "cause"),
    [
        ([CORES, ["01", "东墙", 0.9, 0.8], ["注：单位为cm"]], "A3", "below the figures"),
        ([["单位：cm、mm"], CORES, ["01", "东墙", 15, 16]], "A1", "which of these units"),
        ([[*CORES[:2], "测点1(cm)", "测点2"], ["01", "东墙", 1.5, 16]], "D1", "name this one's"),
        ([[*CORES, "记录人", "补钻"], ["01", "东墙", 15, 16, "甲", 3]], "F2", "looks like a column of readings"),
        ([[*CORES, "最薄处"], ["01", "东墙", 15, 16, 9]], "E2", "looks like a column of readings"),
        ([[*CORES[:2], "厚度"], ["01", "东墙", "15. 5"]], "C2", "not a number"),
        ([CORES, ["01", "东墙", "1 5", 16]], "C2", "takes one number"),
        ([CORES, [None, "南墙：外", "<10"]], "C2", "not a number"),
        ([[*CORES, "检查项目"], ["01", "W1", 5, 6, "平整度"], ["01", "W1", 9, 9, "厚度"]], "E3", "changes what"),
        ([["检验批", "检查项目", "检查结果", "监理结论"], ["L1", "基层", "符合", "不合格"]], "D2", "changes what"),
        ([["检验批", "构件", "敲击面积", "空鼓面积", "有无集中"], ["L1", "W1", 9, 1, "有"]], "E2", "changes what"),
        ([["房屋编号：01"], CORES[1:], ["东墙", 15, 16], ["0002号房"], ["东墙", 9, 9]], "A4", "another house's"),
    ],
)
def test_what_could_change_a_verdict_stops_its_rows(rows, cell, cause):
    assert cause in errors_in(rows)[cell]
    assert all(row.line < len(rows) for table in read_file(as_xlsx(rows)).tables for row in table.rows)


def test_figures_that_are_plainly_no_readings_are_only_noted():
    rows = [
        ["序号", *CORES, "最小值", "墙长(m)", "气温", "楼层", "测点数"],
        [1, "01", "东墙", 15, 16, 15, 3.6, 20, 1, 2],
    ]
    assert rows_in(rows)[0]["values_mm"] == [15, 16]


@pytest.mark.parametrize("naming", [["房屋编号：", "0002"], ["房屋编号", "0002"], ["房 屋 编 号： 0002   记录人：甲"]])
def test_a_line_between_the_rows_names_their_house(naming):
    rows = [["房屋编号：0001"], ["编号", "墙面", "测点1"], [1, "东墙", 15], naming, [2, "东墙", 9]]
    assert [(row["lot"], row["values_mm"]) for row in rows_in(rows)] == [("0001", [15]), ("0002", [9])]


def test_a_section_or_a_column_may_name_the_test_and_an_instrument_does_not():
    line = ["01", "东墙", 5, 6]
    assert kinds_in([CORES, line, ["表面平整度"], line]) == ["thickness", "flatness"]
    assert kinds_in([[*CORES, "检查项目"], [*line, "平整度"]]) == ["flatness"]
    assert kinds_in([["平整度检查记录  编号：001"], CORES, line]) == ["flatness"]
    assert kinds_in([["检测仪器", "保护层测定仪"], ["面层厚度记录"], CORES, line]) == ["thickness"]


@pytest.mark.parametrize(
    "line",
    [
        ["单位负责人", "甲"],
        ["制表", "甲", "审核", "乙"],
        ["备注", "无"],
        ["示例", "某某", 60],
        ["全乡", None, 60],
        ["/", "/", "/"],
    ],
)
def test_a_line_of_the_form_is_no_house(line):
    assert [row["code"] for row in rows_in([["房屋编号", "户主", "面积"], ["01", "甲", 60], line])] == ["01"]


def test_a_subtotal_leaves_the_next_village_in_its_township():
    rows = [
        ["乡镇", "村", "房屋编号", "户主"],
        ["东乡", "一村", "01", "甲"],
        [None, "小计"],
        [None, "二村", "02", "乙"],
    ]
    rows += [[None, "小计"], [None, None, "03", "丙"]]
    assert [(row.get("township"), row.get("village")) for row in rows_in(rows)][1:] == [("东乡", "二村"), (None, None)]


def test_another_persons_name_and_a_planned_date_are_left_unread():
    rows = [["房屋编号", "帮扶责任人", "户主", "计划", "实际"], [None, "姓名", "姓名", "开工日期", "开工日期"]]
    rows += [["01", "乙", "甲", "2026-04-01", "2026-05-04"]]
    assert rows_in(rows) == [{"code": "01", "householder": "甲", "started_on": "2026-05-04"}]


def test_headings_in_no_list_are_known_by_their_stems():
    rows = [["房屋代码", "所属区县", "所在乡镇名称", "户主身份证", "建筑面积平方米", "鉴定结论", "烈度"]]
    rows += [["01", "示范县", "东乡", id_number(1), 60, "C级（局部危房）", "8度0.2g"]]
    assert list(rows_in(rows)[0].values()) == ["01", "示范县", "东乡", id_number(1), 60, "C", 8]
    for headings in (["测点A", "测点B"], ["第1次", "第2次"]):
        assert rows_in([["户号", "墙面位置", *headings], ["01", "东墙", 15.5, 11]])[0]["values_mm"] == [15.5, 11]


@pytest.mark.parametrize(
    "file", ["房屋编号\t,户主\t\n0001\t,甲\t\n", '<table><tr><td>房屋编号<td>户主<tr><td>="0001"<td>甲</table>']
)
def test_other_programs_guards_are_taken_off(file):
    assert rows_in(file.encode()) == [{"code": "0001", "householder": "甲"}]


def test_figures_on_a_sheet_that_is_not_understood_could_be_the_failing_ones():
    unknown, known = [["哪家", "哪面", "甲", "乙"], ["02", "东", 9, 9]], [CORES, ["01", "东墙", 15, 16]]
    assert "fit no kind" in errors_in(as_xlsx(known, others={"二村": unknown}))[""]
    assert errors_in(as_xlsx(known, others={"汇总": unknown})) == {}


def test_the_last_column_holds_the_readings_that_an_export_had_no_room_for():
    assert rows_in([CORES, ["01", "东墙", 15, "16、9"]])[0]["values_mm"] == [15, 16, 9]


@pytest.mark.parametrize(("heading", "length"), [("墙长（mm）", "3.000"), ("墙长", "3,6")])
def test_a_walls_length_is_never_read_a_thousand_times_too_short(heading, length):
    rows = [["房屋编号", "构件编号", "楼层", "加固面积", "面数", "计算方法", heading]]
    rows += [["01", "W1", 1, "18,5", 2, "db32-2022/shear", length]]
    assert list(errors_in(as_csv(rows, delimiter=";"))) == ["G2"]
