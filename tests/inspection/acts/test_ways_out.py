from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from acceptance.examples import example_lot
from acceptance.rulebooks import all_rulebooks
from inspection.common.errors import Conflict, Forbidden, Refusal
from inspection.evidence.selectors import current_records
from inspection.jobs.services import run_due_jobs
from inspection.ledger.verification import alterations
from inspection.programmes.projects import set_role
from inspection.signatures.services import sign_offs_on
from inspection.workflow.lots import update_lot, update_member
from inspection.workflow.nonconformances import assign, raise_nonconformance
from inspection.workflow.readiness import obstacles
from tests.documents import CONCRETE, SHEAR, pull_off, readings

THIN_BUT_ADEQUATE = readings("W1", 14)
SHORT_CURING = {"kind": "curing", "days": 3}


def certify(site, nonconformance):
    site.upload(nonconformance, by="laboratory")
    site.sign(nonconformance, "certify", "report 1")


def concede(site, nonconformance):
    site.sign(nonconformance.lot, "confirm-rechecks")
    site.sign(nonconformance, "concede")


def test_a_failure_opens_one_nonconformance_with_a_party_and_a_date(cast, site, lot):
    site.fail(lot)
    opened = site.fail(lot, readings("W2", 12))
    assert (lot.nonconformances.count(), opened.item, opened.members) == (1, "thickness", ["W1", "W2"])
    assert (opened.responsible, opened.due_on) == ("contractor", timezone.localdate() + timedelta(days=14))
    assert assign(cast.supervisor, opened, responsible="designer").responsible == "designer"
    with pytest.raises(Forbidden):
        assign(cast.contractor, opened, due_on=opened.due_on + timedelta(days=99))


@pytest.mark.parametrize("trick", ["more readings", "an approved voiding", "a thinner design"])
def test_nothing_but_a_way_out_closes_it(cast, site, lot, trick):
    site.fail(lot, readings("W1", 21 if trick != "a thinner design" else 14))
    if trick == "more readings":
        site.record(lot, readings("W2", *[16] * 10))
    elif trick == "an approved voiding":
        site.amend(lot.records.last())
    else:
        lot = update_lot(cast.designer, lot, design={**lot.design, "thickness_mm": 14})
    lot.refresh_from_db()
    assert (lot.verdict, obstacles(lot)) == ("pass", ["A non-conformance is open: L1-NC1."])


def test_a_passing_lot_with_an_inadequate_recheck_gets_one_too(site, lot):
    opened = site.fail(lot, readings("W1", 11, 16, 16, 16, 16))
    assert (lot.verdict, opened.cause, opened.members) == ("pass", "recheck", ["W1"])


@pytest.mark.parametrize("rulebook", [name for name, book in all_rulebooks().items() if not book.is_ductile])
def test_a_failed_detail_of_any_other_method_is_reworked_and_accepted(site, rulebook):
    lot = site.lot(rulebook)
    records, member = example_lot(rulebook)["records"], lot.member_codes()[0]
    detail = next(record for record in records if record["kind"] == "checklist")
    opened = site.fail(lot, {**detail, "ok": False, "element": member})
    assert lot.rechecks.filter(member__code=member).exists()
    site.sign(opened, "rework", "redo it", members=[member])
    lot.refresh_from_db()
    assert (lot.round, lot.verdict) == (2, "incomplete")
    site.inspect(lot, [r for r in records if r["kind"] != "hollow" or r["element"] == member or "wire" in rulebook])
    site.sign(opened, "close-reworked")
    site.accept(lot)
    assert (lot.state, list(alterations("lot", lot.id))) == ("accepted", [])


