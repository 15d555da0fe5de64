"""Tables that follow from a formula, as the standards print them."""

from math import erf, exp, lgamma, log, sqrt

import pytest

from acceptance.evaluation import evaluate
from calc.gb50702_2011.basis import K
from calc.original import NORMAL_STRESS_FACTORS


def steps(method, **inputs):
    return [step["value"] for step in evaluate({"type": "capacity", "method": method, "inputs": inputs})["steps"]]


def test_db32_c01():
    found = [steps("db32-2022/tensile-strength", ft_k=grade) for grade in range(2, 11)]
    assert [round(each[0], 2) for each in found] == [1.60, 2.40, 3.20, 4.00, 4.80, 5.60, 6.40, 7.20, 8.00]
    assert [round(each[1], 2) for each in found] == [1.23, 1.85, 2.46, 3.08, 3.69, 4.31, 4.92, 5.54, 6.15]


def test_db32_c03():
    found = [steps("db32-2022/compressive-strength", fcu_k=grade) for grade in (25, 30, 35, 40, 45, 50, 60, 70, 80)]
    assert [round(each[0], 1) for each in found] == [19.4, 23.2, 27.1, 31.0, 34.8, 38.7, 46.5, 54.2, 62.0]
    assert [round(each[1], 1) for each in found] == [14.9, 17.9, 20.8, 23.8, 26.8, 29.8, 35.7, 41.7, 47.7]


def test_db11_535():
    assert [round(steps("db11-2025/basalt-tensile-strength", ft_k=n)[0], 2) for n in (3, 4, 5)] == [2.22, 2.96, 3.70]


def test_db11_5327_1_for_brick():
    listed = {float(ratio): float(factor) for ratio, factor in NORMAL_STRESS_FACTORS["brick"].items() if ratio}
    assert listed == {ratio: round(sqrt(1 + 0.42 * ratio) / 1.2, 2) for ratio in (1, 3, 5, 7, 10, 12)}


def confidence_of(k, n):
    """That m − k·s lies below the 5% fractile: the non-central t, integrated over the χ² of s."""
    freedom, width, total = n - 1, 0.02, 0
    for step in range(8000):
        chi2 = (step + 0.5) * width
        density = exp((freedom / 2 - 1) * log(chi2) - chi2 / 2 - freedom / 2 * log(2) - lgamma(freedom / 2))
        total += density * width * (1 + erf(sqrt(n) * (k * sqrt(chi2 / freedom) - 1.644854) / sqrt(2))) / 2
    return total


@pytest.mark.parametrize(("level", "n"), [(level, n) for level, line in K.items() for n in line])
def test_gb50702_323(level, n):
    k, is_the_misprint = float(K[level][n]), (float(level), n) == (0.99, 50)
    if is_the_misprint:
        assert k == 2.296
        k = 2.269
    assert confidence_of(k * 0.999, int(n)) < level < confidence_of(k * 1.001, int(n))
