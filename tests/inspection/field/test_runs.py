"""A run of readings is stored in one transaction, and must come out as it would one by one."""

from datetime import timedelta
from uuid import UUID, uuid4

import pytest
from django.db import OperationalError, connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from acceptance.examples import example_lot
from inspection.evidence.models import Capture, Record
from inspection.field import sync
from inspection.ledger.verification import alterations
from inspection.operations.rehearsal import as_planned
from inspection.rechecks.selectors import current_rechecks
from inspection.workflow import plans
from tests.documents import JIANGSU, RURAL, hollow, readings, specimens
from tests.inspection.field.entries import entry, send


@pytest.fixture(autouse=True)
def one_plan_for_all(monkeypatch):
    monkeypatch.setattr(plans.secrets, "token_hex", lambda _length: "0")


def outcome(lot):
    lot.refresh_from_db()
    assert list(alterations("lot", lot.id)) == []
    return {
        "items": [(item["item"], item["status"], item["found"]) for item in lot.result["items"]],
        "state": lot.state,
        "records": list(lot.records.values_list("data", "late", "round")),
        "captures": lot.captures.count(),
        "nonconformances": sorted(lot.nonconformances.values_list("item", "cause", "members")),
        "rechecks": [recheck.order_digest for recheck in current_rechecks(lot)],
    }


def both_ways(cast, lots, records):
    together, singly = ([entry(lot, record) for record in records] for lot in lots)
    statuses = send(cast.contractor, *together)
    assert statuses == [status for each in singly for status in send(cast.contractor, each)]
    assert outcome(lots[0]) == outcome(lots[1])
    return statuses


def twins(site, rulebook, **options):
    batch = site.batch(rulebook)
    return [site.lot(rulebook, code, batch=batch, **options) for code in ("A", "B")]


@pytest.mark.parametrize(
    ("rulebook", "thin_at"), [(RURAL, None), (RURAL, 0), (RURAL, 99), (JIANGSU, None), (JIANGSU, 5)]
)
def test_a_whole_lot_comes_out_the_same(cast, site, rulebook, thin_at):
    lots = twins(site, rulebook, tested=False)
    given = [record for record in example_lot(rulebook)["records"] if record["kind"] != "checklist"]
    records = as_planned(given, plans.draw(cast.contractor, lots[0]))
    if thin_at is not None:
        records.insert(thin_at, readings("W1", 9))
    assert set(both_ways(cast, lots, records)) == {"stored"}
    assert (lots[0].verdict == "fail") == (thin_at is not None)


def test_a_failure_that_later_readings_dilute_still_leaves_its_nonconformance(cast, site):
    """The example has 0.5 m² hollow in 10. With these it is 2.4 in 12, and then 2.4 in 48: 20% and 5%."""
    lots = twins(site, RURAL)
    both_ways(cast, lots, [hollow("W1", 2, 1.9), *(hollow(wall, 12, 0) for wall in ("W2", "W3", "W4"))])
    assert (lots[0].verdict, lots[0].nonconformances.get().item) == ("pass", "hollow")


@pytest.mark.parametrize("offset", [timedelta(minutes=1), timedelta(hours=-1)], ids=["stopped", "behind"])
def test_nor_does_a_coarse_or_slow_clock_hide_that_failure(cast, site, monkeypatch, offset):
    lot, moment = site.lot(RURAL), timezone.now() + offset
    monkeypatch.setattr(timezone, "now", lambda: moment)
    monkeypatch.setattr(Record._meta.get_field("created_at"), "_get_default", timezone.now)
    records = [hollow("W1", 2, 1.9), *(hollow(wall, 12, 0) for wall in ("W2", "W3", "W4"))]
    # By their ids, the failure would come last.
    entries = [entry(lot, record) | {"id": str(UUID(int=9 - place))} for place, record in enumerate(records)]
    assert send(cast.contractor, *entries) == ["stored"] * 4
    assert lot.nonconformances.filter(item="hollow").count() == 1


def test_a_lot_that_is_signed_while_a_run_waits_for_it_takes_them_one_by_one(cast, site, monkeypatch):
    lot = site.lot(RURAL)
    as_first_read = sync._their_lot(cast.contractor.id, lot.id)
    site.accept(lot)
    monkeypatch.setattr(sync, "_their_lot", lambda *_ids: as_first_read)
    send(cast.contractor, entry(lot, readings("W1", 16)), entry(lot, readings("W1", 9)), entry(lot, readings("W2", 16)))
    assert [record.late for record in lot.records.all()][-3:] == [True, True, False]


def test_on_an_accepted_lot_only_what_comes_before_the_suspension_is_late(cast, site):
    lots = twins(site, RURAL)
    for lot in lots:
        site.accept(lot)
    both_ways(cast, lots, [readings("W1", 16), readings("W1", 9), readings("W2", 16)])
    assert [record.late for record in lots[0].records.all()][-3:] == [True, True, False]


def test_a_bad_record_or_a_repeated_code_takes_no_other_with_it(cast, site):
    group = specimens(61, stage="final", code="G1", cast_on="2026-05-12", tested_on="2026-07-11")
    records = [readings("W1", 16), readings("W77", 16), group, group, readings("W2", 16)]
    assert both_ways(cast, twins(site, RURAL), records) == ["stored", "element", "stored", "code", "stored"]


def test_repeats_within_a_run_and_of_an_earlier_one(cast, lot):
    first, second, third = (entry(lot, readings("W1", mm)) for mm in (16, 17, 18))
    before = lot.records.count()
    assert send(cast.contractor, first, first, second) == ["stored", "repeated", "stored"]
    assert send(cast.contractor, second, third, {**third, "data": readings("W1", 19)}) == ["repeated", "stored", "id"]
    assert (lot.records.count() - before, Capture.objects.count()) == (3, 3)


def test_an_outsiders_run_is_refused(cast, lot):
    for user, path in ((cast.outsider, "subject"), (cast.owner, "")):
        assert send(user, *(entry(lot, readings("W1", 16)) for _ in range(3))) == [path] * 3
    assert send(cast.contractor, *[entry(unknown := uuid4(), {}), entry(unknown, {})]) == ["subject"] * 2


def test_a_longer_run_makes_no_more_queries(cast, lot):
    def queries(count):
        with CaptureQueriesContext(connection) as made:
            assert send(cast.contractor, *(entry(lot, readings("W1", 16)) for _ in range(count))) == ["stored"] * count
        return len(made)

    assert queries(5) == queries(25) <= 21


@pytest.mark.parametrize("count", [1, 3])
def test_an_outage_is_not_blamed_on_the_entries(cast, lot, monkeypatch, count):
    def lose_the_connection(*_arguments):
        raise OperationalError from ConnectionResetError()

    monkeypatch.setattr(sync, "insert", lose_the_connection)
    before = lot.records.count()
    with pytest.raises(OperationalError):
        send(cast.contractor, *(entry(lot, readings("W1", 16)) for _ in range(count)))
    assert lot.records.count() == before
