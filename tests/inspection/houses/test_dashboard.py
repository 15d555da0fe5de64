"""The dashboard against a plain recount of what was done, kept here with no help from the product."""

import re
from collections import Counter
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from html import unescape

import pytest
from django.db import transaction
from django.utils import timezone
from hypothesis import HealthCheck, example, given, settings
from hypothesis import strategies as st

from inspection.dashboard.board import board_of
from inspection.houses.figures.keeping import bring_up_to_date
from inspection.houses.targets import add_target
from inspection.registers.base import Selection
from inspection.registers.catalogue import REGISTERS
from inspection.registers.scope import Scope
from inspection.workflow.batches import update_batch
from inspection.workflow.lots import update_lot
from tests.documents import RURAL, readings

# Each with the stage that it leaves a house in.
STORIES = {
    "bare": "registered",
    "planned": "not_started",
    "awaits its cubes": "under_way",
    "passes": "under_way",
    "submitted": "submitted",
    "accepted": "accepted",
    "thin": "failing",
    "accepted, then thin": "failing",
}


@dataclass(frozen=True)
class Tale:
    story: str
    township: str = "A"
    contractor: str = "C1"
    maker: str = "M1"
    paid: bool = False
    subsidy: int | None = 100

    @property
    def uses_a_batch(self):
        return self.story != "bare"


TALES = st.builds(
    Tale,
    st.sampled_from(list(STORIES)),
    st.sampled_from(["A", "B", ""]),
    st.sampled_from(["C1", ""]),
    st.sampled_from(["M1", "M2"]),
    st.booleans(),
    st.sampled_from([None, 100, 250]),
)


def tell(site, code, tale, batch):
    fields = {"township": tale.township, "contractor": tale.contractor, "paid": tale.paid, "subsidy_yuan": tale.subsidy}
    house = site.house(code, bare=not tale.uses_a_batch, county="X", **fields)
    if tale.story == "planned":
        update_lot(site.cast.designer, house.building.lots.get(), batches=[batch])
    elif tale.story == "awaits its cubes":
        site.cast_samples(site.built(house, batch, without=["specimens"]), days_ago=70 if tale.paid else 5, steps=())
    elif tale.uses_a_batch:
        lot = site.built(house, batch)
        if tale.story == "submitted":
            site.sign(lot, "submit")
        if tale.story.startswith("accepted"):
            site.accept(lot)
        if tale.story.endswith("thin"):
            site.record(lot, readings("W1", 5))


def recount(tales, recalled):
    hit = [tale for tale in tales if tale.uses_a_batch and tale.maker == recalled]
    stages = ["failing" if tale in hit else STORIES[tale.story] for tale in tales]
    payable = [tale for tale, stage in zip(tales, stages, strict=True) if stage == "accepted" and not tale.paid]
    thin = [tale for tale in tales if tale.story.endswith("thin")]
    failed = [tale for tale in tales if tale in thin or tale in hit]
    measured = [tale for tale in tales if tale.story not in ("bare", "planned")]
    decided = [tale for tale in tales if tale in failed or (tale in measured and tale.story != "awaits its cubes")]
    waiting = [tale for tale in tales if tale.story == "awaits its cubes"]

    def rates(name):
        counts = [Counter(getattr(tale, name) or "—" for tale in each) for each in (decided, failed)]
        return {key: (counts[0][key], counts[1][key]) for key in counts[0]}

    return {
        "stages": Counter(stages),
        "places": Counter(tale.township or "—" for tale in tales),
        "recalled": len(hit),
        "payable": (len(payable), sum(tale.subsidy or 0 for tale in payable)),
        "paid": (sum(tale.paid for tale in tales), sum(tale.subsidy or 0 for tale in tales if tale.paid)),
        "paid_early": sum(tale.paid and stage != "accepted" for tale, stage in zip(tales, stages, strict=True)),
        "accepted by now": stages.count("accepted"),
        "first_time": (len(decided), len(failed)),
        "contractors": rates("contractor"),
        "suppliers": rates("maker"),
        "thickness": (len(measured), len(thin)),
        "nonconformances": len(thin) + len(hit),
        "specimens": (len(waiting), sum(tale.paid for tale in waiting)),
    }


