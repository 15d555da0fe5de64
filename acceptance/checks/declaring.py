"""Short ways to declare a checklist item. Words are given as "中文|English", and `more` are `Checklist`'s fields."""

from collections.abc import Iterable
from dataclasses import replace
from decimal import Decimal
from typing import Any

from acceptance.checks.checklist import Checklist
from acceptance.checks.measures import ByDesign, Measure
from calc.text import Text

Limit = int | str | ByDesign | None

_ASKS = {
    (True, False): Text("最小值", "the least"),
    (False, True): Text("最大值", "the greatest"),
    (True, True): Text("最不利的一处", "at the worst place"),
}


def words(both: str) -> Text:
    return Text(*both.split("|"))


def confirm(item: str, clause: str, title: str, asks: str | Text, **more: Any) -> Checklist:
    return Checklist(
        item=item, clause=clause, title=words(title), asks=asks if isinstance(asks, Text) else words(asks), **more
    )


def measure(low: Limit, high: Limit, unit: str, **more: Any) -> Measure:
    fixed = [Decimal(end) if isinstance(end, int | str) else None for end in (low, high)]
    low_by, high_by = (end if callable(end) else None for end in (low, high))
    is_signed = (fixed[0] or 0) < 0 or unit == "℃"
    return Measure(unit, fixed[0], fixed[1], may_be_negative=is_signed, low_by=low_by, high_by=high_by, **more)


def within(item: str, clause: str, title: str, low: Limit, high: Limit, unit: str = "mm", **more: Any) -> Checklist:
    """With `advised`, the item is binding and only its figure is a 宜."""
    figure = measure(low, high, unit, advisory=more.pop("advised", False), is_strict=more.pop("strictly", False))
    return confirm(
        item, clause, title, more.pop("asks", _ASKS[low is not None, high is not None]), measure=figure, **more
    )


def least(item: str, clause: str, title: str, low: Limit, unit: str = "mm", **more: Any) -> Checklist:
    return within(item, clause, title, low, None, unit, **more)


def most(item: str, clause: str, title: str, high: Limit, unit: str = "mm", **more: Any) -> Checklist:
    return within(item, clause, title, None, high, unit, **more)


def each(items: Iterable[Checklist], **changes: Any) -> tuple[Checklist, ...]:
    return tuple(replace(item, **changes) for item in items)


def hidden(*items: Checklist, **changes: Any) -> tuple[Checklist, ...]:
    return each(items, concealed=True, **changes)


def general(*items: Checklist, **changes: Any) -> tuple[Checklist, ...]:
    return each(items, rank="general", **changes)


def advised(*items: Checklist, **changes: Any) -> tuple[Checklist, ...]:
    """宜 figures: not waited for, and one that is missed only warns."""
    noted = (replace(item, measure=item.measure and replace(item.measure, advisory=True)) for item in items)
    return general(*noted, force="if_recorded", **changes)


def where_it_arises(*items: Checklist, **changes: Any) -> tuple[Checklist, ...]:
    """Details that only some work has, and figures of a report that another item vouches for whole."""
    return each(items, force="if_recorded", **changes)


def reported(*items: Checklist, **changes: Any) -> tuple[Checklist, ...]:
    """Each is one figure from a laboratory's report."""
    return each(items, asks=Text("检验报告值", "as the report gives it"), **changes)
