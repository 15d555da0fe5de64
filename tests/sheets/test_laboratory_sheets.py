import pytest

from acceptance.rulebooks import get_rulebook
from sheets.reading import read_file
from sheets.specimens import stage_by_age
from tests.spreadsheets import SAVINGS, as_xlsx, errors_in, rows_in

DATES = {"cast_on": "2026-05-04", "tested_on": "2026-07-03"}
LOADS = [[581.2, 602.5, 590], [612, 498.3, 605.4]]
WIDE = ["批号", "组号", "荷载1", "荷载2", "荷载3"]


def groups(rows, *names, **options):
    return [tuple(row.get(name) for name in names) for row in rows_in(rows, **options)]


@pytest.mark.parametrize("saving", ["xlsx", "gb18030"])
@pytest.mark.parametrize(
    "rows",
    [
        [
            ["批号", "组号", "试件编号", "制作日期", "试压日期", "破坏荷载(N)"],
            ["B1", "G1", "G1-1", *DATES.values(), 581200],
            [None, None, "G1-2", None, None, 602500],
            [None, None, "G1-3", None, None, 590000],
            [None, "G2", "G2-1", None, None, 612000],
            [None, None, "G2-2", None, None, 498300],
            [None, None, "G2-3", None, None, 605400],
        ],
        [
            ["批号", "组号", "成型日期", "试验日期", "荷载/kN"],
            *(["B1", f"G{n}", *DATES.values(), load] for n, own in enumerate(LOADS, 1) for load in own),
        ],
        [
            ["批号", "B1", "成型日期", "2026.5.4"],
            ["试验日期：2026年7月3日"],
            ["试件编号", "破坏荷载(kN)", None, None, "代表值"],
            [None, "试件1", "试件2", "试件3"],
            ["G1", *LOADS[0], 59.1],
            ["G2", *LOADS[1], 60.5],
        ],
        [
            ["Batch", "Group", "Cast on", "Tested on", "Load (kN)"],
            ["B1", "G1", *DATES.values(), "581.2、602.5、590"],
            ["B1", "G2", *DATES.values(), "612 498.3 605.4"],
        ],
    ],
)
def test_the_shapes_of_a_cube_report(rows, saving):
    common = {"batch": "B1", "property": "cube", **DATES}
    expected = [{**common, "group": f"G{number}", "loads_kn": loads} for number, loads in enumerate(LOADS, 1)]
    assert rows_in(SAVINGS[saving](rows)) == expected


def test_groups_with_no_code_are_taken_in_threes_and_a_short_one_is_an_error():
    rows = [["批号", "破坏荷载"], *(["B1", load] for own in LOADS for load in own)]
    assert [row["loads_kn"] for row in rows_in(rows)] == LOADS
    blocks = [["批号", "破坏荷载"], ["B1", 581], [None, 602], ["B1", 612], [None, 498], [None, 605]]
    assert groups(blocks, "loads_kn", despite=["B2"]) == [([612, 498, 605],)]


def test_one_bad_specimen_leaves_out_its_whole_group():
    rows = [
        ["批号", "组号", "荷载"],
        ["B1", "G1", 581],
        [None, None, "6O2"],
        [None, None, 590],
        [None, "G2", "612、498、605"],
    ]
    assert groups(rows, "group", despite=["C3"]) == [("G2",)]


@pytest.mark.parametrize(
    "rows",
    [
        [[*WIDE, "试件尺寸"], ["B1", "G1", 900, 910, 920, "150×150×150"]],
        [[*WIDE, "规格(cm)"], ["B1", "G1", 900, 910, 920, "15*15*15"]],
        [["试件尺寸：150mm×150mm×150mm"], WIDE, ["B1", "G1", 900, 910, 920]],
        [[*WIDE, "受压面积(cm²)"], ["B1", "G1", 900, 910, 920, 225]],
        [[*WIDE, "长", "宽"], ["B1", "G1", 900, 910, 920, 150, 150]],
    ],
)
def test_a_larger_cube_keeps_its_area(rows):
    assert groups(rows, "areas_mm2") == [([22500] * 3,)]


def test_the_sheets_own_strengths_expose_a_larger_cube():
    heading = [*WIDE, "抗压强度1", "抗压强度2", "抗压强度3"]
    assert (
        "says 40 MPa, but its load over 10000"
        in errors_in([heading, ["B1", "G1", 900, 910, 920, 40, 40.4, 40.9]])["F2"]
    )
    assert groups([heading, ["B1", "G1", 400, 410, 420, 40, 41, 42]], "loads_kn", "values") == [([400, 410, 420], None)]
    merged = [["批号", "组号", "荷载", "抗压强度"], ["B1", "G1", 900, 40.4], [None, None, 910], [None, None, 920]]
    assert list(errors_in(as_xlsx(merged, merged=["D2:D4"]))) == ["D2"]


