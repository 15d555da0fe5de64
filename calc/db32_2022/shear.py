"""Section 6.4: in-plane shear."""

from decimal import Decimal

from calc import original, terms
from calc.db32_2022 import FACES, SCOPE, titled
from calc.method import BAR_MESH, LAYER, Method
from calc.working import Sheet


def gain(sheet: Sheet, original_shear: str) -> Decimal:
    """6.4.2: Vdc in kN. Without bars, 6.4.1 holds it to three times the input named by `original_shear`."""
    whole = terms.shear_gain(sheet, "6.4.2", "0.49 × {ft_mpa}", "0.2")
    return whole if sheet.with_bars else sheet.work("Vd", "6.4.1", "min({Vc}, 3 × {Vm})", Vm=sheet[original_shear])


SHEAR = Method(
    id="db32-2022/shear",
    title=titled("受剪承载力", "shear"),
    clause="6.4",
    formula=lambda sheet: terms.static_shear(sheet, "6.4.1", gain(sheet, "original_kn")),
    work=LAYER,
    bare=terms.ORIGINAL,
    faces=FACES,
    scope=SCOPE,
    needs=("length_mm", "ft_mpa"),
    needs_with_bars=BAR_MESH,
    derivations=original.IN_SHEAR,
)
METHODS = (SHEAR,)
