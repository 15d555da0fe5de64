"""The pages that an owner opens most, one after another."""

from collections.abc import Iterator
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

_TO_WARM_UP, _GOAL_MS, _MOST_GROWTH = 5, 200, 2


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


class Reader:
    """Make it while Django is on that site's database."""

    def __init__(self, site: Site) -> None:
        dice, self._client, requests = Random(0), site.client("owner"), site.scaled(200, 20)
        self.rounds = [_visits(site, dice.randrange(site.houses), dice) for _ in range(_TO_WARM_UP + requests)]

    def visit(self, path: str, shown: str) -> None:
        if shown not in self._client.send(path).decode():
            raise Unfit(f"{path} does not show {shown}.")


def measure(small: Reader, large: Reader) -> Iterator[Row]:
    """The two take turns, so that a slow minute on the machine falls on both."""
    goal = f"p95 under {_GOAL_MS} ms, and within twice the time at a tenth of the size"
    for page in large.rounds[0]:
        pairs = [
            (seconds_for(small.visit, *of_small[page]), seconds_for(large.visit, *of_large[page]))
            for of_small, of_large in zip(small.rounds, large.rounds, strict=True)
        ]
        at_a_tenth, ms = (1000 * p95(times) for times in zip(*pairs[_TO_WARM_UP:], strict=True))
        is_met = ms < _GOAL_MS and ms <= _MOST_GROWTH * at_a_tenth
        yield Row(page, goal, f"p95 {ms:.0f} ms; {at_a_tenth:.0f} ms at a tenth", is_met)
