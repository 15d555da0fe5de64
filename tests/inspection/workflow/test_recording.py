from uuid import uuid4

import pytest

from acceptance.errors import InvalidInput
from acceptance.evaluation import evaluate
from acceptance.rulebooks import all_rulebooks
from inspection.common.errors import Conflict, Forbidden, Refusal
from inspection.common.models import AppendOnlyError
from inspection.evidence.models import Amendment, Record
from inspection.jobs.models import Job
from inspection.jobs.services import run_due_jobs
from inspection.ledger.services import history_of
from inspection.rechecks.selectors import current_rechecks
from inspection.workflow.documents import lot_document
from inspection.workflow.lots import update_lot
from inspection.workflow.recording import Submission, add_records
from tests.documents import MASONRY, answer, group, pull_off, readings, specimens

THIN, VOID = readings("W1", 11), {"kind": "void"}
AT_28_DAYS = {"cast_on": "2026-04-08", "tested_on": "2026-05-06"}


@pytest.mark.parametrize("rulebook", all_rulebooks())
def test_a_stored_lot_is_judged_as_its_document_is(site, rulebook):
    lot = site.lot(rulebook)
    assert lot.verdict == "pass"
    assert {**lot.result, "rechecks": []} == evaluate(lot_document(lot))


def test_a_thin_core_fails_the_lot_and_queues_its_recheck(site, lot):
    site.record(lot, THIN)
    assert lot.verdict == "fail"
    assert [(r.member.code, r.outcome) for r in current_rechecks(lot)] == [("W1", "pending")]
    run_due_jobs()
    recheck = current_rechecks(lot).get()
    assert (recheck.outcome, recheck.result["capacity"]) == ("inadequate", 139.83)  # 80 + 2.7195·22


def test_a_record_is_not_kept_without_its_job(site, lot, monkeypatch):
    def broken(*arguments):
        raise OSError

    monkeypatch.setattr("inspection.rechecks.services.enqueue", broken)
    records, entries = lot.records.count(), history_of(lot).count()
    with pytest.raises(OSError):
        site.record(lot, THIN)
    lot.refresh_from_db()
    assert (lot.verdict, lot.records.count(), history_of(lot).count(), lot.rechecks.count()) == (
        "pass",
        records,
        entries,
        0,
    )


def test_unrelated_evidence_queues_nothing_again_and_worse_evidence_supersedes(site, lot):
    site.record(lot, THIN)
    site.record(lot, readings("W2", 17))
    assert Job.objects.count() == 1
    site.record(lot, readings("W1", 10))
    run_due_jobs()
    assert lot.rechecks.count() == 2
    assert current_rechecks(lot).get().result["capacity"] == 134.39  # 80 + 2.7195·20


def test_the_same_id_and_content_is_a_harmless_repeat(site, lot):
    first = site.record(lot, readings("W1", 16))
    before = lot.records.count()
    assert site.record(lot, readings("W1", "16.0", face="a"), id=first.id) == first
    assert lot.records.count() == before


def test_the_same_id_with_other_content_or_on_another_lot_is_a_conflict(site, lot):
    first = site.record(lot, readings("W1", 16))
    for subject, data in ((lot, readings("W1", 17)), (site.lot(code="L2"), readings("W1", 16))):
        with pytest.raises(Conflict):
            site.record(subject, data, id=first.id)


def test_one_bad_record_of_several_stores_none(cast, lot):
    before = lot.records.count()
    with pytest.raises(InvalidInput, match="element"):
        add_records(cast.contractor, lot, [Submission(THIN), Submission(readings("W9", 16))])
    assert lot.records.count() == before


@pytest.mark.parametrize("role", ["designer", "owner", "outsider", "admin"])
def test_only_those_who_test_may_record(site, lot, role):
    with pytest.raises(Forbidden):
        site.record(lot, THIN, by=role)


def test_a_record_cannot_be_changed_or_deleted(lot):
    record = lot.records.first()
    for attempt in (record.save, record.delete, lot.records.all().delete, lambda: Record.objects.update(data={})):
        with pytest.raises(AppendOnlyError):
            attempt()


def test_a_correction_waits_for_approval_and_keeps_the_old_record(site, lot):
    old = site.record(lot, THIN)
    asked = site.record(lot, readings("W1", 17), replaces=old.id, reason="7 read as 1")
    assert (type(asked), lot.verdict) == (Amendment, "fail")
    assert site.record(lot, readings("W1", 17), replaces=old.id, reason="7 read as 1", id=asked.id) == asked
    approval = site.sign(asked, "approve")
    old, new = Record.objects.get(id=old.id), Record.objects.get(id=asked.id)
    assert (new.lot.verdict, current_rechecks(lot).count()) == ("pass", 0)
    assert (old.data["values_mm"], old.is_current) == ([11], False)
    assert (new.recorded_by.username, new.approval) == ("contractor", approval)


