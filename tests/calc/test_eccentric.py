"""Eccentric compression: both equations of equilibrium, set up again here in floats."""

import random

import pytest

from acceptance.evaluation import evaluate

# The factors on the layer and on the near bars, ξb for HRB335, and the faces that it is built in.
RULES = {
    "gb50702-2011/rc-layer-eccentric": (0.9, 1.0, 0.55, (60, 100)),
    "gb50702-2011/mesh-mortar-eccentric": (0.85, 0.9, 0.437, (35, 50)),
    "db64-2020/eccentric": (0.15, 0.9, 0.55, (30, 50)),
    "db32-2022/eccentric": (0.15, 0.8, 0.55, (35, 50)),
}
FY, COVER, E_MPA, FT_MPA = 300, 20, 16000, 2


def solved(method, **inputs):
    fixed = {"fy_mpa": FY, "bar_depth_mm": COVER, "e_mpa": E_MPA, "ft_mpa": FT_MPA, "length_mm": 1000, "original_kn": 0}
    found = evaluate({"type": "capacity", "method": method, "inputs": {**fixed, "mortar_grade": 5, **inputs}})
    return {step["symbol"]: step["value"] for step in reversed(found["steps"])}


@pytest.mark.parametrize("method", RULES)
def test_a_seeded_sweep_balances_forces_and_moments(method):
    on_layer, on_bars, balance, faces = RULES[method]
    dice, kinds = random.Random(50702), []
    for _ in range(150):
        wall, face, slenderness = dice.choice([240, 370]), dice.randint(*faces), dice.randint(6, 20)
        fm, fc, bars, e = (
            dice.choice([1.3, 1.89]),
            dice.choice([9.6, 14.3]),
            dice.randint(200, 900),
            dice.randint(0, 25) ** 2,
        )
        found = solved(
            method,
            **{"wall_mm": wall, "overlay_mm": [face, face], "slenderness": slenderness, "eccentricity_mm": e},
            **{"masonry_mpa": fm, "fc_mpa": fc, "bar_area_mm2": bars, "far_bar_area_mm2": bars},
        )
        h = wall + 2 * face
        h0, x, stress = h - COVER, found["x"], found["σs"]
        e_n = max(e, 0.05 * h) + slenderness**2 * h / 2200 * (1 - 0.022 * slenderness) + h / 2 - COVER
        zones = [(on_layer * fc, 0, face), (fm, face, face + wall)]
        if method.startswith("db32"):
            far_face = [(-max(-on_layer * fc, min(stress * E_MPA / 200_000, FT_MPA)) * face, h0)]
        else:
            zones, far_face = [*zones, (on_layer * fc, face + wall, h)], []
        forces = [(mpa * (min(x, end) - start), (start + min(x, end)) / 2) for mpa, start, end in zones if x > start]
        forces += [*far_face, (on_bars * FY * bars / 1000, COVER), (-stress * bars / 1000, h0)]

        assert found["N"] == pytest.approx(sum(kn for kn, _ in forces), abs=0.2)
        assert found["N"] * e_n == pytest.approx(sum(kn * (h0 - depth) for kn, depth in forces), rel=1e-3)
        if abs(x / h0 - balance) > 1e-3:
            kinds.append("large" if x / h0 < balance else "small")
            assert stress == pytest.approx(FY if x / h0 < balance else max(-FY, min(650 - 800 * x / h0, FY)), abs=0.1)
    assert min(kinds.count("large"), kinds.count("small")) >= 15


def test_a_worked_example_with_a_large_eccentricity():
    """Alike bars that both yield cancel, so 9·x·(x/2 + eN − h0) = 300·0.6·(h0 − 20) in kN·mm, within the near face."""
    found = solved(
        "gb50702-2011/rc-layer-eccentric",
        **{"wall_mm": 240, "overlay_mm": [80, 80], "slenderness": 10, "eccentricity_mm": 400},
        **{"masonry_mpa": 1.5, "fc_mpa": 10, "bar_area_mm2": 600, "far_bar_area_mm2": 600},
    )
    beyond = 400 + 100 * 400 / 2200 * 0.78 + 180 - 380
    x = -beyond + (beyond**2 + 2 * 180 * 360 / 9) ** 0.5
    assert (found["x"], found["N"]) == pytest.approx((x, 9 * x), abs=0.01)
