"""Section 6.2: compression."""

from decimal import Decimal

from calc import terms
from calc.db32_2022 import FACES, SCOPE
from calc.method import Method, Sheet
from calc.text import Text


def axial(sheet: Sheet) -> Decimal:
    """6.2.1 in kN, held by 6.2.3 to 1.8 times the original wall."""
    composite = terms.composite_axial(sheet, "6.2.1", Decimal("0.35" if sheet.wall.masonry == "cavity" else "0.15"))
    original = sheet["original_kn"]
    capped = min(composite, Decimal("1.8") * original)
    return sheet.step("N", "6.2.3", "min({N}, 1.8 × {N0})", capped, N=composite, N0=original)


AXIAL = Method(
    "db32-2022/axial",
    Text("江苏（报批稿）轴心受压承载力", "Jiangsu (approval draft) axial compression"),
    "6.2.1",
    axial,
    FACES,
    SCOPE,
    needs=("length_mm", "wall_mm", "masonry_mpa", "fc_mpa", "phi"),
    needs_with_bars=("fy_mpa", "bar_area_mm2"),
)