def read_off(board):
    def rates(listed):
        return {rate.name: (rate.decided.count, rate.failed.count) for rate in listed}

    totals, items = board.totals, {r.decided.filters["item"]: (r.decided.count, r.failed.count) for r in board.by_item}
    return {
        "stages": +Counter({stage: figure.count for stage, figure in totals.stages.items()}),
        "places": Counter({place.name: place.houses.count for place in board.places}),
        "recalled": totals.recalled.count,
        "payable": (totals.payable.count, totals.payable_yuan),
        "paid": (totals.paid.count, totals.paid_yuan),
        "paid_early": totals.paid_early.count,
        "accepted by now": board.progress[-1].accepted.count,
        "first_time": (board.first_time.decided.count, board.first_time.failed.count),
        "contractors": rates(board.by_contractor),
        "suppliers": rates(board.by_supplier),
        "thickness": items.get("thickness", (0, 0)),
        "nonconformances": board.open_nonconformances.count,
        "specimens": (board.awaited_specimens.count, board.overdue_specimens.count),
    }


def figures_in(value):
    if isinstance(value, dict):
        if "register" in value:
            yield value
        yield from figures_in(list(value.values()))
    elif isinstance(value, list):
        for each in value:
            yield from figures_in(each)


@settings(max_examples=8, suppress_health_check=list(HealthCheck))
@given(tales=st.lists(TALES, min_size=3, max_size=6), recalled=st.sampled_from([None, "M2"]))
@example(tales=[Tale(story, maker=f"M{n % 2 + 1}", paid=n % 3 == 2) for n, story in enumerate(STORIES)], recalled="M2")
@example(tales=[Tale("accepted"), Tale("accepted", "", "", paid=True), Tale("thin", "B", "")], recalled=None)
def test_every_figure_equals_a_recount_and_the_rows_that_it_links_to(cast, site, api, tales, recalled):
    with transaction.atomic():
        batches = {maker: site.batch(RURAL, maker) for maker in ("M1", "M2")}
        for maker, batch in batches.items():
            site.sign(update_batch(cast.supervisor, batch, maker=maker), "release")
        for number, tale in enumerate(tales):
            tell(site, f"H{number}", tale, batches[tale.maker])
        if recalled:
            site.record(batches[recalled], {"kind": "checklist", "item": "test_report", "ok": False})

        bring_up_to_date()
        scope = Scope(cast.owner, {"programme": site.project.programme_id, "county": "X"})
        assert read_off(board_of(scope)) == recount(tales, recalled)
        one = Scope(cast.owner, {**scope.within, "township": "A"})
        narrowed = recount([tale for tale in tales if tale.township == "A"], recalled)
        assert {**read_off(board_of(one)), "places": 0} == {**narrowed, "places": 0}
        board = api("owner").get(f"/api/v1/programmes/{site.project.programme_id}/dashboard/?county=X").json()
        for figure in figures_in(board):
            rows = Selection(cast.owner, REGISTERS[figure["register"]], figure["filters"]).rows()
            assert len(rows) == figure["count"], figure
        transaction.set_rollback(True)


def test_each_link_on_the_page_opens_as_many_rows_as_it_says(site, web, days_pass):
    for number, position in enumerate([(36, 106), (36.00001, 106.00001), (36.1, 106.1)]):
        house = site.house(f"H{number}", county="甲&乙", latitude=position[0], longitude=position[1])
    site.fail(site.built(house))
    days_pass(60)
    client = web("owner")
    page = client.get(f"/programmes/{site.project.programme_id}/dashboard/")
    assert page.context["board"].overdue_nonconformances.count == 1
    links = dict(re.findall(r'<a href="(/registers/[^"]+)">(\d+)</a>', page.text))
    links |= dict(re.findall(r'<a href="([^"]+within=[^"]+)".*?<text dy="4">(\d+)<', page.text, re.S))
    assert len(links) > 25
    assert [count for url, count in links.items() if "within=" in url] == ["2"]
    for url, count in links.items():
        assert client.get(unescape(url)).context["page"].paginator.count == int(count), url


