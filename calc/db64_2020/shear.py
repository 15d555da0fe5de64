"""Sections 7.3 and 7.4: in-plane shear."""

from decimal import Decimal

from calc import terms
from calc.db64_2020 import FACES, SCOPE
from calc.method import BAR_MESH, Method, Sheet
from calc.text import Text


def gain(sheet: Sheet) -> Decimal:
    """7.3.2: Vd in kN."""
    layer = terms.layer_shear(sheet, "7.3.2-1", "ft_mpa", "0.7", "0.66")
    return terms.shear_gain(sheet, "7.3.2-1", layer, terms.bar_shear(sheet, "7.3.2-2", "0.8", "0.9"))


def shear(sheet: Sheet) -> Decimal:
    """7.3.1: Vm + Vd in kN."""
    return terms.static_shear(sheet, "7.3.1", gain(sheet))


def seismic(sheet: Sheet) -> Decimal:
    """7.4.3: VR0 + Vd/0.85 in kN."""
    return terms.seismic_shear(sheet, "7.4.3", gain(sheet))


NEEDS = ("length_mm", "ft_mpa")
SHEAR = Method("db64-2020/shear", Text("宁夏受剪承载力", "Ningxia shear"), "7.3", shear, FACES, SCOPE, NEEDS, BAR_MESH)
SEISMIC = Method(
    "db64-2020/seismic",
    Text("宁夏抗震受剪承载力", "Ningxia seismic shear"),
    "7.4.3",
    seismic,
    FACES,
    SCOPE,
    NEEDS,
    BAR_MESH,
)
