"""Chapter 5: reinforced concrete layers."""

from decimal import Decimal

from calc import terms
from calc.method import BAR_MESH, FaceLimits, Method, Scope, Sheet
from calc.text import Text


def shear(sheet: Sheet) -> Decimal:
    """5.3.1 and 5.3.2 in kN, with αc = 0.8, or 0.7 on blocks."""
    layer = terms.layer_shear(sheet, "5.3.2", "ft_mpa", "0.44", "0.7" if sheet.wall.masonry == "block" else "0.8")
    gain = terms.shear_gain(sheet, "5.3.2", layer, terms.bar_shear(sheet, "5.3.2", "0.8", "0.9"))
    return terms.static_shear(sheet, "5.3.1", gain)


SHEAR = Method(
    "gb50702-2011/rc-layer-shear",
    Text("国标钢筋混凝土面层受剪承载力", "National code, concrete layer in shear"),
    "5.3",
    shear,
    FaceLimits("5.5.1", both_mm=60, single_mm=60, sprayed_mm=50, thickest_mm=120),
    Scope("5.3.2"),
    needs=("length_mm", "ft_mpa"),
    needs_with_bars=BAR_MESH,
)
