from importlib import import_module

from django.apps import apps

from inspection.jobs.models import Job
from inspection.jobs.services import run_due_jobs
from inspection.rechecks.selectors import current_rechecks
from inspection.workflow import rechecking
from tests.documents import readings


def outcomes(lot):
    return {recheck.outcome for recheck in current_rechecks(lot)}


def test_a_superseded_order_that_cannot_be_worked_out_holds_up_no_other(site, lot, monkeypatch):
    site.record(lot, readings("W1", 11))
    site.record(lot, readings("W1", 9))
    run_recheck = rechecking.run_recheck
    broken = [each.order for each in lot.rechecks.exclude(superseded_at=None)]

    def fail_on_those(order):
        assert order.model_dump(mode="json", exclude_defaults=True) not in broken
        return run_recheck(order)

    monkeypatch.setattr(rechecking, "run_recheck", fail_on_those)
    run_due_jobs()
    assert broken
    assert "pending" not in outcomes(lot)
    assert not Job.objects.filter(kind="recheck", finished_at=None).exists()


def test_a_waiting_job_that_names_one_recheck_is_migrated_and_runs(site, lot):
    site.record(lot, readings("W1", 11))
    assert outcomes(lot) == {"pending"}
    Job.objects.filter(kind="recheck").update(arguments={"recheck_id": str(lot.rechecks.first().id)}, rank=3)
    import_module("inspection.rechecks.migrations.0002_jobs_by_lot").name_their_lots(apps, None)
    run_due_jobs()
    assert "pending" not in outcomes(lot)
