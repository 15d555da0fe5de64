"""Sections 6.4 and 6.5.1: in-plane shear."""

from decimal import Decimal

from calc import terms
from calc.db32_2022 import FACES, SCOPE
from calc.method import BAR_MESH, Method, Sheet
from calc.text import Text


def gain(sheet: Sheet, original_shear: str) -> Decimal:
    """6.4.2: Vdc in kN. Without bars, 6.4.1 holds it to three times the input named by `original_shear`."""
    layer = terms.layer_shear(sheet, "6.4.2", "ft_mpa", "0.49")
    if sheet.with_bars:
        return terms.shear_gain(sheet, "6.4.2", layer, terms.bar_shear(sheet, "6.4.2", "0.2"))
    vm = sheet[original_shear]
    return sheet.step("Vd", "6.4.1", "min({Vc}, 3 × {Vm})", min(layer, 3 * vm), Vc=layer, Vm=vm)


def shear(sheet: Sheet) -> Decimal:
    """6.4.1: Vm + Vdc in kN."""
    return terms.static_shear(sheet, "6.4.1", gain(sheet, "original_kn"))


def seismic(sheet: Sheet) -> Decimal:
    """6.5.1: VME + Vdc/0.85 in kN."""
    return terms.seismic_shear(sheet, "6.5.1", gain(sheet, "original_shear_kn"))


SHEAR = Method(
    "db32-2022/shear",
    Text("江苏（报批稿）受剪承载力", "Jiangsu (approval draft) shear"),
    "6.4",
    shear,
    FACES,
    SCOPE,
    needs=("length_mm", "ft_mpa"),
    needs_with_bars=BAR_MESH,
)
SEISMIC = Method(
    "db32-2022/seismic",
    Text("江苏（报批稿）抗震受剪承载力", "Jiangsu (approval draft) seismic shear"),
    "6.5.1",
    seismic,
    FACES,
    SCOPE,
    needs=("length_mm", "ft_mpa"),
    needs_with_bars=BAR_MESH,
    needs_without_bars=("original_shear_kn",),
)
