"""Section 6.3.5: a concrete column wrapped in angles and battens."""

from decimal import Decimal

from calc import terms
from calc.method import Bound, Method, Scope
from calc.text import Text
from calc.working import Sheet

_STEEL = ("steel_area_mm2", "steel_mpa", "section_depth_mm")


def stiffness(sheet: Sheet) -> Decimal:
    """With Ea = 206 GPa, of which a cm⁴ gives 2.06 kN·m²."""
    return sheet.work("K", "6.3.5-1", "{original_knm2} + 0.5 × 2.06 × {steel_inertia_cm4}", "kN·m²")


def bending(sheet: Sheet) -> Decimal:
    """The steel is that on one side."""
    return sheet.work(
        "M", "6.3.5-2", "{original_knm} + 0.7 × {steel_area_mm2} × {steel_mpa} × {section_depth_mm} / 1000000", "kN·m"
    )


def shear(sheet: Sheet) -> Decimal:
    """The steel is the battens in one section."""
    battens = "0.7 × {steel_mpa} × {steel_area_mm2} / {steel_spacing_mm} × {section_depth_mm} / 1000"
    return sheet.work("V", "6.3.5-3", f"{{original_kn}} + {battens}")


METHODS = (
    Method(
        id="db11-2025/steel-wrapped-bending",
        title=Text("北京外包型钢柱受弯承载力", "Beijing steel-wrapped column in bending"),
        clause="6.3.5",
        formula=bending,
        work="steel-frame",
        unit="kN·m",
        bare="{original_knm}",
        needs=_STEEL,
    ),
    Method(
        id="db11-2025/steel-wrapped-shear",
        title=Text("北京外包型钢柱受剪承载力", "Beijing steel-wrapped column in shear"),
        clause="6.3.5",
        formula=shear,
        work="steel-frame",
        bare=terms.ORIGINAL,
        scope=Scope("6.3.5", bounds=(Bound("steel_spacing_mm", "6.3.5", most=500),)),
        needs=(*_STEEL, "steel_spacing_mm"),
    ),
    Method(
        id="db11-2025/steel-wrapped-stiffness",
        title=Text("北京外包型钢柱初始刚度", "Beijing steel-wrapped column's stiffness"),
        clause="6.3.5",
        formula=stiffness,
        unit="kN·m²",
        needs=("original_knm2", "steel_inertia_cm4"),
    ),
)