@pytest.mark.parametrize("rulebook", [name for name, book in all_rulebooks().items() if book.is_ductile])
def test_rework_starts_a_new_round_and_keeps_the_old(site, rulebook):
    lot = site.lot(rulebook)
    member, first_plan = lot.member_codes()[0], lot.current_plan()
    opened = site.fail(lot, readings(member, *[5] * 5))
    old = set(lot.records.values_list("id", flat=True))
    site.sign(opened, "rework", "redo it", members=[member])
    lot.refresh_from_db()
    assert (lot.round, lot.verdict, lot.current_plan(), member in lot.cleared) == (2, "incomplete", None, False)
    assert not current_records(lot).filter(kind="thickness").exists()
    assert sign_offs_on(lot, "rework").get().content["result"]["verdict"] == "fail"

    records = [r for r in example_lot(rulebook)["records"] if r["kind"] != "specimens"]
    unplanned = [
        r for r in records if r["kind"] != "hollow" or lot.book.id != "db32-2022/overlay" or r["element"] == member
    ]
    site.inspect(lot, unplanned)
    sampled = {place.element for place in lot.current_plan().places() if place.kind == "thickness"}
    assert member in sampled
    assert len(sampled) > 1
    assert lot.current_plan().seed != first_plan.seed
    site.sign(opened, "close-reworked")
    site.accept(lot)
    assert (lot.state, lot.way_out, list(alterations("lot", lot.id))) == ("accepted", None, [])
    assert old < set(lot.records.values_list("id", flat=True))


def test_rework_must_take_in_every_member_with_a_bad_reading_even_one_that_was_voided(site, lot):
    site.fail(lot, readings("W2", 12))
    site.amend(lot.records.last())
    with pytest.raises(Refusal, match="W2"):
        site.sign(site.fail(lot), "rework", "redo it", members=["W1"])


def test_rework_leaves_other_bad_news_where_it_is(site, lot):
    bond = site.fail(lot, pull_off("W2", "Z9", 0.2, 0.3, 0.2))
    site.sign(site.fail(lot), "rework", "redo it", members=["W1"])
    bond.refresh_from_db()
    assert (bond.progress, bond.lot.verdict) == ("open", "fail")


def test_rework_that_fails_again_reopens_it(site, lot):
    opened = site.fail(lot)
    site.sign(opened, "rework", "redo it", members=["W1"])
    site.reinspect(lot)
    site.record(lot, readings("W3", 9, 9, 9))
    site.record(lot, readings("W3", *[16] * 40))
    opened.refresh_from_db()
    assert (lot.verdict, opened.progress, opened.members, len(opened.findings)) == ("pass", "open", ["W3"], 2)


def test_rework_is_not_closed_on_readings_of_the_contractors_choosing(site, lot):
    opened = site.fail(lot)
    site.sign(opened, "rework", "redo it", members=["W1"])
    site.reinspect(lot, without=["thickness"])
    site.record(lot, readings("W2", *[16] * 10))
    with pytest.raises(Conflict, match="new sampling plan"):
        site.sign(opened, "close-reworked")


def test_a_concession_shows_everywhere(site, lot, web, api):
    concede(site, site.fail(lot, THIN_BUT_ADEQUATE))
    accepted = site.accept(lot)
    assert (lot.state, lot.verdict, lot.standing) == ("accepted", "fail", "Accepted (Concession)")
    rolled_up = site.sign(lot.building, "accept-work-item", rulebook=lot.rulebook)
    pages = [
        ("lot", lot.id),
        ("project", lot.project_id),
        ("building", lot.building_id),
        ("member", lot.members.first().id),
        ("batch", lot.batches.get().id),
        *(
            (name, *more)
            for each in (accepted, rolled_up)
            for name, *more in [("sign-off", each.id), ("verify", each.id, each.token)]
        ),
    ]
    client = web("owner")
    for url in ("/", *(reverse(name, args=arguments) for name, *arguments in pages)):
        assert "Concession" in client.get(url).text, url
    assert "as a concession" in client.get("/inbox/").text
    assert api("owner").get("/api/v1/lots/", {"way_out": 3}).json()["count"] == 1


def test_another_items_recheck_is_no_ground_for_a_concession(site, lot):
    concede(site, site.fail(lot, THIN_BUT_ADEQUATE))
    with pytest.raises(Conflict, match="no re-check of this item"):
        site.sign(site.fail(lot, SHORT_CURING), "concede")


