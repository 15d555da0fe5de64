import json
import os
from decimal import Decimal
from pathlib import Path

import pytest

import commands
from acceptance.errors import InvalidInput
from sheets.machines.analysis import Specimen, analyse, value_of
from sheets.machines.curves import read_curve
from sheets.machines.export import read_machine_export
from tests.documents import BENDING, bending_file
from tests.spreadsheets import as_csv, as_xls, as_xlsx

# 0.85 × 4000 = 3400 N is passed between 1.5 and 2.5 mm, at 1.5 + 400 / 1000 = 1.9 mm.
# Ω = 0.2 × 1500 + 0.8 × 3500 + 0.5 × 3900 + 0.4 × 3600 = 6490 N·mm.
# f = 6490 × 150 / (64000 × 1.9) = 8.006 MPa, and W = 6490 / 64 = 101.4 kJ/m³.
EXPECTED = {"peak_n": 4000, "deflection_mm": Decimal("1.9"), "area_nmm": 6490}
EXPECTED |= {"equivalent_strength_mpa": Decimal("8.0"), "toughness_kj_m3": Decimal("101.4")}
TENSILE = [(0, 0), (0.02, 3), (2, 3.5), (3.6, 4.2), (4, 4), (4.4, 2)]


def comma(number):
    return f"{number:.4f}".replace(".", ",")


@pytest.mark.parametrize(
    ("content", "units"),
    [
        (bending_file(), []),
        (as_xlsx(BENDING), ["mm", "N"]),
        (as_xls([(load / 1000, x) for x, load in BENDING]), ["kN", "mm"]),
        (
            as_xlsx(
                [
                    ["试样", "1"],
                    ["时间", "位移", "力", "挠度"],
                    ["s", "mm", "kN", "mm"],
                    *([0, 9, y / 1000, x] for x, y in BENDING),
                ]
            ),
            [],
        ),
        (
            as_csv(
                [
                    ["Datum", "06.05.2026"],
                    ["Kraft [kN]", "Durchbiegung [mm]"],
                    *((comma(-y / 1000), comma(-x)) for x, y in BENDING),
                ],
                "latin-1",
                ";",
            ),
            [],
        ),
        (
            as_csv(
                [["Load (N)", "Deflection (µm)"], *((y, x * 1000) for x, y in BENDING), ["Range", 5000]], "utf-16", "\t"
            ),
            [],
        ),
        (as_csv(BENDING), ["mm", "N"]),
    ],
    ids=range(7),
)
def test_appendix_a_from_any_export(content, units):
    assert analyse(content, Specimen(units=units)).figures == EXPECTED


def test_another_prism_and_the_crossheads_travel():
    figures = analyse(bending_file(), Specimen(span_mm=300, width_mm=100, height_mm=50)).figures
    assert (figures["equivalent_strength_mpa"], figures["toughness_kj_m3"]) == (Decimal("4.1"), Decimal("26.0"))
    travel = as_csv([["位移(mm)", "荷载(N)"], *BENDING])
    assert "crosshead" in analyse(travel, Specimen()).cautions[0].en
    with pytest.raises(InvalidInput, match="crosshead"):
        value_of(read_curve(travel), "equivalent_toughness")


