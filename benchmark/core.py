"""Judging a house with no Django and no database."""

from collections.abc import Iterator
from random import Random
from statistics import mean

from acceptance.evaluation import evaluate
from benchmark import province
from benchmark.load import seconds_for
from benchmark.table import Row

_HOUSES, _GOAL_MS = 1_000, 2


def _mean_ms(houses_in_a_batch: int) -> float:
    houses = [province.house_document(Random(number)) for number in range(_HOUSES)]
    for number, house in enumerate(houses):
        house["batches"][0]["code"] = f"B{houses_in_a_batch}-{number // houses_in_a_batch}"
    assert evaluate(houses[0])["verdict"] == "pass"
    return 1000 * mean(seconds_for(evaluate, house) for house in houses)


def measure() -> Iterator[Row]:
    shared, alone = _mean_ms(province.IN_A_BATCH), _mean_ms(1)
    reached = f"{shared:.2f} ms; {alone:.2f} ms if no two share a batch"
    yield Row("Judging one house in the core", f"{_GOAL_MS} ms", reached, max(shared, alone) <= _GOAL_MS)
