from dataclasses import replace

import pytest
from django.db import IntegrityError

from acceptance.checks.curing import CuringDays
from acceptance.rulebooks import all_rulebooks
from inspection.common.errors import Conflict, Forbidden, Refusal
from inspection.jobs.services import run_due_jobs
from inspection.lots.models import Lot
from inspection.programmes.projects import set_role
from inspection.rechecks.selectors import current_rechecks
from inspection.rechecks.services import confirm
from inspection.workflow.lots import create_lot
from inspection.workflow.sign_off import sign
from tests.documents import JIANGSU, MASONRY, readings


def test_a_passing_lot_is_submitted_returned_and_accepted(site, lot):
    site.sign(lot, "submit", "return", "submit", "accept", comment="seen")
    assert [signed.state for signed in lot.sign_offs.all()] == ["submitted", "returned", "submitted", "accepted"]
    assert lot.state == "accepted"


@pytest.mark.parametrize(
    ("move", "allowed"), [("submit", "contractor"), ("accept", "supervisor"), ("return", "supervisor")]
)
def test_each_move_belongs_to_one_role(cast, site, lot, move, allowed):
    if move != "submit":
        site.sign(lot, "submit")
    for name in vars(cast).keys() - {allowed}:
        with pytest.raises(Forbidden):
            sign(getattr(cast, name), lot, move, version=lot.version, comment="no")


def test_a_lot_is_submitted_before_it_is_accepted(site, lot):
    with pytest.raises(Conflict, match="Open"):
        site.sign(lot, "accept")


def test_returning_needs_a_reason(site, lot):
    with pytest.raises(Refusal, match="Say why"):
        site.sign(lot, "submit", "return")


def test_an_incomplete_lot_cannot_be_submitted(site):
    with pytest.raises(Conflict, match="missing"):
        site.sign(site.lot(tested=False), "submit")


def test_a_lot_that_fails_after_submission_cannot_be_accepted(site, lot):
    site.sign(lot, "submit")
    site.record(lot, readings("W1", 11))
    with pytest.raises(Conflict, match="fails"):
        site.sign(lot, "accept")


def test_the_database_itself_refuses_an_accepted_lot_that_does_not_pass(site):
    with pytest.raises(IntegrityError):
        Lot.objects.filter(id=site.lot(tested=False).id).update(state="accepted")


def test_a_signature_is_for_the_version_that_was_seen(cast, site, lot):
    site.sign(lot, "submit")
    seen = lot.version
    site.record(lot, readings("W1", 17))
    with pytest.raises(Conflict, match="changed since"):
        sign(cast.supervisor, lot, "accept", version=seen)


def test_a_stricter_rulebook_is_applied_before_anyone_signs(site, lot, monkeypatch):
    book = all_rulebooks()[JIANGSU]
    monkeypatch.setitem(
        all_rulebooks(),
        JIANGSU,
        replace(book, version=2, lot=(*book.lot, CuringDays(item="long_curing", clause="x", days=14))),
    )
    with pytest.raises(Conflict):
        site.sign(lot, "submit")
    lot.refresh_from_db()
    assert (lot.verdict, lot.result["rulebook_version"]) == ("fail", 2)


def test_nobody_accepts_what_they_recorded(site, lot):
    site.record(lot, readings("W1", 17), by="supervisor")
    with pytest.raises(Forbidden, match="another supervisor"):
        site.sign(lot, "submit", "accept")


def test_nor_by_changing_role(cast, site, lot):
    site.sign(lot, "submit")
    set_role(cast.owner, project=site.project, username="contractor", role="supervisor")
    with pytest.raises(Forbidden, match="another supervisor"):
        sign(cast.contractor, lot, "accept", version=lot.version)


def test_a_tolerated_thin_point_waits_for_an_adequate_recheck_that_the_designer_confirms(cast, site, lot):
    site.record(lot, readings("W1", 14, 16, 16, 16, 16))
    assert lot.verdict == "pass"
    with pytest.raises(Conflict, match="queue"):
        site.sign(lot, "submit")
    run_due_jobs()
    with pytest.raises(Conflict, match="designer"):
        site.sign(lot, "submit")
    with pytest.raises(Forbidden):
        confirm(cast.supervisor, current_rechecks(lot).get())
    confirm(cast.designer, current_rechecks(lot).get())
    site.sign(lot, "submit", "accept")
    assert lot.sign_offs.last().result["rechecks"][0]["capacity"] == 156.15  # 80 + 2.7195·28


def test_an_inadequate_recheck_blocks_a_passing_lot_and_cannot_be_confirmed(cast, site, lot):
    site.record(lot, readings("W1", 11, 16, 16, 16, 16))
    run_due_jobs()
    with pytest.raises(Conflict):
        confirm(cast.designer, current_rechecks(lot).get())
    with pytest.raises(Conflict, match="not shown"):
        site.sign(lot, "submit")


@pytest.mark.parametrize(
    ("values", "state"), [([17], "accepted"), ([11], "suspended"), ([14, 16, 16, 16, 16], "suspended")]
)
def test_late_evidence_is_kept_and_bad_news_suspends_without_touching_what_was_signed(site, lot, values, state):
    site.sign(lot, "submit", "accept")
    signed = lot.sign_offs.get(state="accepted")
    late = site.record(lot, readings("W1", *values))
    assert (late.late, lot.state) == (True, state)
    kept = lot.sign_offs.get(state="accepted")
    assert (kept.document, kept.result["verdict"]) == (signed.document, "pass")
    assert late.data not in kept.document["records"][-1:]


def test_an_accepted_lots_records_are_frozen(site, lot):
    site.sign(lot, "submit", "accept")
    with pytest.raises(Conflict, match="frozen"):
        site.record(lot, {"kind": "void"}, by="supervisor", replaces=lot.records.first().id, reason="why")


def test_a_lot_can_be_returned_whatever_has_arrived_since(cast, site, lot):
    site.sign(lot, "submit")
    seen = lot.version
    site.record(lot, readings("W1", 11))
    assert sign(cast.supervisor, lot, "return", version=seen, comment="thin").state == "returned"


def test_a_wall_that_fails_under_another_rulebook_holds_the_lot_back(cast, site, lot):
    shared = [lot.members.get(code="W1")]
    other = create_lot(
        cast.contractor, building=lot.building, code="L2", rulebook=MASONRY, design={"thickness_mm": 15}, members=shared
    )
    site.record(other, readings("W1", 3))
    with pytest.raises(Conflict, match="lot L2"):
        site.sign(lot, "submit")
