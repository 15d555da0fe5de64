from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.db import connection

from inspection.common.errors import Conflict
from inspection.jobs.models import Job
from inspection.rechecks.selectors import current_rechecks
from inspection.workflow.lots import update_lot
from inspection.workflow.recording import Submission, add_record
from inspection.workflow.sign_off import sign
from tests.documents import readings, specimens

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


def test_accepting_as_a_failure_arrives_never_leaves_the_lot_accepted(cast, site):
    for number in range(4):
        lot = site.lot(code=f"L{number}")
        site.sign(lot, "submit")
        at_once(
            lambda lot=lot: sign(cast.supervisor, lot, "accept", version=lot.version),
            lambda lot=lot: add_record(cast.contractor, lot, Submission(readings("W1", 11))),
        )
        lot.refresh_from_db()
        assert (lot.verdict, lot.state) in (("fail", "submitted"), ("fail", "suspended"))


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
