"""Section 7.3: in-plane shear."""

from decimal import Decimal

from calc import original, terms
from calc.db64_2020 import FACES, SCOPE
from calc.method import BAR_MESH, LAYER, Method
from calc.text import Text
from calc.working import Sheet


def gain(sheet: Sheet) -> Decimal:
    return terms.shear_gain(sheet, "7.3.2", "0.7 × 0.66 × {ft_mpa}", "0.8 × 0.9")


SHEAR = Method(
    id="db64-2020/shear",
    title=Text("宁夏受剪承载力", "Ningxia shear"),
    clause="7.3",
    formula=lambda sheet: terms.static_shear(sheet, "7.3.1", gain(sheet)),
    work=LAYER,
    bare=terms.ORIGINAL,
    faces=FACES,
    scope=SCOPE,
    needs=("length_mm", "ft_mpa"),
    needs_with_bars=BAR_MESH,
    derivations=original.IN_SHEAR,
)
METHODS = (SHEAR,)
