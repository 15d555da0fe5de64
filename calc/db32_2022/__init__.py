"""DB32/T (2022 approval draft), Jiangsu: ECC on masonry."""

from calc.method import FaceLimits, Scope

FACES = FaceLimits("6.6.1", both_mm=10, single_mm=15, thickest_mm=40, bars_from_mm=35)
SCOPE = Scope("4.0.1, 4.0.2, 6.1.1", thinnest_wall_mm=120)
