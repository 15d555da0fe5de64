"""Changes made behind the application's back, as someone with the database but not the key would make them."""

import json
from collections import Counter
from datetime import UTC, date, datetime
from decimal import Decimal
from hashlib import sha256
from io import StringIO
from pathlib import Path
from uuid import UUID

import pytest
from django.core.management import CommandError, call_command
from django.db import connection
from django.db.models import QuerySet
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from inspection.common.digests import digest_of
from inspection.common.errors import Conflict
from inspection.evidence.models import Record
from inspection.ledger import audit
from inspection.ledger.models import Chain, Entry
from inspection.ledger.services import history_of
from inspection.programmes.buildings import create_member, delete_part
from inspection.signatures.services import sign_offs_on
from inspection.workflow.batches import update_batch
from inspection.workflow.lots import delete_lot, update_lot, update_member
from inspection.workflow.temperatures import record_temperatures
from tests.documents import readings


def verified():
    """The places that `verify_ledger` names. It must exit non-zero exactly when there are any."""
    try:
        call_command("verify_ledger", stdout=(output := StringIO()))
    except CommandError as error:
        assert error.returncode == 1
        return output.getvalue() or str(error)
    assert "verifies" in output.getvalue()
    return ""


def raw(rows):
    """Without the ORM's guard against changing evidence."""
    return QuerySet(rows.model).filter(pk__in=list(rows.values_list("pk", flat=True)))


def erase(rows):
    raw(rows)._raw_delete("default")


def test_changing_one_reading_with_sql_is_found_and_named(site, lot):
    thin = site.record(lot, readings("W1", 11))
    assert verified() == ""
    with connection.cursor() as cursor:
        pk = Record._meta.pk.get_db_prep_value(thin.id, connection)
        cursor.execute(
            "UPDATE evidence_record SET data = %s WHERE id = %s", [json.dumps({**thin.data, "values_mm": [17]}), pk]
        )
    assert verified().startswith(f"lot L1 ({lot.id}): record {thin.id} was altered after entry ")
    site.record(lot, readings("W2", 16))
    assert str(thin.id) in verified()


def drop_the_newest_entries(lot):
    """With the record that they vouch for, and with the chain's end mended as well as it can be without the key."""
    thin = lot.records.last()
    first = history_of(lot).get(detail__record=str(thin.id))
    erase(lot.records.filter(id=thin.id))
    erase(history_of(lot).filter(number__gte=first.number))
    Chain.objects.filter(pk=lot.id).update(length=first.number - 1, head=history_of(lot).last().digest)


TAMPERING = {
    "was removed": lambda lot: erase(lot.records.filter(kind="curing")),
    "was added with no ledger entry": lambda lot: Record.objects.create(
        lot=lot, kind="curing", data={"kind": "curing", "days": 9}, recorded_by=lot.records.first().recorded_by
    ),
    "in design": lambda lot: raw(lot.project.lots).update(design={**lot.design, "thickness_mm": 11}),
    "in state": lambda lot: raw(lot.project.lots).update(state="submitted"),
    "in batch_ids": lambda lot: lot.batches.clear(),
    "in hold": lambda lot: raw(lot.batches).update(hold="held"),
    "in checks": lambda lot: raw(lot.members).update(checks=[]),
    "in level": lambda lot: raw(lot.building.floors).update(level=2),
    "in outcome": lambda lot: raw(lot.rechecks).update(outcome="adequate"),
    "in members": lambda lot: raw(lot.nonconformances).update(members=[]),
    ": nonconformance": lambda lot: erase(lot.nonconformances),
    ": plan": lambda lot: raw(lot.plans).update(seed="chosen"),
    ": signoff": lambda lot: raw(sign_offs_on(lot, "accept")).update(name="someone else"),
    "entry 3 (recorded) was altered": lambda lot: raw(history_of(lot).filter(number=3)).update(actor=None),
    "the one before it was removed": lambda lot: erase(history_of(lot).filter(action="failed")),
    "the end of its ledger": drop_the_newest_entries,
    ": lot": lambda lot: (erase(history_of(lot)), Chain.objects.filter(pk=lot.id).delete()),
    "the file of paper": lambda lot: Path(lot.papers.get().file.path).write_bytes(b"another wall"),
}


