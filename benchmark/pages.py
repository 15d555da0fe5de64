"""The pages that an owner opens most, one after another."""

from collections.abc import Iterator
from contextlib import closing
from random import Random
from typing import Any
from urllib.parse import urlencode

from benchmark import province
from benchmark.load import p95, seconds_for
from benchmark.services import Unfit
from benchmark.site import Site
from benchmark.table import Row
from inspection.houses.stages import Stage
from inspection.lots.models import Lot

_REQUESTS, _TO_WARM_UP, _GOAL_MS, _MOST_GROWTH = 200, 5, 200, 2
Times = dict[str, float]


def _visits(site: Site, number: int, dice: Random) -> dict[str, tuple[str, str]]:
    """For each page, an address and something that the answer must show."""
    house, code, programme = province.register_entries(number), province.code_of(number), site.office.programme

    def register(**query: object) -> str:
        return f"/registers/houses/?{urlencode({'programme': programme.id, **query})}"

    listed: Any = dice.choice([{}, {"page": 2}, {"stage": Stage.ACCEPTED}, {"county": house["county"]}])
    sought = dice.choice([code, house["householder"], house["village"]])
    return {
        "Dashboard": (f"/programmes/{programme.id}/dashboard/", house["county"]),
        "Register": (register(**listed), "H0"),
        "Search": (register(q=sought), "H0"),
        "Lot page": (f"/lots/{Lot.objects.values_list('id', flat=True).get(building__code=code)}/", code),
    }


def times_ms(site: Site) -> Times:
    dice = Random(0)
    rounds = [_visits(site, dice.randrange(site.houses), dice) for _ in range(_TO_WARM_UP + site.scaled(_REQUESTS, 20))]
    with closing(site.client("owner")) as client:

        def visit(path: str, shown: str) -> None:
            if shown not in client.send(path).decode():
                raise Unfit(f"{path} does not show {shown}.")

        each = {page: [seconds_for(visit, *visits[page]) for visits in rounds] for page in rounds[0]}
    return {page: 1000 * p95(times[_TO_WARM_UP:]) for page, times in each.items()}


def rows(small: Times, large: Times) -> Iterator[Row]:
    goal = f"p95 under {_GOAL_MS} ms, and within twice the time at a tenth of the size"
    for page, ms in large.items():
        is_met = ms < _GOAL_MS and ms <= _MOST_GROWTH * small[page]
        yield Row(page, goal, f"p95 {ms:.0f} ms; {small[page]:.0f} ms at a tenth", is_met)