@pytest.mark.parametrize(
    ("rows", "options"),
    [
        ([["应变(%)", "应力(MPa)"], *TENSILE], {}),
        ([["Load (N)", "Strain (mm/mm)", "Stress (MPa)"], *((y * 390, x / 100, y) for x, y in TENSILE)], {}),
        (
            [
                ["标距(mm)", 80],
                ["截面积(mm²)", 390],
                ["变形(mm)", "力(kN)"],
                *((round(x * 0.8, 4), round(y * 0.39, 4)) for x, y in TENSILE),
            ],
            {},
        ),
        ([["Extension (mm)", "Force (N)"], *((x / 2, y * 100) for x, y in TENSILE)], {"gauge_mm": 50, "area_mm2": 100}),
    ],
)
def test_a_tensile_curve_gives_its_strength_and_both_elongations(rows, options):
    # 0.85 × 4.2 = 3.57 MPa is passed at 4 + 0.4 × 0.43 / 2 = 4.086 %.
    figures = analyse(as_xlsx(rows), Specimen(test="tension", **options)).figures
    assert list(figures.values()) == [Decimal("4.2"), Decimal("3.6"), Decimal("4.09")]


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ([*BENDING[:4], (1.6, 3700)], "never falls to 0.85"),
        ([(x + 5, y) for x, y in BENDING], "does not start from zero"),
        ([*BENDING, (3.1, 0), (3.2, 3900), (3.3, 3800)], "one specimen"),
        ([*BENDING[:3], (1.2, 40000), *BENDING[3:]], "lone spike"),
        ([*BENDING[:3], ("1.O", 3900), *BENDING[3:]], "line 5"),
        (BENDING[:3], "fewer than 5 points"),
    ],
)
def test_a_curve_that_cannot_be_trusted_gives_no_result(rows, cause):
    with pytest.raises(InvalidInput, match=cause):
        analyse(as_csv([["Deflection (mm)", "Load (N)"], *rows]), Specimen())


@pytest.mark.parametrize(
    "headings",
    [
        [["挠度/mm", "荷载/N"]],
        [["跨中位移（毫米）", "荷载（牛）"]],
        [["试样", "最大力(N)", "最大变形(mm)"], ["挠度1 (mm)", "荷载(N)"]],
    ],
)
def test_more_ways_to_head_a_curve(headings):
    text = "\n".join("，".join(map(str, row)) for row in (*headings, *BENDING))
    assert analyse(text.encode(), Specimen()).figures == EXPECTED


def test_the_files_own_prism_counts_unless_another_is_given():
    content = as_csv([["跨度(mm)", 300], ["宽度(mm)", 100], ["高度(mm)", 50], ["挠度(mm)", "荷载(N)"], *BENDING])
    # 6490 × 300 / (100 × 50² × 1.9) = 4.1 MPa.
    assert value_of(read_curve(content), "equivalent_strength") == Decimal("4.1")
    assert analyse(content, Specimen(span_mm=150, width_mm=40, height_mm=40)).figures == EXPECTED


@pytest.mark.parametrize(("heading", "cause"), [("挠度(×10⁻³ mm)", "state them"), ("横梁变形(mm)", "crosshead")])
def test_a_column_that_would_overstate_the_result(heading, cause):
    with pytest.raises(InvalidInput, match=cause):
        value_of(read_curve(as_csv([[heading, "荷载(N)"], *BENDING])), "equivalent_toughness")


def test_a_file_of_results_alone_gives_its_peak_and_size():
    test = read_machine_export("试件尺寸(mm)：150×150×150\n最大力：902.5 kN\n".encode())
    assert (test.load_kn, test.cube_area_mm2()) == (Decimal("902.5"), 22500)


def test_bare_columns_need_their_units():
    with pytest.raises(InvalidInput, match="state them"):
        analyse(as_xlsx(BENDING), Specimen())


def test_a_peak_load_comes_from_a_workbook_too():
    rows = [["宽度(mm)", 100], ["长度(mm)", 99.5], ["时间(s)", "试验力(kN)"], [0, -1], [1, -402.125], [2, -390]]
    test = read_machine_export(as_xlsx(rows))
    assert (test.load_kn, test.cube_area_mm2()) == (Decimal("402.125"), 9950)


def test_the_command_prints_the_figures_or_the_fault(tmp_path, capsys):
    (file := tmp_path / "bare.csv").write_bytes(as_csv(BENDING))
    assert commands.main(["curve", str(file), "--units", "mm", "N", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["area_nmm"] == 6490
    assert commands.main(["curve", str(file), "--units", "mm", "N", "--span-mm", "0", "--lang", "en"]) == 2
    assert "span_mm" in capsys.readouterr().out


if LAB_DATA := os.environ.get("YANSHOU_TEST_LAB_DATA"):

    def test_a_real_beams_curve():
        figures = analyse(Path(LAB_DATA, "flexure.xlsx").read_bytes(), Specimen(units=["mm", "N"])).figures
        assert list(figures.values())[:3] == [132_955, Decimal("9.570"), 1_006_971]
