"""Terms that several standards share, each with its own factors."""

from decimal import Decimal
from math import prod

from calc.method import GAMMA_RE, NEWTONS_PER_KN, Sheet


def layer_shear(sheet: Sheet, clause: str, strength: str, *factors: str) -> Decimal:
    """factors·f·t·h in kN, where f is the input named by `strength`."""
    f, t, h = sheet[strength], sheet.thickness, sheet["length_mm"]
    symbol = strength.removesuffix("_mpa")
    value = prod(map(Decimal, factors)) * f * t * h / NEWTONS_PER_KN
    formula = " × ".join([*factors, f"{{{symbol}}}", "{t}", "{h} / 1000"])
    return sheet.step("Vc", clause, formula, value, "kN", **{symbol: f}, t=t, h=h)


def bar_shear(sheet: Sheet, clause: str, *factors: str) -> Decimal:
    """factors·fy·As·h/s in kN, or nothing where no bars are credited."""
    if not sheet.with_bars:
        return Decimal(0)
    fy, area, h, s = sheet["fy_mpa"], sheet["bar_area_mm2"], sheet["length_mm"], sheet["bar_spacing_mm"]
    value = prod(map(Decimal, factors)) * fy * area * h / s / NEWTONS_PER_KN
    formula = " × ".join([*factors, "{fy} × {As} × {h} / {s} / 1000"])
    return sheet.step("Vs", clause, formula, value, fy=fy, As=area, h=h, s=s)


def shear_gain(sheet: Sheet, clause: str, layer: Decimal, bars: Decimal) -> Decimal:
    return sheet.step("Vd", clause, "{Vc} + {Vs}", layer + bars, Vc=layer, Vs=bars)


def static_shear(sheet: Sheet, clause: str, gain: Decimal) -> Decimal:
    original = sheet["original_kn"]
    return sheet.step("V", clause, "{Vm} + {Vd}", original + gain, Vm=original, Vd=gain)


def seismic_shear(sheet: Sheet, clause: str, gain: Decimal) -> Decimal:
    original = sheet["original_kn"]
    return sheet.step("VE", clause, "{VME} + {Vd} / 0.85", original + gain / GAMMA_RE, VME=original, Vd=gain)


def composite_axial(sheet: Sheet, clause: str, alpha: Decimal) -> Decimal:
    """φ·(fm·Am + α·fc·t·h + αs·fy·As) in kN, with αs = 0.8, or 0.7 on blocks."""
    h, t, phi, fm, fc = sheet["length_mm"], sheet.thickness, sheet["phi"], sheet["masonry_mpa"], sheet["fc_mpa"]
    masonry_area = h * sheet["wall_mm"]
    alpha_s = Decimal("0.7" if sheet.wall.masonry == "block" else "0.8")
    fy, area = (sheet["fy_mpa"], sheet["bar_area_mm2"]) if sheet.with_bars else (Decimal(0), Decimal(0))
    value = phi * (fm * masonry_area + alpha * fc * t * h + alpha_s * fy * area) / NEWTONS_PER_KN
    formula = "{φ} × ({fm} × {Am} + {α} × {fc} × {t} × {h} + {αs} × {fy} × {As}) / 1000"
    terms = {"φ": phi, "α": alpha, "αs": alpha_s}
    return sheet.step(
        "N", clause, formula, value, "kN", fm=fm, Am=masonry_area, fc=fc, t=t, h=h, fy=fy, As=area, **terms
    )
