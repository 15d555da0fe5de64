"""Read a printed table. None is ever extrapolated."""

from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal
from typing import TypeVar

from calc.working import OutOfScope

Entry = TypeVar("Entry")
Line = dict[Decimal, Decimal]


def figures(text: str) -> list[Decimal]:
    return [Decimal(figure) for figure in text.split()]


def line(keys: str, values: str) -> Line:
    """A dash is a gap in the table."""
    return {key: Decimal(value) for key, value in zip(figures(keys), values.split(), strict=True) if value != "-"}


def by_faces(keys: str, values: str) -> tuple[Line, Line]:
    """A line that is printed for one face and then for two."""
    one, two = values.split("|")
    return line(keys, one), line(keys, two)


def _outside(keys: Sequence[Decimal], at: Decimal, clause: str, symbol: str) -> OutOfScope:
    zh, en = "{symbol} = {at} 不在表列范围 {low}～{high} 内", "{symbol} = {at} is outside the table's {low} to {high}"
    if not keys:
        return OutOfScope(clause, "表中没有此项", "the table has no such entry")
    return OutOfScope(clause, zh, en, symbol=symbol, at=round(at, 4), low=min(keys), high=max(keys))


def across(
    table: Mapping[Decimal, Entry], at: Decimal, clause: str, symbol: str, read: Callable[[Entry], Decimal]
) -> Decimal:
    """Linearly between the two nearest entries, each of which is `read`."""
    below, above = [key for key in table if key <= at], [key for key in table if key >= at]
    if not (below and above):
        raise _outside(list(table), at, clause, symbol)
    low, high = max(below), min(above)
    start = read(table[low])
    return start if low == high else start + (read(table[high]) - start) * (at - low) / (high - low)


def between(table: Line, at: Decimal, clause: str, symbol: str) -> Decimal:
    return across(table, at, clause, symbol, lambda value: value)


def at_or_below(table: Mapping[Decimal, Entry], at: Decimal, clause: str, symbol: str) -> Entry:
    """The nearest entry that is not above, where the lower is the safe one."""
    if at < min(table):
        raise _outside(list(table), at, clause, symbol)
    return table[max(key for key in table if key <= at)]


def at_or_above(table: Mapping[Decimal, Entry], at: Decimal, clause: str, symbol: str) -> Entry:
    """The nearest entry that is not below, where the higher is the safe one."""
    if not min(table) <= at <= max(table):
        raise _outside(list(table), at, clause, symbol)
    return table[min(key for key in table if key >= at)]
