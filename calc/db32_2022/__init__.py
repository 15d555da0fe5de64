"""DB32/T (2022 approval draft), Jiangsu: ECC on masonry."""

from calc.method import Bound, FaceLimits, Scope
from calc.text import Text, say

NAME = Text("江苏（报批稿）", "Jiangsu (approval draft)")
FACES = FaceLimits("6.6.1", both_mm=10, single_mm=15, thickest_mm=40, bars_from_mm=35)
SCOPE = Scope("4.0.1, 4.0.2", bounds=(Bound("wall_mm", "6.1.1", least=120), Bound("brick_grade", "6.1.1", least=5)))


def titled(zh: str, en: str) -> Text:
    return say("{name}{what}", "{name} {what}", name=NAME, what=Text(zh, en))