def test_newtons_under_no_unit_are_not_taken_for_kilonewtons():
    assert "put its unit in the heading" in errors_in([WIDE, ["B1", "G1", 581200, 602500, 590000]])["C2"]
    assert "carries so much" in errors_in([["抗折报告"], WIDE, ["B1", "G1", 4100, 4200, 4300]])["C3"]
    assert "comma" in errors_in([WIDE, ["B1", "G1", "581,200", 602, 590]])["C2"]


@pytest.mark.parametrize(
    ("title", "heading", "figures", "expected"),
    [
        ("同条件试块抗压强度报告", "荷载", [500, 510, 520], ("same_condition", "cube")),
        ("", "抗拉强度", [4.1, 4.2, 4.3], (None, "tensile")),
        ("拉伸试验报告", "极限延伸率", ["3.6%", "3.8%", "4%"], (None, "elongation")),
        ("进场复验：抗折", "荷载", [4, 4.1, 4.2], ("incoming", "flexural")),
        ("抗压、抗折强度报告", "荷载", [500, 510, 520], (None, "cube")),
        ("", "荷载", [2, 2.1, 2.2], (None, None)),
    ],
)
def test_the_stage_and_property_are_taken_only_from_what_the_sheet_says(title, heading, figures, expected):
    rows = [[title], ["批号", "组号", *(f"{heading}{n}" for n in (1, 2, 3))], ["B1", "G1", *figures]]
    assert groups(rows, "stage", "property") == [expected]


def test_two_properties_side_by_side_are_refused_and_not_mixed():
    heading = ["批号", "组号", *(f"{name}{n}" for name in ("抗拉强度", "延伸率") for n in (1, 2, 3))]
    assert rows_in([heading, ["B1", "G1", 4, 4, 4, 1, 1, 1]], despite=["F1", "G1", "H1"]) == []


@pytest.mark.parametrize(("age", "stage"), [(2, "incoming"), (3, "incoming"), (59, "incoming"), (60, "final")])
def test_a_ningxia_batchs_age_gives_its_stage(age, stage):
    assert stage_by_age(get_rulebook("db64-2020/masonry"), "batch", "cube", age) == stage


@pytest.mark.parametrize(
    ("rows", "cover"),
    [
        ([["150mm立方体抗压强度报告"], WIDE, ["B1", "G1", 900, 910, 920]], []),
        ([WIDE, ["B1", "G1", 900, 910, 920], ["注：试件边长为150mm"]], []),
        ([[*WIDE, "备注"], ["B1", "G1", 900, 910, 920, "150×150×150"]], []),
        ([[*WIDE, "公称边长"], ["B1", "G1", 900, 910, 920, 150]], []),
        ([[*WIDE, "受压面积"], ["B1", "G0", 900, 910, 920, 22500], ["B1", "G1", 900, 910, 920]], []),
        ([WIDE, ["B1", "G1", 900, 910, 920]], [["试件规格", "150×150×150"]]),
    ],
)
def test_a_cube_is_not_taken_for_100_mm_where_the_file_speaks_of_another(rows, cover):
    reading = read_file(as_xlsx(rows, others={"封面": cover}))
    assert ["no size was read" in error.message.en for error in reading.all_errors()] == [True]
    assert "G1" not in [row.values["group"] for table in reading.tables for row in table.rows]


def test_the_usual_cube_needs_no_column():
    rows = [["100mm×100mm×100mm 立方体，150 kN 量程"], [*WIDE, "公称边长"], ["B1", "G1", *LOADS[0], 100]]
    assert groups(rows, "loads_kn", "areas_mm2") == [(LOADS[0], None)]


def test_what_stands_around_a_report_does_not_pass_for_its_stage():
    line = ["B1", "G1", *LOADS[0]]
    assert groups([["进场日期：2026-05-01"], WIDE, line], "stage") == [(None,)]
    assert groups([["养护条件", "同条件"], WIDE, line], "stage") == [("same_condition",)]
    assert groups([WIDE, line, ["同条件试块"], ["B1", "G2", *LOADS[1]]], "stage") == [(None,), ("same_condition",)]
    assert "changes what" in errors_in([[*WIDE, "备注"], [*line, "同条件养护"]])["F2"]
    assert "no rulebook asks" in errors_in([["劈裂抗拉强度报告"], WIDE, ["B1", "G1", 40, 41, 42]])["A2"]


def test_a_load_is_no_strength_and_a_mean_is_no_specimen():
    assert "is it a load" in errors_in([["批号", "组号", "抗压强度"], ["B1", "G1", "581、602、590"]])["C2"]
    rows = [["批号", "组号", "试件", "荷载"], ["B1", "G1", 1, 581], [None, None, 2, 602], [None, None, "平均", 591.5]]
    assert list(errors_in(rows)) == ["D2"]


def test_labels_may_be_spaced_out_and_so_may_their_values():
    rows = [["批  号：HDC 2605   试件成型日期：2026 年 5 月 4 日"], ["组号", "F1", "F2", "F3"], ["G1", *LOADS[0]]]
    assert groups(rows, "batch", "cast_on", "loads_kn") == [("HDC 2605", "2026-05-04", LOADS[0])]
