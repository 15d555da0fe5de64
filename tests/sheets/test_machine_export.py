from datetime import date
from decimal import Decimal

import pytest

from acceptance.errors import InvalidInput
from sheets.machines.export import read_machine_export
from sheets.machines.rows import MOST_BYTES
from tests.documents import press_file

CHINESE = (
    "试验日期,2026年3月19日\n宽度(mm),100.5\n长度(mm),99\n\n"
    "时间(s),应力(MPa),试验力(kN)\n0,0.2,2.5\n1,40.5,402.75\n2,39,388\n"
)
CURVE = "Time,Load (kN)\n0,12\n1,300\n2,402.75\n3,390\n"


def test_a_german_press_file_gives_its_peak_face_and_date():
    test = read_machine_export(press_file(1317.5, sides=("150", "146,2")))
    assert (test.load_kn, test.cube_area_mm2(), test.tested_on) == (Decimal("1317.5"), 21930, date(2026, 5, 6))


def test_the_machines_own_peak_row_counts_when_the_curve_missed_the_peak():
    content = press_file(
        400
    ) + "\r\n\r\nErfassung\t\tZeit:\t16,2\ts\r\nWeg\tPrüfkraft\r\nmm\tkN\r\n-1,06\t-401,25\r\n".encode("latin-1")
    assert read_machine_export(content).load_kn == Decimal("401.25")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "gb18030", "utf-16"])
@pytest.mark.parametrize("separator", [",", ";", "\t"])
def test_a_chinese_export_is_read_however_it_was_saved(encoding, separator):
    test = read_machine_export(CHINESE.replace(",", separator).encode(encoding))
    assert (test.load_kn, test.cube_area_mm2(), test.tested_on) == (
        Decimal("402.75"),
        Decimal("9949.5"),
        date(2026, 3, 19),
    )


@pytest.mark.parametrize(
    "text",
    [
        "Time (s),Load (N)\n0,12\n1,402750\n2,390000\n",
        "Time (s),Load (k N)\n0,12\n1,402.75\n2,390\n",
        "Load rate [kN/s];Force [kN]\n600,5;1,5\n600,5;402,75\n600,5;390\n",
        "Kraft [kN]\n1,5\n402,75\n390\n",
        '"Force","Time"\n"(kN)","(s)"\n"1.5","0"\n\n"402.75","1"\n"390","2"\n',
        "试件编号,破坏荷载(kN),抗压强度(MPa)\nA-1,402.75,40.3\n",
        "Time,Load (kN)\n08:00:01,12\nPaused\n08:00:02,402.75\n08:00:03,390\n",
        CURVE + "量程,2000\n",
        CURVE + "\nArea (mm2),10000\n",
        CURVE + "No.,Area (mm2)\n1,10000\n",
    ],
)
def test_units_and_layouts(text):
    test = read_machine_export(text.encode())
    assert (test.load_kn, test.cube_area_mm2(), test.tested_on) == (Decimal("402.75"), None, None)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (press_file(400, sides=("150", "1148")), "150 × 1148 mm"),
        (press_file(400, sides=("150", "48")), "150 × 48 mm"),
        (press_file(400, sides=("10", "10")), "10 × 10 mm"),
        (press_file(400) + b"\r\n\r\n" + press_file(500), "one specimen"),
        (f"Width (mm),100\n\n{CURVE}".encode(), "only one side"),
        (f"Width (in),4\n\n{CURVE}".encode(), "must be in mm"),
        (b"Time,Load\n0,400\n", "with its unit"),
        (b"Time,Load (lbf)\n0,400\n", "with its unit"),
        (b"Time,Load (kN)\n0,4O0\n", "line 2: “4O0”"),
        (b"Time,Load (kN)\n0,400,5\n", "line 2 has more cells"),
        (b"Time\tLoad (N)\n0.5\t402,750\n", "thousands"),
        (b"Load 1 (kN),Load 2 (kN)\n1,2\n", "several load columns"),
        (b"", "no load curve"),
        (b"Time,Load (kN)\n0,13", "no load curve"),
        (b"Load (kN)\n1\n4O0\n300\n290\n", "line 3"),
        (CURVE.replace("kN", "0.1kN").encode(), "with its unit"),
        (CURVE.replace("kN", "x10 kN").encode(), "with its unit"),
        ("试件编号,破坏荷载(kN)\n1,250.5\n2,262\n3,410.2\n".encode(), "one specimen"),
        (f"{CURVE}0,5\n1,500\n2,510\n".encode(), "one specimen"),
        (f"Machine,Max load (kN)\nYAW,2000\n{CURVE}".encode(), "line 1 states 2000 kN"),
        (f"{CURVE}4,-9999\n".encode(), "9999 kN is a lone spike"),
        (b"0" * (MOST_BYTES + 1), "5 MB"),
        (b"0\n" * 100_001, "100000 lines"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_cannot_be_trusted_is_refused_with_its_cause(content, message):
    with pytest.raises(InvalidInput, match=message):
        read_machine_export(content).cube_area_mm2()
