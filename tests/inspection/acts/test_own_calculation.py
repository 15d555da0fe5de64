"""A designer decides a re-check by a calculation of their own."""

import pytest
from django.urls import reverse

from acceptance.errors import InvalidInput
from inspection.common.errors import Conflict, Forbidden, Refusal
from inspection.jobs.services import run_due_jobs
from inspection.operations.rehearsal import drawn_wall
from inspection.rechecks.selectors import current_rechecks
from inspection.workflow.integrity import is_altered
from tests.documents import hollow, readings
from tests.inspection.conftest import signed

ENOUGH = {"capacity": 96, "demand": 80, "unit": "kN·m"}


@pytest.fixture
def recheck(site):
    """Of a beam whose fibre sheet has come away. No formula of ours covers it."""
    lot = site.lot("db11-2025/frp")
    site.fail(lot, hollow("KL2", 2, 1))
    return current_rechecks(lot).get()


def decide(site, recheck, **figures):
    site.upload(recheck.lot, "designer", element=recheck.member.code)
    return site.sign(recheck, "override", "By GB 50367", **figures)


def test_it_is_a_task_for_the_designer_and_then_grounds_for_a_concession(site, recheck, api):
    lot = recheck.lot
    assert recheck.outcome == "needs_data"
    assert "rechecks" in [tray["name"] for tray in api("designer").get("/api/v1/inbox/").json()]
    with pytest.raises(Conflict):
        site.sign(lot.nonconformances.get(), "concede")

    sign_off = decide(site, recheck, **ENOUGH)
    assert (recheck.outcome, recheck.confirmation) == ("adequate", sign_off)
    assert recheck.result["override"]["calculated"]["outcome"] == "needs_data"
    assert sign_off.content["papers"][0]["sha256"] == lot.papers.last().sha256
    with pytest.raises(Conflict):
        site.accept(lot)
    site.sign(lot.nonconformances.get(), "concede")
    site.accept(lot)
    assert (lot.state, lot.way_out, is_altered(lot)) == ("accepted", 3, False)


@pytest.mark.parametrize(("capacity", "outcome"), [(79.999, "inadequate"), (80, "adequate")])
def test_the_outcome_follows_from_the_figures(site, recheck, capacity, outcome):
    decide(site, recheck, **ENOUGH | {"capacity": capacity})
    assert (recheck.outcome, bool(recheck.confirmation)) == (outcome, outcome == "adequate")


def test_it_takes_the_designers_own_paper_a_reason_and_a_demand(site, recheck, cast):
    site.upload(recheck.lot, "contractor", element="KL2")
    site.upload(recheck.lot, "designer", element="KL1")
    with pytest.raises(Conflict):
        site.sign(recheck, "override", "why", **ENOUGH)
    site.upload(recheck.lot, "designer", element="KL2")
    with pytest.raises(Conflict):
        site.sign(recheck, "override", "why", by=site.another("designer", "second"), **ENOUGH)
    with pytest.raises(Forbidden):
        site.sign(recheck, "override", "why", by=cast.supervisor, **ENOUGH)
    with pytest.raises(Refusal):
        site.sign(recheck, "override", " ", **ENOUGH)
    with pytest.raises(InvalidInput):
        site.sign(recheck, "override", "why", **ENOUGH | {"demand": 0})
    recheck.refresh_from_db()
    assert recheck.outcome == "needs_data"


def test_worse_evidence_calls_for_a_new_decision_and_a_new_paper(site, recheck):
    decide(site, recheck, **ENOUGH)
    site.fail(recheck.lot, hollow("KL2", 2, 2))
    later = current_rechecks(recheck.lot).get()
    assert (later.outcome, later.confirmation) == ("needs_data", None)
    with pytest.raises(Conflict):
        site.sign(later, "override", "as before", **ENOUGH)


def test_an_inadequate_result_that_is_overridden_stays_in_sight(site, lot, web, api):
    site.fail(lot, readings("W1", 10))
    recheck = current_rechecks(lot).get()
    calculated = recheck.result["capacity"]
    assert recheck.outcome == "inadequate"
    assert (
        web("designer")
        .post(reverse("recheck-paper", args=[recheck.id]), {"id": recheck.id, "file": drawn_wall()})
        .status_code
        == 302
    )
    body = signed(recheck, comment="<b>Shared with W2</b>", capacity=140, demand=120)
    assert api("designer").post(f"/api/v1/rechecks/{recheck.id}/override/", body).status_code == 201
    run_due_jobs()

    page = web("supervisor").get(reverse("recheck", args=[recheck.id])).text
    assert "our result: Inadequate" in page
    assert "&lt;b&gt;Shared with W2" in page
    assert str(calculated) in page
    assert "own calculation" in web("supervisor").get(reverse("lot", args=[lot.id])).text
