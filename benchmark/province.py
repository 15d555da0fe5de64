"""A made-up province: where each house is, who lives in it, and what is measured on it."""

from datetime import date, timedelta
from decimal import Decimal
from random import Random
from typing import Any

from acceptance.examples import example_lot
from inspection.lots.models import Plan
from inspection.operations.rehearsal import as_planned
from sheets.register import check_digit

RULEBOOK = "db64-2020/rural"
IN_A_VILLAGE, IN_A_TOWNSHIP, IN_A_COUNTY = 50, 500, 5_000
# A batch of 100 t is enough for so many.
IN_A_BATCH = 50
SURNAMES, GIVEN_NAMES = "王李张刘陈杨黄赵吴周徐孙马朱胡郭何高林罗", "建国志明永文德海金玉秀兰英华成林平生春福学忠义小云"
_EXTRA_TAPPINGS = 4

Document = dict[str, Any]


def code_of(number: int) -> str:
    return f"H{number:06}"


def batch_code_of(number: int) -> str:
    return f"B{number // IN_A_BATCH:05}"


def county_of(number: int) -> str:
    return f"第{number // IN_A_COUNTY + 1:02}县"


def register_entries(number: int) -> Document:
    dice = Random(number)
    county, township, village = (number // size + 1 for size in (IN_A_COUNTY, IN_A_TOWNSHIP, IN_A_VILLAGE))
    # No county has the code 999999.
    digits = f"999999{date(1940, 1, 1) + timedelta(days=number // 1000 * 97):%Y%m%d}{number % 1000:03}"

    def degrees(origin: float, across: int, within: int) -> Decimal:
        return round(Decimal(origin + across * 0.5 + within * 0.05 + dice.random() * 0.01), 7)

    return {
        "county": county_of(number),
        "township": f"第{township:03}乡",
        "village": f"第{village:04}村",
        "householder": dice.choice(SURNAMES) + "".join(dice.choices(GIVEN_NAMES, k=dice.choice((1, 2, 2)))),
        "id_number": digits + check_digit(digits),
        "phone": f"100{number:08}",
        "danger_grade": dice.choice("CCD"),
        "structure": "砖木",
        "intensity": 8,
        "area_m2": Decimal(dice.randrange(450, 1200)) / 10,
        "method": "高延性混凝土条带",
        "contractor": f"施工{county:02}-{township % 3 + 1}队",
        "latitude": degrees(35.5, county % 5, township % 10),
        "longitude": degrees(105, county // 5, village % 10),
        "started_on": date(2026, 1, 1) + timedelta(days=dice.randrange(120)),
        "subsidy_yuan": Decimal(15_000),
    }


def house_document(dice: Random) -> Document:
    """The rulebook's example with readings of its own, and a seismic check on each wall for a re-check to work out."""
    lot = example_lot(RULEBOOK)
    inputs = {"original_kn": 80, "length_mm": 3000, "overlay_mm": [15], "ft_mpa": 3.8}
    for wall in lot["elements"]:
        wall["checks"] = [{"method": "db64-2020/seismic", "demand": 140, "inputs": inputs}]
    for record in lot["records"]:
        if record["kind"] == "thickness":
            record["values_mm"] = [15 + dice.randrange(9) / 2 for _value in record["values_mm"]]
        elif record["kind"] == "specimens":
            record["values"] = [round(value + dice.randrange(40) / 10, 1) for value in record["values"]]
    return lot


def readings(records: list[Document], plan: Plan, dice: Random) -> list[Document]:
    """What is recorded once the concealed works are accepted: at the plan's places, and a little more."""
    further = [
        {"kind": "hollow", "element": f"W{number % 4 + 1}", "tested_m2": 1, "hollow_m2": dice.randrange(10) / 100}
        for number in range(_EXTRA_TAPPINGS)
    ]
    return as_planned(records, plan) + further


def thin_core() -> Document:
    return {"kind": "thickness", "element": "W2", "values_mm": [11]}
