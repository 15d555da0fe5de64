"""Section 7.2: compression."""

from decimal import Decimal

from calc import eccentric, terms
from calc.db64_2020 import FACES, SCOPE
from calc.method import LAYER, Method
from calc.tables import line
from calc.text import Text
from calc.working import Sheet

_BALANCE = line("270 300 360", "0.575 0.550 0.518")


def off_centre(sheet: Sheet) -> Decimal:
    return eccentric.capacity(sheet, eccentric.Rule("7.2.2", "0.15", sheet.on_blocks("0.80", "0.90"), _BALANCE))


AXIAL = Method(
    id="db64-2020/axial",
    title=Text("宁夏轴心受压承载力", "Ningxia axial compression"),
    clause="7.2.1",
    formula=lambda sheet: terms.composite_axial(sheet, "7.2.1", "0.15", sheet.on_blocks("0.70", "0.80")),
    work=LAYER,
    bare=terms.ORIGINAL,
    faces=FACES,
    scope=SCOPE,
    needs=terms.AXIAL_NEEDS,
    needs_with_bars=terms.VERTICAL_BARS,
    derivations=terms.UNDER_AXIAL_LOAD,
)
METHODS = (
    AXIAL,
    eccentric.beside(AXIAL, Text("宁夏偏心受压承载力", "Ningxia eccentric compression"), "7.2.2", off_centre),
)
