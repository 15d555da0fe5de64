"""Grow the province to so many houses."""

import sys
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from copy import copy
from functools import cache
from itertools import count, islice
from multiprocessing import get_context
from uuid import UUID

from django.db import connection, transaction
from django.db.models import Max

from benchmark import province
from benchmark.copies import Lines, Original, store
from benchmark.originals import STAGES, Office, stage_of
from inspection.common.bulk import insert
from inspection.houses.figures.keeping import bring_up_to_date, rebuild_figures
from inspection.houses.figures.models import Standing
from inspection.houses.models import House
from inspection.ledger.covers import cover
from inspection.ledger.models import Chain
from inspection.lots.models import Lot, LotBatch, LotMember
from inspection.materials.models import Batch
from inspection.programmes.models import Building, Project

_BUILDERS, _MOST_DAYS_AGO, _SUPPLIERS = 2, 330, 6


class _OriginalHouse(Original):
    def __init__(self, number: int) -> None:
        self.house = House.objects.select_related("building").get(building__code=province.code_of(number))
        building = self.house.building
        lot = building.lots.get()
        self.batch = lot.batches.get()
        links = [*building.floors.all(), *LotMember.objects.filter(lot=lot), *LotBatch.objects.filter(lot=lot)]
        super().__init__([building, lot, *building.members.all()], links, but=[building, self.house])

    def copied(self, lines: Lines, number: int, batch: Batch) -> House:
        names = self.new_names(days_ago=number * 7919 % _MOST_DAYS_AGO)
        names |= {self.house.code: province.code_of(number), str(self.batch.project_id): str(batch.project_id)}
        names |= {str(self.batch.id): str(batch.id), self.batch.code: batch.code}
        house = copy(self.house)
        vars(house).update(province.register_entries(number))
        house.building = Building(
            id=UUID(names[str(self.house.id)]),
            project_id=batch.project_id,
            code=province.code_of(number),
            name=f"{house.village} {house.householder}",
        )
        names[cover(self.house, "entries").digest] = cover(house, "entries").digest
        self.copy_into(lines, names)
        return house


@cache
def _original_house(number: int) -> _OriginalHouse:
    return _OriginalHouse(number)


@cache
def _original_batch(supplier: int) -> tuple[Batch, Original]:
    batch = Batch.objects.get(code=province.batch_code_of(supplier * province.IN_A_BATCH))
    return batch, Original([batch])


def _batch_for(number: int) -> Batch:
    project, code = Project.objects.get(name=province.county_of(number)), province.batch_code_of(number)
    if not project.batches.filter(code=code).exists():
        batch, original = _original_batch(number // province.IN_A_BATCH % _SUPPLIERS)
        names = original.new_names(_MOST_DAYS_AGO) | {batch.code: code, str(batch.project_id): str(project.id)}
        original.copy_into(lines := Lines(), names)
        store(lines)
    return project.batches.defer("result").get(code=code)


@transaction.atomic
def _add_copies(numbers: Sequence[int]) -> None:
    """They share a batch."""
    lines, batch = Lines(), _batch_for(numbers[0])
    houses = [_original_house(number % len(STAGES)).copied(lines, number, batch) for number in numbers]
    insert([house.building for house in houses])
    insert(houses)
    store(lines)


def _enter_originals(office: Office) -> None:
    project = office.project(province.county_of(0))
    batches = [
        office.batch(project, province.batch_code_of(supplier * province.IN_A_BATCH), f"第{supplier + 1}材料厂")
        for supplier in range(_SUPPLIERS)
    ]
    for number in range(len(STAGES)):
        office.enter_house(number, batches[number // province.IN_A_BATCH])


def grow_to(houses: int) -> None:
    office = Office()
    if not House.objects.exists():
        _enter_originals(office)
        bring_up_to_date()
    for number in range(0, houses, province.IN_A_COUNTY):
        office.project(province.county_of(number))
    there = set(Building.objects.values_list("code", flat=True))
    firsts = [first for first in range(0, houses, province.IN_A_BATCH) if province.code_of(first) not in there]
    connection.close()
    with ProcessPoolExecutor(_BUILDERS, get_context("fork")) as builders:
        villages = (range(first, first + province.IN_A_BATCH) for first in firsts)
        for first, _done in zip(firsts, builders.map(_add_copies, villages), strict=True):
            if first % province.IN_A_COUNTY == 0:
                print(f"  {first:,} houses", file=sys.stderr, flush=True)
    # What a server that had taken months to fill would have done along the way.
    if Standing.objects.count() < houses:
        _execute("ANALYZE")
        rebuild_figures()
        _execute("VACUUM ANALYZE")


def _execute(statement: str) -> None:
    with connection.cursor() as cursor:
        cursor.execute(statement)


def new_lots(office: Office, houses: int, stage: int | None = None, in_a_batch: int = province.IN_A_BATCH) -> list[Lot]:
    """Of further houses, at this stage or at every stage, for a measurement that will use them up."""
    last = int(Building.objects.aggregate(last=Max("code"))["last"][1:])
    further = count(last - last % len(STAGES) + len(STAGES))
    numbers = list(islice((number for number in further if stage in (None, stage_of(number))), houses))
    for first in range(0, houses, in_a_batch):
        office.project(province.county_of(numbers[first]))
        _add_copies(numbers[first : first + in_a_batch])
    lots = Lot.objects.filter(building__code__in=map(province.code_of, numbers)).defer("result").order_by("code")
    # A copy has no news, and the kept figures would leave it out.
    Chain.objects.filter(subject_id__in=[lot.id for lot in lots]).update(has_news=True)
    return list(lots)
