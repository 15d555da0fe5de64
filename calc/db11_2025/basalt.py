"""Section 5.3.6: basalt fibre mortar on brick walls."""

from decimal import Decimal

from calc import terms
from calc.method import GAMMA_RE, FaceLimits, Method, Scope, Sheet
from calc.text import Text


def base_factor(sheet: Sheet) -> Decimal:
    """5.3.6-1 to -3: η0 of a 240 mm wall, at most 3.8 with two faces and 2.5 with one."""
    gain, reference = terms.layer_shear(sheet, "5.3.6-3", "ft_mpa", "0.7", "0.7"), sheet["reference_kn"]
    cap = Decimal("3.8" if len(sheet.faces) == 2 else "2.5")
    value = min(1 + gain / GAMMA_RE / reference, cap)
    return sheet.step("η0", "5.3.6-1", f"min(1 + {{Vc}} / 0.85 / {{VME0}}, {cap})", value, "", Vc=gain, VME0=reference)


def seismic(sheet: Sheet) -> Decimal:
    """5.3.2-2: η·VME in kN."""
    base, tw, fve, original = base_factor(sheet), sheet["wall_mm"], sheet["fve_mpa"], sheet["original_kn"]
    factor = 240 / tw * (base + Decimal("0.075") * (tw / 240 - 1) / fve)
    sheet.step(
        "η", "5.3.2-2", "240 / {tw} × [{η0} + 0.075 × ({tw} / 240 − 1) / {fvE}]", factor, "", tw=tw, η0=base, fvE=fve
    )
    return sheet.step("VE", "5.3.6", "{η} × {VME}", factor * original, η=factor, VME=original)


SEISMIC = Method(
    "db11-2025/basalt-seismic",
    Text("北京玄武岩纤维韧性砂浆抗震受剪承载力", "Beijing basalt fibre mortar, seismic shear"),
    "5.3.6",
    seismic,
    FaceLimits("5.3.6", both_mm=15, single_mm=15, thickest_mm=30),
    Scope("5.3.6", masonry=("brick",), thickest_wall_mm=490),
    needs=("length_mm", "wall_mm", "ft_mpa", "fve_mpa", "reference_kn"),
)