def test_a_refused_correction_changes_nothing_and_nobody_approves_their_own(cast, site, lot):
    old = site.record(lot, THIN)
    asked = site.record(lot, VOID, by="supervisor", replaces=old.id, reason="mistake")
    with pytest.raises(Forbidden, match="You asked"):
        site.sign(asked, "approve")
    site.sign(asked, "reject", "no")
    with pytest.raises(Conflict):
        site.sign(asked, "approve", by=site.another("supervisor", "second"))
    assert Record.objects.get(id=old.id).is_current


def test_of_two_requests_for_one_record_only_the_last_approved_stands(site, lot):
    old = site.record(lot, THIN)
    first, second = (site.record(lot, readings("W1", mm), replaces=old.id, reason="why") for mm in (16, 17))
    assert (first.rivals(), second.rivals()) == ([second], [first])
    site.sign(first, "approve")
    assert site.sign(second, "approve").content["old"]["values_mm"] == [16]
    assert [lot.records.get(id=each.id).is_current for each in (old, first, second)] == [False, False, True]


def test_a_contractor_may_void_a_harmless_record(site, lot):
    site.record(lot, VOID, replaces=lot.records.get(kind="curing").id, reason="wrong lot")
    assert lot.verdict == "incomplete"


def waits_for_approval(site, old, by="contractor"):
    return isinstance(site.record(old.subject, VOID, by=by, replaces=old.id, reason="mistake"), Amendment)


@pytest.mark.parametrize(
    "bad_news",
    [
        THIN,
        readings("W1", 21),
        pull_off("W1", "Z2", 0.9, 1.2, 1.2),
        answer("wetting", False),
        {"kind": "curing", "days": 3},
    ],
)
def test_bad_news_is_not_withdrawn_without_approval(site, lot, bad_news):
    assert waits_for_approval(site, site.record(lot, bad_news))
    assert lot.records.last().is_current


def test_nor_is_someone_elses_record_or_one_that_was_signed_for(site, lot):
    assert waits_for_approval(site, lot.records.get(kind="curing"), by="laboratory")
    assert waits_for_approval(site, lot.records.get(data__item="substrate"))


def test_a_group_that_only_drags_the_mean_down_is_bad_news_too(site):
    assert waits_for_approval(site, site.record(site.batch(tested=False), specimens(34.4, **AT_28_DAYS)))


def test_so_is_one_that_fails_only_the_design_of_a_lot_that_uses_it(cast, site, lot):
    old = site.record(lot.batches.get(), specimens(40, **AT_28_DAYS))
    update_lot(cast.designer, lot, design={**lot.design, "fcu_k": 55})
    assert waits_for_approval(site, old)


def test_a_batch_behind_an_accepted_lot_is_corrected_only_with_approval(site, lot):
    old = site.record(lot.batches.get(), specimens(40, **AT_28_DAYS))
    site.accept(lot)
    assert waits_for_approval(site, old)


def test_a_group_that_would_not_be_judged_or_repeats_a_code_is_refused(site, lot):
    batch = lot.batches.get()
    site.record(batch, specimens(40, code="G1", **AT_28_DAYS))
    for subject, path in ((lot, "stage"), (batch, "code")):
        with pytest.raises(Refusal) as refused:
            site.record(subject, specimens(10, code="G1", **AT_28_DAYS))
        assert refused.value.errors[0]["path"] == path


def test_what_a_replacement_must_name(site, lot):
    old = site.record(lot, readings("W1", 16))
    for data, envelope, path in (
        (VOID, {"reason": "why"}, "replaces"),
        (VOID, {"replaces": uuid4(), "reason": "why"}, "replaces"),
        (VOID, {"replaces": old.id, "reason": " "}, "reason"),
        ({"kind": "curing", "days": 7}, {"replaces": old.id, "reason": "why"}, "kind"),
    ):
        with pytest.raises(Refusal) as refused:
            site.record(lot, data, **envelope)
        assert refused.value.errors[0]["path"] == path
    site.record(lot, VOID, replaces=old.id, reason="why")
    with pytest.raises(Conflict):
        site.record(lot, readings("W1", 17), replaces=old.id, reason="again")


@pytest.mark.parametrize(
    ("fields", "path"),
    [
        ({"age_days": 28}, "cast_on"),
        ({"cast_on": "2026-04-08"}, "tested_on"),
        ({"cast_on": "2026-04-08", "tested_on": "2999-01-01"}, "tested_on"),
        ({**AT_28_DAYS, "stage": "same_condition"}, "degree_days"),
    ],
)
def test_a_stored_group_must_have_its_dates(site, fields, path):
    with pytest.raises(Refusal) as refused:
        site.record(site.batch(MASONRY, tested=False), {"kind": "specimens", **group(60), **fields})
    assert refused.value.errors[0]["path"] == path
