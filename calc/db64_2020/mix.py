"""Section 6.2: the mix."""

from decimal import Decimal

from calc.method import Method
from calc.text import Text
from calc.working import Sheet


def trial_strength(sheet: Sheet) -> Decimal:
    """With no tests of its own, the deviation is 0.08 of the characteristic strength."""
    spread = "{variation}" if sheet.has("variation") else "0.08"
    return sheet.work("fdu,0", "6.2.4", f"{{fcu_k}} + 1.645 × {spread} × {{fcu_k}}", "MPa")


METHODS = (
    Method(
        id="db64-2020/trial-strength",
        title=Text("宁夏配制抗压强度", "Ningxia strength of a trial mix"),
        clause="6.2.4",
        formula=trial_strength,
        needs=("fcu_k",),
        optional=("variation",),
        unit="MPa",
    ),
)