def test_progress_and_the_monthly_summary_follow_the_calendar(cast, site, web):
    first, second, _other = (
        site.house("H1", county="X", township="A", subsidy_yuan=100, paid_on="2026-06-30", started_on="2026-04-30"),
        site.house("H2", county="X", township="A", subsidy_yuan=250, paid=True, started_on="2026-06-01"),
        site.house("H3", county="X", township="B", bare=True, subsidy_yuan=7, paid_on="2026-07-01"),
    )
    for township, due_on, houses in (("A", date(2026, 6, 30), 2), ("B", date(2026, 7, 1), 5)):
        add_target(cast.owner, project=site.project, county="X", township=township, due_on=due_on, houses=houses)
    for house in (first, second):
        site.accept(lot := site.built(house))
    # Half past midnight on 1 July in China.
    type(lot.acceptance)._base_manager.filter(id=lot.acceptance_id).update(created_at="2026-06-30T16:30:00Z")
    scope = Scope(cast.owner, {"project": site.project.id})
    months = {month.ends_on: (month.target, month.accepted.count) for month in board_of(scope).progress}
    assert (months[date(2026, 5, 31)], months[max(months)]) == ((0, 0), (7, 2))
    if timezone.localdate() < date(2026, 5, 1) + timedelta(days=1000):
        assert (months[date(2026, 6, 30)], months[date(2026, 7, 31)]) == ((2, 0), (7, 1))
    lines = web("owner").get("/registers/summary/?month=2026-06").context["page"]
    assert [(line.county, line.township, *line.figures.values()) for line in lines] == [
        ("X", "A", 2, 2, 1, 2, 0, 0, 1, 2, 100, 350),
        ("X", "B", 1, 0, 0, 0, 0, 0, 0, 0, 0, 0),
        ("Total", "", 3, 2, 1, 2, 0, 0, 1, 2, 100, 350),
    ]


def test_a_control_chart_has_its_limits_from_the_moving_range(cast, site):
    batch = update_batch(cast.owner, site.batch(tested=False), maker="Works")
    for day, mpa in ((5, 44), (1, 40), (2, 42), (3, 41), (4, 43)):
        dates = {"cast_on": f"2026-04-0{day}", "tested_on": str(date(2026, 4, day) + timedelta(days=28))}
        site.record(batch, {"kind": "specimens", "stage": "incoming", "property": "cube", "values": [mpa] * 3, **dates})
    (chart,) = board_of(Scope(cast.owner)).strengths
    assert (chart.supplier, chart.due, [group.mpa for group in chart.groups]) == ("Works", "28 d", [40, 42, 41, 43, 44])
    # The ranges are 2, 1, 2 and 1, so the limits are 42 ± 2.66 × 1.5.
    assert (chart.mean_mpa, chart.limits_mpa) == (42, (Decimal("38.0"), Decimal("46.0")))


def test_a_large_supplier_does_not_crowd_out_a_small_one(cast, site, monkeypatch):
    monkeypatch.setattr("inspection.dashboard.strengths._MOST_ON_A_CHART", 1)
    for maker in ("Small", "Large"):
        batch = update_batch(cast.owner, site.batch(code=maker, tested=False), maker=maker)
        group = {"stage": "incoming", "property": "cube", "cast_on": "2026-04-01", "tested_on": "2026-04-29"}
        site.record(batch, {"kind": "specimens", "values": [45] * 3, **group})
    assert [chart.supplier for chart in board_of(Scope(cast.owner)).strengths] == ["Large", "Small"]


@pytest.mark.parametrize("query", ["stage=done", "project=7", "within=1,2,NaN,4", "accepted_by=soon", "q=%00", "x=1"])
def test_a_bad_filter_is_named(site, web, query):
    page = web("owner").get(f"/registers/houses/?{query}")
    assert (page.status_code, f"<p>{query.partition('=')[0]} " in page.text) == (400, True)
