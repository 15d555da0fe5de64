"""Control charts of cube strength: one for each supplier, material and age."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple
from uuid import UUID

from django.db.models import Window
from django.db.models.functions import Coalesce, RowNumber

from acceptance.documents.parsing import parse, parse_record
from acceptance.documents.specimens import Group
from acceptance.documents.subjects import LotDesign, MaterialDesign
from acceptance.rulebooks import get_rulebook
from calc.numbers import rounded
from inspection.evidence.models import Record
from inspection.evidence.selectors import CURRENT
from inspection.registers.scope import Scope
from sheets.cells.words import NOTHING

_MOST_READ, _MOST_ON_A_CHART, _FEWEST_FOR_LIMITS = 200, 40, 5
# An individuals chart puts its limits this many mean moving ranges from the mean: 3 / d2, with d2 = 1.128.
_RANGES_TO_A_LIMIT = Decimal("2.66")


class Strength(NamedTuple):
    tested_on: date
    code: str
    mpa: Decimal
    subject_type: str
    subject_id: UUID


@dataclass(frozen=True)
class ControlChart:
    supplier: str
    # When its groups are tested, such as 28 d.
    due: str
    required_mpa: Decimal
    groups: list[Strength]
    mean_mpa: Decimal
    # None while there are too few groups to say what is usual.
    limits_mpa: tuple[Decimal, Decimal] | None


def control_charts(scope: Scope) -> list[ControlChart]:
    groups = Record.objects.filter(
        scope.of_subjects_and_what_they_used(), CURRENT, kind="specimens", data__property="cube"
    )
    of_either = (Coalesce(f"lot__{name}", f"batch__{name}") for name in ("code", "rulebook", "design"))
    # Counted for each supplier, or a large one would crowd out a small one's chart.
    made = groups.annotate(maker=Coalesce("batch__maker", "lot__batches__maker"))
    latest = made.annotate(place=Window(RowNumber(), "maker", "-created_at")).filter(place__lte=_MOST_READ)
    rows = latest.reverse().values_list("id", "data", "lot", "batch", *of_either, "maker")
    series: dict[tuple[str, str, Decimal], dict[UUID, Strength]] = defaultdict(dict)
    for record, data, lot, batch, code, rulebook, design, maker in rows:
        subject, group = "lot" if lot else "batch", parse_record(data)
        assert isinstance(group, Group) and group.tested_on
        check = get_rulebook(rulebook).check_of(subject, group)
        if check and not check.exclusion(group) and (mpa := check.property.representative(group)) is not None:
            limit = (
                check.limit(parse(LotDesign if lot else MaterialDesign, design))
                if callable(check.limit)
                else check.limit
            )
            key = maker or NOTHING, check.stage.due(), limit
            series[key][record] = Strength(group.tested_on, code, mpa, subject, lot or batch)
    return [_chart(*key, list(series[key].values())) for key in sorted(series)]


def _chart(supplier: str, due: str, required: Decimal, groups: list[Strength]) -> ControlChart:
    # They come latest first. A day's groups go in the order of their entry.
    shown = sorted(groups, key=lambda group: group.tested_on, reverse=True)[:_MOST_ON_A_CHART][::-1]
    mean, limits = sum(group.mpa for group in shown) / Decimal(len(shown)), None
    if len(shown) >= _FEWEST_FOR_LIMITS:
        reach = _RANGES_TO_A_LIMIT * sum(abs(a.mpa - b.mpa) for a, b in pairwise(shown)) / (len(shown) - 1)
        limits = rounded(mean - reach, 1), rounded(mean + reach, 1)
    return ControlChart(supplier, due, required, shown, rounded(mean, 1), limits)
