import pytest

from acceptance.examples import example_lot
from inspection.common.errors import Conflict
from inspection.signatures.services import sign_offs_on
from tests.documents import MASONRY, RURAL
from tests.inspection.conftest import result_of


@pytest.fixture
def house(site):
    return site.lot(RURAL, without=["specimens"])


@pytest.fixture
def cubes(site, house):
    """Cast 59 days ago, so due tomorrow."""
    (cast,) = site.cast_samples(house, days_ago=59)
    site.accept(house, "accept-provisionally")
    return cast


@pytest.mark.parametrize(
    "samples",
    [None, {"days_ago": 60}, {"steps": ["sent"]}],
    ids=["never cast", "due today", "not witnessed"],
)
def test_only_specimens_that_are_coming_and_not_yet_due_may_be_missing(site, house, samples):
    if samples:
        site.cast_samples(house, **samples)
    with pytest.raises(Conflict, match="not yet due"):
        site.sign(house, "submit")


def test_nothing_else_may_be_missing(site):
    site.cast_samples(house := site.lot(RURAL, without=["specimens", "curing"]))
    with pytest.raises(Conflict, match="Curing"):
        site.sign(house, "submit")


def test_specimens_that_fall_due_after_submission_stop_it(site, house, days_pass):
    site.cast_samples(house, days_ago=59)
    site.sign(house, "submit")
    days_pass(1)
    with pytest.raises(Conflict, match="due"):
        site.sign(house, "accept-provisionally")


@pytest.mark.parametrize(
    ("values", "state", "deed"),
    [
        ([60, 61, 62], "accepted", "confirm-provisional"),
        ([49, 49, 49], "suspended", "suspend"),
        ([40, 60, 80], "suspended", "suspend"),
    ],
    ids=["good", "weak", "void"],
)
def test_the_specimens_confirm_or_suspend_it(site, house, cubes, days_pass, values, state, deed):
    days_pass(1)
    site.record(house, result_of(cubes, values), by="laboratory")
    assert (house.state, sign_offs_on(house).last().deed) == (state, deed)
    assert sign_offs_on(house, "accept-provisionally").get().content["result"]["verdict"] == "incomplete"


def test_losing_them_suspends_it(site, house, cubes):
    site.hand_over([cubes], "written_off", note="dropped")
    house.refresh_from_db()
    assert house.state == "suspended"


def test_another_group_does_not_confirm_it_while_the_registered_one_is_held_back(site, house, cubes, days_pass):
    days_pass(1)
    site.record(house, next(r for r in example_lot(RURAL)["records"] if r["kind"] == "specimens"))
    assert (house.verdict, house.state) == ("pass", "provisional")


def test_a_batchs_60_day_and_same_condition_groups_may_be_awaited_but_all_must_be_cast(site):
    batch, example = site.batch(MASONRY, tested=False), example_lot(MASONRY)["batches"][0]
    site.test_batch(batch, {**example, "groups": [g for g in example["groups"] if g["stage"] == "incoming"]})
    site.sign(batch, "release")
    lot = site.lot(MASONRY, batch=batch)
    site.cast_samples(batch, "final")
    site.cast_samples(batch, "same_condition", groups=2)
    with pytest.raises(Conflict, match="registered"):
        site.sign(lot, "submit")
    site.cast_samples(batch, "same_condition", groups=1)
    site.accept(lot, "accept-provisionally")
    assert lot.state == "provisional"
