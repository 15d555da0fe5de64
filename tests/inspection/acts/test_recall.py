import pytest
from django.urls import reverse

from inspection.common.errors import Conflict
from inspection.jobs.services import run_due_jobs
from inspection.programmes.models import Role
from inspection.rechecks.selectors import current_rechecks
from inspection.workflow.lots import update_lot
from inspection.workflow.readiness import obstacles
from tests.documents import MASONRY, specimens

AT_28_DAYS = {"cast_on": "2026-04-08", "tested_on": "2026-05-06"}
WEAK = specimens(24, **AT_28_DAYS)


def test_a_failed_batch_reaches_every_wall_in_every_project_signed_or_not(site, other_site):
    batch = site.batch()
    lots = here, there, _untouched = site.lot(batch=batch), other_site.lot(batch=batch), site.lot(code="L2")
    other_site.accept(there)
    site.record(batch, WEAK, by="laboratory")
    run_due_jobs()
    for lot in lots:
        lot.refresh_from_db()
    assert [(lot.verdict, lot.state) for lot in lots] == [("fail", "open"), ("fail", "suspended"), ("pass", "open")]
    assert [[each.cause for each in lot.nonconformances.all()] for lot in lots] == [["recall"], ["recall"], []]
    # fk = 24/0.95 = 25.263, and 80 + 81.585·25.263/30 = 148.70
    assert [r.result["capacity"] for lot in (here, there) for r in current_rechecks(lot)] == [148.7] * 10


def test_each_projects_people_are_told_once_and_of_their_own_lots_alone(cast, site, other_site, web):
    batch, stranger = site.batch(MASONRY), other_site.another("designer", "stranger")
    site.lot(MASONRY, "HERE", batch=batch)
    for code in ("T1", "T2"):
        other_site.accept(other_site.lot(MASONRY, code, batch=batch))
    site.record(batch, specimens(40, stage="final", cast_on="2026-04-08", tested_on="2026-06-07"), by="laboratory")
    for role in Role.values:
        assert getattr(cast, role).notices.filter(subject_id=batch.id).count() == 2
    assert "buildings: 2; lots: 2 (T1, T2); acceptances suspended: 2" in stranger.notices.get().text["en"]
    cast.stranger = stranger
    page = web("stranger").get(reverse("batch", args=[batch.id])).text
    assert ("In other projects: 1" in page, "HERE" in page) == (True, False)


def test_good_groups_that_lift_the_mean_do_not_lift_the_recall(site):
    batch = site.batch(tested=False)
    site.test_batch(batch, {"groups": [specimens(33, **AT_28_DAYS)] * 3, "checklist": []})
    site.test_batch(batch, {"groups": [specimens(45, **AT_28_DAYS)], "checklist": []})
    assert (batch.verdict, batch.hold) == ("incomplete", "recalled")
    assert site.bare_lot(batch=batch).nonconformances.get().cause == "recall"


def test_a_recalled_batch_is_released_again_only_on_the_laboratorys_report(site, lot):
    batch = lot.batches.get()
    site.amend(site.record(batch, WEAK))
    site.upload(batch, by="contractor")
    with pytest.raises(Conflict, match="laboratory"):
        site.sign(batch, "release")
    site.upload(batch, by="laboratory")
    site.sign(batch, "release")
    lot.refresh_from_db()
    assert obstacles(lot) == ["A non-conformance is open: L1-NC1."]


def test_a_recalled_lot_is_reworked_whole_with_another_batch(cast, site, lot):
    site.accept(lot)
    site.record(lot.batches.get(), WEAK)
    opened = lot.nonconformances.get()
    site.sign(opened, "rework", "strip it", members=opened.members)
    assert (len(opened.members), lot.batches.count()) == (5, 0)
    site.reinspect(update_lot(cast.contractor, lot, batches=[site.batch(code="B2")]))
    site.sign(opened, "close-reworked")
    site.accept(lot)
    assert (lot.state, lot.verdict, lot.way_out) == ("accepted", "pass", None)


def test_a_concession_on_a_weak_batch_does_not_answer_for_a_weaker_group(site, lot):
    batch = lot.batches.get()
    site.record(batch, specimens(28, **AT_28_DAYS))
    run_due_jobs()
    site.sign(lot, "confirm-rechecks")
    site.sign(lot.nonconformances.get(), "concede")
    site.accept(lot)
    site.record(batch, specimens(27, **AT_28_DAYS))
    lot.refresh_from_db()
    assert (lot.state, lot.nonconformances.count()) == ("suspended", 2)
