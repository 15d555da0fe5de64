"""The kept figures, against a rebuild and against stages that are worked out here from the lots."""

import threading
from io import StringIO

import pytest
from django.core.management import call_command
from django.db import connection, transaction

from inspection.dashboard.board import board_of
from inspection.houses.figures import keeping, storing
from inspection.houses.figures.keeping import bring_up_to_date, catch_up, keep_up
from inspection.houses.figures.models import CubeGroup, Share, Stale, Standing, Tally
from inspection.houses.register import delete_house, update_house
from inspection.ledger import services as ledger
from inspection.ledger.models import Action, Chain
from inspection.programmes.buildings import create_member, delete_part, update_building
from inspection.registers.base import Selection
from inspection.registers.houses import HOUSES
from inspection.registers.scope import Scope
from inspection.workflow.batches import update_batch
from inspection.workflow.lots import delete_lot
from tests.documents import RURAL, readings
from tests.inspection.conftest import downloaded
from tests.inspection.workflow.test_races import at_once

RECALL = {"kind": "checklist", "item": "test_report", "ok": False}


def kept():
    # A tally that has been emptied may stay.
    tables = (Standing.objects, Share.objects, CubeGroup.objects, Tally.objects.exclude(headline={}, details={}))
    return [list(rows.order_by("pk").values()) for rows in tables]


def stages():
    """As they are kept after catching up, which must be what starting from nothing gives."""
    assert catch_up()
    before = kept()
    Standing.objects.all().delete()
    call_command("rebuild_figures", stdout=StringIO())
    assert before == kept()
    return dict(Standing.objects.values_list("code", "stage"))


def board(site, **within):
    return board_of(Scope(site.cast.owner, {"programme": site.project.programme_id, **within}))


def test_they_follow_a_house_through_acceptance_suspension_and_rework(cast, site):
    house = site.house(county="X", subsidy_yuan="100.25")
    assert stages() == {"H1": "not_started"}
    lot = site.built(house)
    site.sign(lot, "submit")
    assert stages() == {"H1": "submitted"}
    site.sign(lot, "accept")
    assert (stages(), str(board(site).totals.payable_yuan)) == ({"H1": "accepted"}, "100.25")
    wall = create_member(cast.designer, building=house.building, code="W9", floor=1, area_m2=5, faces=1)
    assert stages() == {"H1": "under_way"}
    delete_part(cast.designer, wall)
    assert stages() == {"H1": "accepted"}
    trouble = site.fail(lot, readings("W1", 5))
    assert (stages(), board(site).totals.payable_yuan) == ({"H1": "failing"}, 0)
    site.sign(trouble, "rework", "Strip it", members=lot.member_codes())
    assert (stages(), board(site).open_nonconformances.count) == ({"H1": "failing"}, 1)


def test_they_follow_moves_renames_and_deletions(cast, site):
    first, second = (site.house(code, county="X", township="A", contractor="C") for code in ("H1", "H2"))
    assert stages() == {"H1": "not_started", "H2": "not_started"}
    update_house(cast.owner, first, county="Y", contractor="D")
    update_building(cast.owner, first.building, code="H3")
    delete_lot(cast.designer, second.building.lots.get())
    assert stages() == {"H3": "not_started", "H2": "registered"}
    assert [(place.name, place.houses.count) for place in board(site, contractor="D").places] == [("Y", 1)]
    delete_house(cast.owner, second)
    site.confirm(site.send([["code", "county"], ["H3", "Z"], ["H4", "Z"]]))
    assert stages().keys() == {"H3", "H4"}
    assert [(place.name, place.houses.count) for place in board(site).places] == [("Z", 2)]


def test_they_follow_a_batch_into_the_houses_of_another_project(cast, site, other_site):
    batch = other_site.batch(RURAL, "Theirs")
    site.accept(site.built(site.house(county="X"), batch))
    assert stages() == {"H1": "accepted"}
    update_batch(cast.supervisor, batch, maker="甲|乙")
    stages()
    for within in ({}, {"county": "X"}, {"village": "—"}):
        shown = board(site, **within)
        assert [(rate.name, rate.decided.count) for rate in shown.by_supplier] == [("甲|乙", 1)]
        assert {(c.supplier, g.code) for c in shown.strengths for g in c.groups} >= {("甲|乙", "H1")}
    other_site.record(batch, RECALL)
    assert (stages(), board(site).totals.recalled.count) == ({"H1": "failing"}, 1)


