from datetime import date

import pytest
from django.utils import timezone

from acceptance.errors import InvalidInput
from inspection.acts.inbox import inbox
from inspection.common.errors import Conflict
from inspection.programmes.buildings import create_member
from inspection.workflow.roll_up import roll_up, years_after
from tests.documents import JIANGSU

CHECKS = {"documents": True, "safety_tests": True, "appearance": True}


@pytest.fixture
def building(site, lot):
    site.accept(lot)
    site.sign(lot.building, "accept-work-item", rulebook=JIANGSU)
    return lot.building


def levels(building):
    standing = roll_up(building)
    return [bool(each) for each in (standing.work_items[0].sign_off, standing.division, standing.building)]


@pytest.mark.parametrize("check", CHECKS)
def test_a_division_needs_its_records_safety_tests_and_appearance(site, building, check):
    with pytest.raises(InvalidInput, match=check):
        site.sign(building, "accept-division", **{**CHECKS, check: False})


def test_a_member_in_no_lot_holds_back_the_division_and_undoes_it(cast, site, building):
    site.sign(building, "accept-division", **CHECKS)
    create_member(cast.designer, building=building, code="W9", floor=1, area_m2=9, faces=1)
    assert levels(building) == [True, False, False]
    with pytest.raises(Conflict, match="W9"):
        site.sign(building, "accept-division", **CHECKS)


def test_a_suspension_undoes_every_level_and_accepting_the_lot_again_does_not_revive_them(site, lot, building):
    site.sign(building, "accept-division", **CHECKS)
    site.sign(building, "accept-building")
    assert levels(building) == [True] * 3
    opened = site.fail(lot)
    assert levels(building) == [False] * 3
    site.sign(opened, "rework", "redo it", members=["W1"])
    site.reinspect(lot)
    site.sign(opened, "close-reworked")
    site.accept(lot)
    assert levels(building) == [False] * 3


def test_finished_work_comes_back_to_the_inbox_before_ten_years_are_up(cast, site, building, days_pass):
    def due():
        return [
            (task.due_on, task.is_overdue)
            for tray in inbox(cast.owner)
            if tray.name == "inspections"
            for task in tray.tasks
        ]

    today = timezone.localdate()
    days_pass((years_after(today, 10) - today).days - 91)
    assert due() == []
    days_pass(1)
    assert due() == [(years_after(today, 10), False)]
    days_pass(91)
    assert due() == [(years_after(today, 10), True)]
    site.sign(building, "inspect", "sound", years=5)
    assert (due(), building.inspect_by.year) == ([], timezone.localdate().year + 5)


def test_ten_years_from_a_leap_day_is_never_late():
    assert years_after(date(2028, 2, 29), 10) == date(2038, 2, 28)
