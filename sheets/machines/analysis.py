"""A curve's results, with what a plot of it shows."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from decimal import Decimal
from typing import Annotated, Literal

from pydantic import Field

from acceptance import curves
from acceptance.curves import Point
from acceptance.documents.fields import Positive, Strict
from acceptance.errors import InvalidInput, Problem
from calc.text import Text, say
from sheets.machines.curves import CROSSHEAD_CAUTION, Curve, read_curve

Size = Annotated[Positive, Field(ge=1)]

FIGURES = {
    "peak_n": Text("峰值荷载（N）", "Peak load (N)"),
    "deflection_mm": Text("δu（mm）", "δu (mm)"),
    "area_nmm": Text("Ω（N·mm）", "Ω (N·mm)"),
    "equivalent_strength_mpa": Text("等效弯曲强度（MPa）", "Equivalent flexural strength (MPa)"),
    "toughness_kj_m3": Text("等效弯曲韧性（kJ/m³）", "Equivalent flexural toughness (kJ/m³)"),
    "strength_mpa": Text("极限抗拉强度（MPa）", "Tensile strength (MPa)"),
    "elongation_pct": Text("极限延伸率（%）", "Elongation (%)"),
    "residual_elongation_pct": Text("残余延伸率（%）", "Elongation at 0.85 of the peak (%)"),
}
# The properties of a group that come from curves, each with its test.
FROM_CURVES = {"elongation": "tension", "equivalent_strength": "flexure", "equivalent_toughness": "flexure"}
_DEFLECTION, _LOAD = Text("挠度（mm）", "Deflection (mm)"), Text("荷载（N）", "Load (N)")
_STRAIN, _STRESS = Text("应变（%）", "Strain (%)"), Text("应力（MPa）", "Stress (MPa)")
_MIDDLE_THIRD = Text(
    "试件若在受拉面跨度三分点以外断裂，结果无效（DB64 A.0.5）",
    "the result is void if the prism broke outside the middle third of its span (DB64 A.0.5)",
)


class Specimen(Strict):
    test: Literal["flexure", "tension"] = "flexure"
    units: Annotated[list[str], Field(max_length=2)] = []
    span_mm: Size | None = None
    width_mm: Size | None = None
    height_mm: Size | None = None
    gauge_mm: Size | None = None
    area_mm2: Size | None = None


@dataclass(frozen=True)
class Analysis:
    figures: dict[str, Decimal | None]
    cautions: list[Text]
    axes: tuple[Text, Text]
    points: Sequence[Point]
    peak: Point
    # As far as the load's fall to 0.85 of the peak.
    counted: Sequence[Point]


def analyse(content: bytes, specimen: Specimen) -> Analysis:
    curve = read_curve(content, specimen.units)
    cautions = [CROSSHEAD_CAUTION] if curve.is_crosshead else []
    if specimen.test == "flexure":
        points, axes = curve.in_bending(), (_DEFLECTION, _LOAD)
        prism = curve.prism(span_mm=specimen.span_mm, width_mm=specimen.width_mm, height_mm=specimen.height_mm)
        figures = asdict(curves.flexure(points, **prism))
        zh, en = (
            "按跨度 {span_mm} mm、截面 {width_mm} × {height_mm} mm 计算",
            "for a span of {span_mm} mm and a section of {width_mm} × {height_mm} mm",
        )
        cautions += [_MIDDLE_THIRD, say(zh, en, **prism)]
    else:
        strains = curve.strains(specimen.gauge_mm)
        stresses = curve.stresses(strains, specimen.area_mm2)
        points, axes = stresses or strains, (_STRAIN, _STRESS if stresses else _LOAD)
        figures = asdict(curves.tension(points)) | ({} if stresses else {"strength_mpa": None})
    return Analysis(figures, cautions, axes, points, curves.peak_of(points), curves.until_it_has_fallen(points) or [])


def value_of(curve: Curve, tested: str) -> Decimal:
    """A result that would be overstated is left for the laboratory to work out and type."""
    if curve.is_crosshead:
        raise InvalidInput(Problem("", CROSSHEAD_CAUTION))
    if tested == "elongation":
        return curves.tension(curve.strains()).elongation_pct
    result = curves.flexure(curve.in_bending(), **curve.prism())
    return result.equivalent_strength_mpa if tested == "equivalent_strength" else result.toughness_kj_m3