def test_a_batch_s_specimens_and_cubes_count_where_it_was_used(site):
    lot = site.lot()
    cast = site.cast_samples(lot.batches.get(), "incoming", days_ago=70, steps=())
    for within, expected in (({}, len(cast)), ({"building": lot.building_id}, len(cast)), ({"county": "X"}, 0)):
        shown = board(site, **within)
        assert (shown.awaited_specimens.count, shown.overdue_specimens.count) == (expected, expected)
        assert any(g.subject_type == "batch" for c in shown.strengths for g in c.groups) == bool(expected)


def test_while_they_lag_no_house_is_listed_as_accepted_on_them(site, web, api, monkeypatch):
    lots = [site.built(site.house(code)) for code in ("H1", "H2")]
    for lot in lots:
        site.accept(lot)
    bring_up_to_date()
    site.record(lots[0], readings("W1", 5))
    site.house("H3")
    monkeypatch.setattr(keeping, "AT_A_TIME", 1)
    browser, dashboard = web("owner"), f"/programmes/{site.project.programme_id}/dashboard/"

    def listed(query):
        on_the_page = [house.code for house in browser.get(f"/registers/houses/?{query}").context["page"]]
        exported = downloaded(browser.get(f"/registers/houses.csv?{query}")).decode().splitlines()[1:]
        assert on_the_page == [
            house["code"] for house in api("owner").get(f"/api/v1/houses/?{query}").json()["results"]
        ]
        assert on_the_page == [line.split(",")[0] for line in exported]
        return on_the_page

    queries = ("payment=payable", "stage=accepted", "stage=failing", "q=h3")
    assert list(map(listed, queries)) == [["H2"], ["H2"], ["H1"], ["H3"]]
    assert Standing.objects.get(code="H1").stage == "accepted"
    for url in (dashboard, "/registers/summary/"):
        assert "being brought up to date" in browser.get(url).text
    assert browser.get("/registers/summary.csv").status_code in (400, 409)
    while keep_up():
        pass
    assert list(map(listed, queries)) == [["H2"], ["H2"], ["H1"], ["H3"]]
    page = browser.get(dashboard)
    assert (page.context["board"].totals.payable.count, "being brought up to date" in page.text) == (1, False)


def test_a_fault_in_the_figures_leaves_the_register_right(cast, site, monkeypatch):
    site.house()
    monkeypatch.setattr(storing, "Working", None)
    assert [house.stage for house in Selection(cast.owner, HOUSES, {}).rows()] == ["not_started"]


def test_they_are_not_kept_inside_a_caller_s_transaction(site):
    site.house()
    with transaction.atomic():
        assert not catch_up()
    assert catch_up()


def test_news_that_changes_no_figure_writes_none(site, django_assert_max_num_queries, django_assert_num_queries):
    lot = site.built(site.house())
    bring_up_to_date()
    site.record(lot, {"kind": "curing", "days": 9})
    with django_assert_max_num_queries(30) as queries:
        assert catch_up()
    writes = [query["sql"] for query in queries if query["sql"].startswith(("INSERT", "UPDATE", "DELETE"))]
    assert [sql.split()[1] for sql in writes] == ['"ledger_chain"']
    with django_assert_num_queries(2):
        assert catch_up()


def test_a_deed_done_while_they_are_worked_out_is_not_missed(cast, site, monkeypatch):
    house = site.house(county="X")

    def refresh_and_then_move(subjects):
        storing.refresh(subjects)
        update_house(cast.owner, house, county="Y")

    with monkeypatch.context() as patched:
        patched.setattr(keeping, "refresh", refresh_and_then_move)
        catch_up()
    assert [place.name for place in board(site).places] == ["Y"]


