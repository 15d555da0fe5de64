import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from threading import Barrier

import pytest
from django.db import connection

from inspection.acts.registry import ACTS
from inspection.common.errors import Conflict
from inspection.jobs.models import Job
from inspection.ledger.verification import alterations
from inspection.operations.rehearsal import SQUIGGLE
from inspection.rechecks.selectors import current_rechecks
from inspection.signatures.services import Signer, sign_offs_on
from inspection.workflow.lots import update_lot
from inspection.workflow.recording import Submission, add_record
from tests.documents import readings, specimens
from tests.inspection.field.entries import entry, send

pytestmark = pytest.mark.django_db(transaction=True)


def at_once(*acts):
    start = Barrier(len(acts))

    def run(act):
        start.wait()
        try:
            return act()
        except Conflict as conflict:
            return conflict
        finally:
            connection.close()

    with ThreadPoolExecutor(len(acts)) as pool:
        return list(pool.map(run, acts))


def test_one_record_sent_many_times_at_once_is_stored_once(cast, lot):
    thin = Submission(readings("W1", 11))
    receipts = at_once(*[lambda: add_record(cast.contractor, lot, thin)] * 8)
    assert sum(receipt.is_new for receipt in receipts) == 1
    assert (current_rechecks(lot).count(), Job.objects.count()) == (1, 1)


@pytest.mark.parametrize("what", ["record", "member", "batch"])
def test_twenty_identical_syncs_at_once_store_one_entry(cast, site, lot, what):
    sent = {
        "record": entry(lot, readings("W1", 11)),
        "member": entry(lot, {"code": "W9", "floor": 1, "area_m2": 12, "faces": 1}, "member"),
        "batch": entry(
            site.project, {"rulebook": lot.rulebook, "code": "D", "tonnes": 5, "design": {"grade": "II"}}, "batch"
        ),
    }[what]
    rows = {"record": lot.records, "member": lot.members, "batch": site.project.batches}[what]
    before = rows.count()
    assert sorted(at_once(*[lambda: send(cast.contractor, sent)] * 20)) == [["repeated"]] * 19 + [["stored"]]
    assert (rows.count(), list(alterations("lot", lot.id))) == (before + 1, [])


def after(seconds, act):
    return lambda: (time.sleep(seconds), act())[1]


@pytest.mark.parametrize("failing", ["core", "batch"])
def test_accepting_as_a_failure_arrives_never_leaves_the_lot_accepted(cast, site, failing):
    """The failure is sent a little later each time, so that it meets each part of the signing."""
    for step in range(8):
        lot = site.lot(code=f"L{step}")
        site.sign(lot, "submit")
        weak = specimens(20, cast_on="2026-04-08", tested_on="2026-05-06")
        subject, bad = (lot, readings("W1", 11)) if failing == "core" else (lot.batches.get(), weak)
        signed, _receipt = at_once(
            partial(ACTS["accept"].perform, Signer(cast.supervisor, SQUIGGLE), lot, lot.version),
            after(step**2 * 0.012, partial(add_record, cast.contractor, subject, Submission(bad))),
        )
        lot.refresh_from_db()
        assert (lot.verdict, lot.state) == ("fail", "submitted" if isinstance(signed, Conflict) else "suspended")
        assert [each.content["result"]["verdict"] for each in sign_offs_on(lot, "accept")] in ([], ["pass"])
        assert (lot.nonconformances.get().progress, list(alterations("lot", lot.id))) == ("open", [])


def test_two_supervisors_accepting_at_once_sign_once(cast, site, lot):
    site.sign(lot, "submit")
    signers = (Signer(user, SQUIGGLE) for user in (cast.supervisor, site.another("supervisor", "second")))
    at_once(*(partial(ACTS["accept"].perform, signer, lot, lot.version) for signer in signers))
    assert sign_offs_on(lot, "accept").count() == 1


def test_a_batch_that_fails_as_it_joins_a_lot_fails_the_lot(cast, site):
    weak = specimens(20, cast_on="2026-04-08", tested_on="2026-05-06")
    for number in range(4):
        lot, batch = site.lot(code=f"L{number}"), site.batch(code=f"B{number}")
        at_once(
            lambda lot=lot, batch=batch: update_lot(cast.contractor, lot, batches=[*lot.batches.all(), batch]),
            lambda batch=batch: add_record(cast.laboratory, batch, Submission(weak)),
        )
        lot.refresh_from_db()
        assert lot.verdict == "fail"
