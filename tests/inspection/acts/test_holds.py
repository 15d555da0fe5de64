import pytest

from acceptance.examples import example_lot
from inspection.common.errors import Conflict, Refusal
from inspection.workflow.lots import update_lot
from inspection.workflow.readiness import obstacles
from tests.documents import JIANGSU, MASONRY, answer, readings

CONCEALED = [answer("substrate"), answer("joint_depth", value=16), answer("concrete_interfaces")]


def raised(lot):
    return [(each.item, each.members) for each in lot.nonconformances.all()]


def test_a_batch_is_released_on_its_incoming_tests_and_certificates_without_its_60_day_tests(site):
    batch, example = site.batch(MASONRY, tested=False), example_lot(MASONRY)["batches"][0]
    site.test_batch(batch, {"groups": [g for g in example["groups"] if g["stage"] == "incoming"], "checklist": []})
    with pytest.raises(Conflict, match="Certificates"):
        site.sign(batch, "release")
    site.test_batch(batch, {**example, "groups": []})
    site.sign(batch, "release")
    assert (batch.hold, batch.verdict) == ("released", "incomplete")


def test_a_release_lapses_with_the_test_that_it_rested_on(site):
    site.amend((batch := site.batch()).records.first())
    batch.refresh_from_db()
    assert batch.hold == "held"


def test_concealed_works_are_signed_member_by_member_with_photographs(site):
    lot = site.bare_lot()
    site.enter("contractor", lot, [{**each, "element": wall} for each in CONCEALED for wall in ("W1", "W2")])
    site.upload(lot, element="W1")
    site.upload(lot, element="W3")
    for members, lacking in ((["W1", "W2"], "no photograph of W2"), (["W1", "W3"], "Substrate")):
        with pytest.raises(Conflict, match=lacking):
            site.sign(lot, "release-concealed", members=members)
    signed = site.sign(lot, "release-concealed", members=["W1"])
    assert [paper["element"] for paper in signed.content["papers"]] == ["W1"]

    site.record(lot, readings("W1", 16))
    assert raised(lot) == []
    kept = [site.record(lot, readings(wall, 16)) for wall in ("W2", "W4")]
    assert (raised(lot), all(record.is_current for record in kept)) == ([("hold.concealed", ["W2", "W4"])], True)


def test_signing_a_hold_afterwards_does_not_close_what_went_past_it(site):
    batch = site.batch(released=False)
    lot = site.lot(batch=batch)
    site.sign(batch, "release")
    lot.refresh_from_db()
    assert (lot.verdict, obstacles(lot)) == ("pass", ["A non-conformance is open: L1-NC1."])
    site.upload(opened := lot.nonconformances.get(item="hold.batch"), by="laboratory")
    site.sign(opened, "certify", "report 1")
    site.sign(opened, "close-certified")
    site.accept(lot)
    assert lot.way_out == 2


@pytest.mark.parametrize(("released_first", "expected"), [(True, []), (False, ["hold.batch"])])
def test_naming_the_batch_only_after_the_work_is_no_way_round(cast, site, released_first, expected):
    batch = site.batch(released=released_first)
    lot = update_lot(cast.contractor, site.bare_lot(batch=batch), batches=[])
    site.reinspect(lot)
    if not released_first:
        site.sign(batch, "release")
    assert [item for item, _members in raised(update_lot(cast.contractor, lot, batches=[batch]))] == expected


def test_bars_added_to_the_design_must_be_seen_before_they_are_covered(cast, site):
    lot = site.lot(JIANGSU, tested=False)
    design = {**lot.design, "reinforced": True, "cover_mm": 15}
    with pytest.raises(Refusal, match="35 mm"):
        update_lot(cast.designer, lot, design=design)
    assert update_lot(cast.designer, lot, design={**design, "thickness_mm": 35}).cleared == []
