"""The short cuts round the ORM give what the ORM gives."""

from uuid import uuid4

import pytest
from django.db import DatabaseError, IntegrityError, transaction

from inspection.common.bulk import insert, update
from inspection.common.models import AppendOnlyError
from inspection.common.prepared import Prepared
from inspection.ledger import services as ledger
from inspection.ledger.models import Action
from inspection.ledger.verification import alterations
from inspection.lots.models import Lot
from inspection.programmes.models import Building, Member

AWKWARD = "'\"%s $1 \\N \t\n 墙 😀"


def fields_of(row):
    return {name: value for name, value in vars(row).items() if name != "_state"}


def test_models_come_back_with_their_types_and_relations(site):
    members = Prepared(lambda lot_id: Member.objects.filter(lots=lot_id).select_related("floor"))
    lots = Prepared(lambda ids: Lot.objects.filter(id__in=ids))
    made = [site.bare_lot(code=code) for code in "AB"]
    for lot in made:
        assert [(fields_of(m), fields_of(m.floor)) for m in members(lot.id)] == [
            (fields_of(m), fields_of(m.floor)) for m in lot.members.all()
        ]
        assert [fields_of(each) for each in lots([lot.id, uuid4()])] == [fields_of(Lot.objects.get(id=lot.id))]
    assert (lots([lot.id for lot in made]), members(uuid4())) == (made, [])


def test_a_function_that_alters_its_argument_is_caught(db):
    with pytest.raises(AssertionError):
        Prepared(lambda code: Lot.objects.filter(code__contains=code))("A")


@pytest.mark.parametrize("count", [1, 9])
def test_text_stays_text(site, count):
    named = Prepared(lambda name: Building.objects.filter(name=name).values_list("code"))
    insert([Building(project=site.project, code=f"{number}{AWKWARD}", name=AWKWARD) for number in range(count)])
    assert sorted(named(AWKWARD)) == [(f"{number}{AWKWARD}",) for number in range(count)]
    with pytest.raises(IntegrityError), transaction.atomic():
        insert([Building(project=site.project, code=f"{number}{AWKWARD}") for number in range(count)])


def test_an_update_writes_only_the_named_fields_of_a_row_that_may_change(lot):
    lot.code, lot.reworked, lot.passing = "other", [AWKWARD], AWKWARD
    update(lot, ["reworked", "passing"])
    assert Lot.objects.values_list("code", "reworked", "passing").get() == ("L1", [AWKWARD], AWKWARD)
    with pytest.raises(AppendOnlyError):
        update(lot.records.first(), ["reason"])
    with pytest.raises(DatabaseError):
        update(Lot(), ["code"])


def test_entries_that_are_written_together_are_chained_or_dropped_together(lot):
    before = ledger.history_of(lot).count()
    with pytest.raises(KeyError), transaction.atomic(), ledger.together():
        ledger.write(None, Action.JUDGED, lot)
        raise KeyError
    with ledger.together():
        for number in range(6):
            ledger.write(None, Action.JUDGED, lot, {"number": number})
        with pytest.raises(AssertionError), transaction.atomic():
            ledger.write(None, Action.JUDGED, lot)
    assert [entry.detail["number"] for entry in ledger.history_of(lot)[before:]] == list(range(6))
    assert list(alterations("lot", lot.id)) == []
