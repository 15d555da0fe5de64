import pytest

from inspection.common.errors import Forbidden, Refusal
from inspection.workflow.readiness import obstacles
from inspection.workflow.temperatures import record_temperatures
from tests.documents import MASONRY
from tests.inspection.conftest import result_of


@pytest.fixture
def lot(site):
    return site.lot(MASONRY)


@pytest.fixture
def cubes(site, lot):
    """Sixty days old, so mature at a daily mean of 20 ℃."""
    (cast,) = site.cast_samples(lot.batches.get(), "same_condition", days_ago=60, groups=1, properties=["cube"])
    return cast


def report(site, cubes, strength, **more):
    site.record(cubes.batch, result_of(cubes, [strength] * 3, **more), by="laboratory")


def counts(site, cubes, mean, by="contractor"):
    record_temperatures(site.users[by], project=site.project, day=cubes.cast_on, means_c=[mean] * 60)
    cubes.batch.refresh_from_db()
    return cubes.batch.result["groups"][-1]["counts"]


def test_a_result_waits_for_its_temperatures_and_follows_their_correction(site, lot, cubes):
    report(site, cubes, 70)
    lot.refresh_from_db()
    assert obstacles(lot) == [f"Record the daily temperatures that show the maturity of {cubes}."]
    assert counts(site, cubes, 20)
    lot.refresh_from_db()
    assert obstacles(lot) == []
    with pytest.raises(Forbidden):
        counts(site, cubes, "19.9")
    assert not counts(site, cubes, "19.9", by="supervisor")  # 1194 ℃·d


def test_a_bad_result_counts_though_no_temperature_is_entered(site, lot):
    site.accept(lot)
    (cubes,) = site.cast_samples(lot.batches.get(), "same_condition", days_ago=60, groups=1, properties=["cube"])
    report(site, cubes, 20)
    lot.refresh_from_db()
    assert (cubes.batch.hold, lot.state) == ("recalled", "suspended")


def test_specimens_that_may_be_due_cannot_be_held_back_by_entering_no_temperatures(lot, cubes):
    assert obstacles(lot) == [f"Specimens are due and have no result: {cubes}."]


def test_the_laboratory_cannot_state_the_maturity_of_registered_specimens(site, cubes):
    with pytest.raises(Refusal, match="daily temperatures"):
        report(site, cubes, 70, degree_days=1200)