@pytest.mark.parametrize("named", TAMPERING)
def test_any_other_alteration_is_found_too(site, lot, named):
    site.accept(lot)
    site.fail(lot)
    TAMPERING[named](lot)
    assert named in verified()


def test_later_work_does_not_mend_a_chain_that_was_cut(site, lot):
    site.record(lot, readings("W1", 16))
    drop_the_newest_entries(lot)
    site.record(lot, readings("W2", 16))
    assert "the one before it was removed" in verified()


def test_nothing_altered_is_signed_or_shown_as_genuine(site, client):
    accepted, waiting = site.lot(), site.lot(code="L2")
    sign_off = site.accept(accepted)
    raw(Record.objects.filter(kind="curing")).update(data={"kind": "curing", "days": 9})
    with pytest.raises(Conflict, match="verify_ledger"):
        site.sign(waiting, "submit")
    assert client.get(reverse("verify", args=[sign_off.id, sign_off.token])).context["answer"] == "altered"


def test_another_key_verifies_nothing(lot, settings):
    settings.SEAL_KEY = "another"
    assert "is not the key" in verified()


def test_honest_changes_and_deletions_verify(cast, site, lot):
    update_member(cast.designer, lot.members.first(), area_m2="18.50")
    update_batch(cast.supervisor, lot.batches.get(), tonnes="40.50", maker="厂", delivered_on=date(2026, 4, 1))
    update_lot(cast.designer, lot, code="L9", design={**lot.design, "thickness_mm": 14.5})
    record_temperatures(cast.contractor, project=site.project, day=date(2026, 5, 1), means_c=["-0.0", 20, "1.50"])
    site.cast_samples(lot.batches.get(), "incoming")
    delete_lot(cast.contractor, site.bare_lot(code="L2"))
    spare = create_member(cast.designer, building=lot.building, code="X", floor=1, area_m2=1, faces=1)
    delete_part(cast.designer, update_member(cast.designer, spare, floor=3, code="Y"))
    assert (verified(), Entry.objects.filter(action="deleted").count()) == ("", 2)


def test_the_digest_that_stored_seals_rest_on_is_fixed():
    data = {"b": [Decimal("40.500"), date(2026, 5, 1), UUID(int=1)], "a": datetime(2026, 5, 1, tzinfo=UTC), "c": "墙"}
    text = (
        '{"a": "2026-05-01T00:00:00+00:00", "b": ["40.5", "2026-05-01", "00000000-0000-0000-0000-000000000001"], '
        '"c": "\\u5899"}'
    )
    assert digest_of(data) == sha256(text.encode()).hexdigest()


def queries_to_verify():
    with CaptureQueriesContext(connection) as queries:
        assert verified() == ""
    return len(queries)


def test_more_houses_take_no_more_queries(site):
    site.house("H1"), site.house("H2")
    few = queries_to_verify()
    for number in range(3, 9):
        site.house(f"H{number}")
    assert queries_to_verify() == few


@pytest.mark.parametrize("size", [2, 200])
def test_each_fault_in_a_batch_is_laid_at_its_own_subject(site, monkeypatch, size):
    monkeypatch.setattr(audit, "_IN_A_BATCH", size)
    lots = [site.house(f"H{number}").building.lots.get() for number in range(5)]
    lots[0].members.remove(lots[0].members.first())
    raw(history_of(lots[1]).filter(number=1)).update(covers=7)
    Chain.objects.filter(pk=lots[2].id).delete()
    raw(lots[3].building.floors).update(level=2)
    found = Counter((line.split(" (")[0], " ".join(line.split()[-2:])) for line in verified().splitlines())
    assert found == {
        ("lot H0", "in member_ids"): 1,
        ("lot H1", 'not iterable")'): 1,
        ("lot H2", "or removed"): 1,
        **{(f"member {member.code}", "in level"): 1 for member in lots[3].members.all()},
    }
