"""What makes a large register quick: pieces, bulk rows, and a reading that is kept until it is confirmed."""

import os
from datetime import date
from decimal import Decimal

import pytest

from inspection.common.errors import Conflict
from inspection.houses import adding
from inspection.houses.models import House
from inspection.houses.register import create_house
from inspection.imports import readings, services, set_up
from inspection.ledger.verification import alterations, every_subject
from tests.spreadsheets import as_csv

HEADINGS = ["房屋编号", "户主姓名", "建筑面积", "经度", "纬度", "拨付日期", "备注"]


def register(numbers, area="60.25"):
    rows = [[f"A{n}", f"户主{n}", area, "0.0000001", "-36.5", "2026-05-04", "甲\t\\N\n乙"] for n in numbers]
    return [HEADINGS, *rows]


@pytest.fixture(autouse=True)
def small_pieces(monkeypatch, tmp_path):
    monkeypatch.setattr(readings, "_folder", lambda: tmp_path / "readings")
    monkeypatch.setattr(readings, "_ROWS_IN_A_PIECE", 2)
    monkeypatch.setattr(set_up, "MOST_LOOKED_UP", 2)
    monkeypatch.setattr(adding, "_AT_A_TIME", 2)


def test_new_and_changed_houses_are_stored_and_sealed_across_pieces(site):
    site.confirm(site.send(as_csv(register([1, 3, 5], area="50"))))
    counts = site.confirm(site.send(as_csv(register(range(7))))).report["counts"]
    assert (counts["new"], counts["changed"], counts["errors"]) == (4, 3, 0)
    assert {house.code: (house.building.name, house.entries) for house in House.objects.all()} == {
        f"A{n}": (
            f"户主{n}",
            {
                "householder": f"户主{n}",
                "area_m2": Decimal("60.25"),
                "longitude": Decimal("0.0000001"),
                "latitude": Decimal("-36.5"),
                "paid": True,
                "paid_on": date(2026, 5, 4),
                "note": "甲\t\\N\n乙",
            },
        )
        for n in range(7)
    }
    assert [fault for subject in every_subject() for fault in alterations(*subject)] == []


def test_an_error_in_a_later_piece_shows_its_own_cell(site):
    rows = register(range(7))
    rows[6][2] = "6O"
    assert [(error["cell"], error["value"]) for error in site.send(rows).report["errors"]] == [("C7", "6O")]


def test_a_file_is_read_once_and_its_reading_is_then_removed(site, monkeypatch, tmp_path):
    upload = site.send(register(range(5)))
    monkeypatch.setattr(services, "read_file", None)
    assert site.confirm(upload).report["counts"]["new"] == 5
    assert list((tmp_path / "readings").iterdir()) == []


@pytest.mark.parametrize("share_left", [0, 0.9, None])
def test_a_reading_that_is_cut_short_or_gone_is_made_again(site, tmp_path, share_left):
    upload = site.send(register(range(5)))
    (kept,) = (tmp_path / "readings").iterdir()
    kept.unlink() if share_left is None else os.truncate(kept, int(kept.stat().st_size * share_left))
    site.confirm(upload)
    assert House.objects.count() == 5


def test_a_kept_reading_is_still_checked_against_what_is_stored(site):
    upload = site.send(register(range(5)))
    create_house(site.cast.owner, project=site.project, code="A4")
    with pytest.raises(Conflict, match="changed since the preview"):
        site.confirm(upload)
    assert House.objects.count() == 1


def test_a_reading_is_not_kept_for_long(site, tmp_path):
    old, new = site.send(register([1])), site.send(register([2]))
    os.utime(tmp_path / "readings" / old.id.hex, (0, 0))
    readings.clear_old()
    assert [path.name for path in (tmp_path / "readings").iterdir()] == [new.id.hex]