@pytest.mark.parametrize("news", [THIN_BUT_ADEQUATE, readings("W2", 30)])
def test_a_way_out_does_not_answer_for_a_later_bad_reading(site, lot, news):
    concede(site, site.fail(lot, THIN_BUT_ADEQUATE))
    site.accept(lot)
    site.record(lot, readings("W3", 16))
    assert lot.state == "accepted"
    assert (site.fail(lot, news).number, lot.state) == (2, "suspended")


def test_nor_a_concession_for_heavier_loads(cast, site, lot):
    concede(site, site.fail(lot, THIN_BUT_ADEQUATE))
    site.accept(lot)
    update_member(cast.designer, lot.members.get(code="W1"), checks=[{**SHEAR, "demand": 157}])
    run_due_jobs()
    lot.refresh_from_db()
    assert (lot.state, lot.nonconformances.last().cause) == ("suspended", "recheck")


def test_a_way_out_does_not_answer_for_a_test_that_was_not_made(site):
    lot = site.lot(without=["pull_off"])
    certify(site, opened := site.fail(lot, pull_off("W1", "Z1", 0.2, 0.2)))
    site.sign(opened, "close-certified")
    with pytest.raises(Conflict, match="sampling plan"):
        site.sign(lot, "submit")


def test_a_finding_answers_for_its_own_rechecks_alone(site, lot):
    certify(site, opened := site.fail(lot, SHORT_CURING))
    site.sign(opened, "close-certified")
    site.record(lot, readings("W1", 14, *[16] * 5))
    assert obstacles(lot) == ["A re-check is still in the queue."]


def test_a_finding_answers_for_an_inadequate_recheck(site, lot):
    certify(site, opened := site.fail(lot))
    site.sign(opened, "close-certified")
    site.accept(lot)
    assert (lot.standing, lot.rechecks.get().is_excused) == ("Accepted (On a laboratory's finding)", True)


def test_a_finding_that_has_not_seen_the_latest_bad_reading_must_be_signed_again(site, lot):
    certify(site, opened := site.fail(lot))
    site.fail(lot, readings("W2", 9))
    with pytest.raises(Conflict, match="laboratory has not signed"):
        site.sign(opened, "close-certified")


def test_one_person_does_not_sign_a_way_out_in_two_roles(cast, site, lot):
    certify(site, opened := site.fail(lot))
    set_role(cast.owner, project=site.project, username="laboratory", role="supervisor")
    with pytest.raises(Forbidden, match="someone else"):
        site.sign(opened, "close-certified", by=cast.laboratory)


def test_a_member_that_no_formula_covers_has_a_way_out(cast, site):
    lot = site.lot(CONCRETE)
    site.fail(lot, readings(member := lot.member_codes()[0], 14))
    assert (lot.verdict, lot.rechecks.get().outcome) == ("pass", "needs_data")
    opened = raise_nonconformance(cast.supervisor, lot=lot, item="thickness", finding="thin", members=[member])
    site.upload(opened, by="designer")
    site.sign(opened, "propose", "add a jacket")
    site.sign(opened, "agree")
    site.upload(opened)
    site.sign(opened, "close-strengthened")
    site.accept(lot)
    assert lot.standing == "Accepted (On an agreed technical plan)"


def test_a_concession_ends_when_its_work_is_redone(site, lot):
    concede(site, site.fail(lot, THIN_BUT_ADEQUATE))
    site.sign(site.fail(lot, SHORT_CURING), "rework", "redo it", members=lot.member_codes())
    lot.refresh_from_db()
    assert (lot.way_out, lot.nonconformances.first().superseded) == (None, True)


def test_a_member_with_a_nonconformance_cannot_be_moved_to_a_fresh_lot(cast, site):
    lot = site.lot(tested=False)
    site.fail(lot)
    site.amend(lot.records.last())
    with pytest.raises(Conflict, match="W1"):
        update_lot(cast.supervisor, lot, members=list(lot.members.exclude(code="W1")))
