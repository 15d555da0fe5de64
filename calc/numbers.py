"""Rounding, display and roots of decimals."""

from collections.abc import Callable
from decimal import ROUND_HALF_EVEN, Context, Decimal
from functools import cache

_WIDE = Context(prec=80, rounding=ROUND_HALF_EVEN)
_MOST_PLACES, _HALVINGS = 28, 36


def rounded(value: Decimal, places: int) -> Decimal:
    """Half to even, as GB/T 8170 rounds."""
    return value.quantize(_last_place(places), context=_WIDE)


@cache
def _last_place(places: int) -> Decimal:
    return Decimal(1).scaleb(-places)


def beside(value: Decimal, limit: Decimal, places: int) -> Decimal:
    """Round for display, keeping as many more places as it takes to stay on the same side of the limit."""
    for digits in range(places, _MOST_PLACES):
        shown = rounded(value, digits)
        if shown.compare(limit) == value.compare(limit):
            return shown
    return value


def plain(value: Decimal) -> str:
    """No exponent and no trailing zeros."""
    return format(value.normalize(_WIDE), "f") if value else "0"


def root(rising: Callable[[Decimal], Decimal], low: Decimal, high: Decimal) -> Decimal:
    """Where a rising function passes zero, from just below."""
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        low, high = (middle, high) if rising(middle) < 0 else (low, middle)
    return low