@pytest.mark.parametrize(
    ("text", "codes"),
    [
        ("王建", ["a-01", "A-02"]),
        ("王建国", ["A-02"]),
        ("建", ["a-01", "A-02", "B%3"]),
        ("A-0", ["a-01", "A-02"]),
        ("河村", ["B%3"]),
        ("%", ["B%3"]),
        ("_", []),
        ("国王", []),
        ("Éva ß", ["C4"]),
        ("13800000000", ["B%3"]),
        ("1380000", []),
    ],
)
def test_a_search_finds_any_part_of_a_code_a_name_or_a_village(cast, site, text, codes):
    rows = [["code", "householder", "village", "phone"], ["a-01", "王建", "一村", ""], ["A-02", "王建国", "二村", ""]]
    site.confirm(site.send([*rows, ["B%3", "李建", "大河村", "13800000000"], ["C4", "Éva ß", "三村", ""]]))
    selection = Selection(cast.owner, HOUSES, {"q": text})
    assert {house.code for house in selection.listing()[:9]} == {house.code for house in selection.rows()} == set(codes)


def test_each_page_has_its_own_houses_in_order(cast, site):
    site.confirm(site.send([["code", "county"], *([f"H{n}", "XY"[n % 2]] for n in range(7))]))
    listing = Selection(cast.owner, HOUSES, {}).listing()
    pages = [[house.code for house in listing[start : start + 2]] for start in range(0, 8, 2)]
    assert pages == [["H0", "H2"], ["H4", "H6"], ["H1", "H3"], ["H5"]]


def test_many_houses_are_mapped_by_their_places(site, web, monkeypatch):
    monkeypatch.setattr("inspection.web.house_map._MOST_AMONG_PLACES", 2)
    for number, (county, latitude) in enumerate([("X", 36), ("X", 37), ("Y", 38)]):
        site.house(f"H{number}", bare=True, county=county, latitude=latitude, longitude=106)
    page = web("owner").get(f"/programmes/{site.project.programme_id}/dashboard/")
    assert [place.centre for place in page.context["board"].places] == [(36.5, 106), (38, 106)]
    assert (page.text.count('class="place"'), page.text.count('class="house ')) == (2, 0)


@pytest.mark.django_db(transaction=True)
def test_writers_and_keepers_at_once_leave_them_right(cast, site):
    batch = site.batch(RURAL, "RB")
    lots = [site.built(site.house(f"H{n}", county="X"), batch) for n in range(2)]
    spare = site.house("H2", county="X")
    site.accept(lots[0])

    def keep():
        for _time in range(8):
            catch_up()

    at_once(
        lambda: site.record(batch, RECALL),
        lambda: [site.record(lots[1], {"kind": "curing", "days": days}) for days in (8, 9, 10)],
        lambda: [update_house(cast.owner, spare, county=county) for county in "ABY"],
        keep,
        keep,
    )
    assert stages() == {"H0": "failing", "H1": "failing", "H2": "not_started"}
    assert [(place.name, place.recalled.count) for place in board(site).places] == [("X", 2), ("Y", 0)]


@pytest.mark.django_db(transaction=True)
def test_a_page_does_not_wait_for_a_writer(cast, site, monkeypatch):
    house = site.house()
    monkeypatch.setattr(keeping, "_PAGE_WAITS_MS", 10)
    is_writing, has_read = threading.Event(), threading.Event()

    def write():
        with transaction.atomic():
            ledger.write(cast.owner, Action.REVEALED, house.building)
            is_writing.set()
            return has_read.wait(20)

    def read():
        is_writing.wait(20)
        is_up_to_date = catch_up()
        has_read.set()
        return is_up_to_date

    # SQLite has one lock for all writing, so there the page does without the figures.
    assert at_once(write, read) == [True, connection.vendor == "postgresql"]
    assert Chain.objects.get(pk=house.pk).has_news
    bring_up_to_date()
    assert not Chain.objects.filter(has_news=True).exists() and not Stale.objects.exists()


@pytest.mark.parametrize("register", ["thickness", "members"])
def test_a_register_too_long_to_sort_is_narrowed_or_exported(site, web, monkeypatch, register):
    monkeypatch.setattr("inspection.registers.base.MOST_SORTED", 1)
    for code in ("H1", "H2"):
        site.record(site.house(code, county=code).building.lots.get(), readings("W1", 15))
    browser, each = web("owner"), {"thickness": 1, "members": 4}[register]
    assert "too many to show" in browser.get(f"/registers/{register}/").text
    for query in ("county=H1", "q=h2"):
        assert browser.get(f"/registers/{register}/?{query}").context["page"].paginator.count == each
    assert len(downloaded(browser.get(f"/registers/{register}.csv")).splitlines()) == 1 + 2 * each
