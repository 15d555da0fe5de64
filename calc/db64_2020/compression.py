"""Section 7.2: compression."""

from decimal import Decimal

from calc import terms
from calc.db64_2020 import FACES, SCOPE
from calc.method import Method, Sheet
from calc.text import Text


def axial(sheet: Sheet) -> Decimal:
    """7.2.1 in kN."""
    return terms.composite_axial(sheet, "7.2.1", Decimal("0.15"))


AXIAL = Method(
    "db64-2020/axial",
    Text("宁夏轴心受压承载力", "Ningxia axial compression"),
    "7.2.1",
    axial,
    FACES,
    SCOPE,
    needs=("length_mm", "wall_mm", "masonry_mpa", "fc_mpa", "phi"),
    needs_with_bars=("fy_mpa", "bar_area_mm2"),
)
