"""DB64/T 1746-2020, Ningxia: high-ductile concrete."""

from calc.method import Bound, FaceLimits, Scope
from calc.text import Text

NAME = Text("宁夏", "Ningxia")
FACES = FaceLimits("7.6.1, 7.6.3", both_mm=10, single_mm=15, thickest_mm=30, bars_from_mm=30)
SCOPE = Scope("7.1.1", bounds=(Bound("intensity", "7.1.1", most=8),))
