"""Readings that look copied, or written down without measuring."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import Any, NamedTuple
from uuid import UUID

from django.utils.translation import gettext as _

from acceptance.vocabulary import term
from calc.text import listing
from inspection.common.language import local
from inspection.evidence.models import Record
from inspection.evidence.selectors import CURRENT
from inspection.flags.base import Finding, Ground, Kind
from inspection.lots.models import Lot

_FEWEST = 3
# Honest readings agree now and then. A run is flagged only among so few that chance gives it under once in 20.
_MOST_CHANCE = 0.05
# About how many values an honest reading takes: whole millimetres, or figures with decimals.
_WHOLE_VALUES, _DECIMAL_VALUES = 5, 30
_KINDS = ("thickness", "cover", "flatness", "pull_off", "specimens")


class _Run(NamedTuple):
    building: UUID
    lot: UUID
    village: tuple[Any, ...]
    kind: str
    values: tuple[float, ...]


def search(ground: Ground) -> Iterator[Finding]:
    records = Record.objects.filter(CURRENT, lot__building__in=ground.buildings, kind__in=_KINDS)
    village = ("lot__project", "lot__building__house__township", "lot__building__house__village")
    runs = [
        _Run(building, lot, tuple(place), data["kind"], _values(data))
        for building, lot, data, *place in records.values_list("lot__building", "lot", "data", *village).iterator()
    ]
    whole_lots: dict[tuple[UUID, str], list[_Run]] = defaultdict(list)
    for run in runs:
        whole_lots[run.lot, run.kind].append(run)
    # All of a lot's readings together are telling even where one wall's are not. Their order is not.
    joined = [
        own[0]._replace(values=tuple(value for run in sorted(own) for value in run.values))
        for own in whole_lots.values()
        if len(own) > 1
    ]
    copied = list(_copies(joined, ground, set()))
    yield from (finding for _run, finding in copied)
    yield from (finding for _run, finding in _copies(runs, ground, {(run.lot, run.kind) for run, _f in copied}))
    yield from _on_the_limit([run for run in (*runs, *joined) if len(run.values) >= _FEWEST and _is_flat(run)])


def _values(data: dict[str, Any]) -> tuple[float, ...]:
    points = [point.get("strength_mpa", point.get("load_kn", 0)) for point in data.get("points", ())]
    return tuple(data.get("values_mm") or data.get("values") or data.get("loads_kn") or points)


def _is_flat(run: _Run) -> bool:
    return len(set(run.values)) == 1


def _copies(runs: list[_Run], ground: Ground, told: set[tuple[UUID, str]]) -> Iterator[tuple[_Run, Finding]]:
    """Across all that is searched where chance is no explanation, and otherwise within each village."""
    peers = Counter((run.kind, circle) for run in runs for circle in ((), run.village))
    alike: dict[tuple[Any, ...], dict[UUID, _Run]] = defaultdict(dict)
    for run in (run for run in runs if len(run.values) >= _FEWEST and not _is_flat(run)):
        each = _WHOLE_VALUES if all(value == int(value) for value in run.values) else _DECIMAL_VALUES
        most_peers = _MOST_CHANCE * each ** min(len(run.values), 20)
        for circle in ((), run.village):
            if peers[run.kind, circle] - 1 <= most_peers:
                alike[circle, run.kind, run.values][run.building] = run
                break
    reason = _("%(kind)s: the readings %(values)s are also on %(houses)s other building(s): %(codes)s.")
    for on in (on for on in alike.values() if len(on) > 1):
        for building, run in on.items():
            if (run.lot, run.kind) not in told:
                said = {
                    "kind": local(term(run.kind)),
                    "values": local(listing(run.values)),
                    **ground.others(building, on),
                }
                yield run, Finding(building, Kind.READINGS, reason % said)


def _on_the_limit(flat: list[_Run]) -> Iterator[Finding]:
    reason = _("%(kind)s in lot %(lot)s: a whole set of readings is exactly %(value)s, which is the limit.")
    lots = Lot.objects.in_bulk({run.lot for run in flat})
    for run in flat:
        lot = lots[run.lot]
        items = {check.item for check in lot.book.lot if check.reads == run.kind}
        plots = [item["plot"] for item in lot.result["items"] if item["item"] in items and item["plot"]]
        designed = [lot.design.get(f"{run.kind}_mm")]
        if run.values[0] in designed or any(run.values[0] in plot["limits"] for plot in plots):
            said = {"kind": local(term(run.kind)), "lot": lot.code, "value": run.values[0]}
            yield Finding(run.building, Kind.ON_THE_LIMIT, reason % said)
