"""Rounding and display of decimals."""

from decimal import ROUND_HALF_EVEN, Context, Decimal

_WIDE = Context(prec=80, rounding=ROUND_HALF_EVEN)
_MOST_PLACES = 28


def rounded(value: Decimal, places: int) -> Decimal:
    """Half to even, as GB/T 8170 rounds."""
    return value.quantize(Decimal(1).scaleb(-places), context=_WIDE)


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
