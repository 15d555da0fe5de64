"""What a specimen's curve gives: DB64 appendix A in bending, and DB32 3.13 and 3.14 in tension."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise

from acceptance.errors import refusal
from calc.numbers import rounded

Point = tuple[Decimal, Decimal]

# A.0.4 and A.0.6.
SPAN_MM, SIDE_MM, REMAINING_SHARE = Decimal(150), Decimal(40), Decimal("0.85")
# A gauge that was not zeroed would add its first reading to the result.
_MOST_OFFSET = Decimal("0.1")


@dataclass(frozen=True)
class Flexure:
    peak_n: Decimal
    deflection_mm: Decimal
    area_nmm: Decimal
    equivalent_strength_mpa: Decimal
    toughness_kj_m3: Decimal


@dataclass(frozen=True)
class Tension:
    strength_mpa: Decimal
    elongation_pct: Decimal
    # None where the record stops before the load has fallen so far.
    residual_elongation_pct: Decimal | None


def peak_of(curve: Sequence[Point]) -> Point:
    """The first time that the greatest load is reached."""
    peak = max(curve, key=lambda point: point[1])
    if peak[0] <= 0 or peak[1] <= 0 or curve[0][0] > _MOST_OFFSET * peak[0]:
        raise refusal(
            "曲线不是从零开始的，请将位移计清零后导出",
            "the curve does not start from zero; zero the gauge and export it again",
        )
    return peak


def until_it_has_fallen(curve: Sequence[Point]) -> list[Point] | None:
    """The curve up to where its load first falls to 0.85 of the peak, interpolated."""
    peak = peak_of(curve)
    load = REMAINING_SHARE * peak[1]
    for index in range(curve.index(peak) + 1, len(curve)):
        (x0, y0), (x1, y1) = curve[index - 1], curve[index]
        if y1 <= load:
            return [*curve[:index], (x0 + (x1 - x0) * (y0 - load) / (y0 - y1), load)]
    return None


def flexure(
    curve: Sequence[Point], span_mm: Decimal = SPAN_MM, width_mm: Decimal = SIDE_MM, height_mm: Decimal = SIDE_MM
) -> Flexure:
    """A.0.6 and A.0.7, from deflections in mm and loads in N."""
    if (counted := until_it_has_fallen(curve)) is None or counted[-1][0] <= 0:
        raise refusal(
            "荷载未降到峰值的 0.85 倍，按 DB64 附录 A 得不出结果",
            "the load never falls to 0.85 of its peak, so DB64 appendix A gives no result",
        )
    area = sum(((x1 - x0) * (y0 + y1) / 2 for (x0, y0), (x1, y1) in pairwise(counted)), Decimal(0))
    deflection, section = counted[-1][0], width_mm * height_mm**2
    return Flexure(
        peak_n=rounded(peak_of(curve)[1], 0),
        deflection_mm=rounded(deflection, 3),
        area_nmm=rounded(area, 0),
        equivalent_strength_mpa=rounded(area * span_mm / (section * deflection), 1),
        toughness_kj_m3=rounded(area / section * 1000, 1),
    )


def tension(curve: Sequence[Point]) -> Tension:
    """From strains in % and stresses in MPa. The elongation is the one at the greatest force."""
    (strain, stress), counted = peak_of(curve), until_it_has_fallen(curve)
    return Tension(rounded(stress, 2), rounded(strain, 2), rounded(counted[-1][0], 2) if counted else None)
