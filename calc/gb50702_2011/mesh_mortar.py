"""Chapter 6: cement mortar on a steel mesh."""

from decimal import Decimal

from calc import terms
from calc.method import BAR_MESH, FaceLimits, Method, Scope, Sheet
from calc.text import Text


def shear(sheet: Sheet) -> Decimal:
    """6.3.1 and 6.3.2 in kN. Sprayed mortar gains 1.5 times as much as trowelled."""
    layer = terms.layer_shear(sheet, "6.3.2", "fc_mpa", "0.02")
    gain = terms.shear_gain(sheet, "6.3.2", layer, terms.bar_shear(sheet, "6.3.2", "0.2"))
    if sheet.wall.sprayed:
        gain = sheet.step("Vd", "6.3.2", "1.5 × {Vd}", Decimal("1.5") * gain, Vd=gain)
    return terms.static_shear(sheet, "6.3.1", gain)


SHEAR = Method(
    "gb50702-2011/mesh-mortar-shear",
    Text("国标钢筋网水泥砂浆面层受剪承载力", "National code, mesh mortar in shear"),
    "6.3",
    shear,
    FaceLimits("6.5.1", both_mm=35, single_mm=35, thickest_mm=50),
    Scope("6.1.1"),
    needs=("length_mm", "fc_mpa"),
    needs_with_bars=BAR_MESH,
)
