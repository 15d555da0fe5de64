"""A laboratory's row, brought to what the format holds: three loads with their areas, or three values."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from acceptance.documents.fields import json_number
from acceptance.documents.specimens import SPECIMENS_IN_GROUP, STANDARD_AREA_MM2
from acceptance.errors import Problem
from acceptance.properties import MORTAR_CUBE
from acceptance.rulebook import Rulebook
from calc.text import Text, say
from sheets.layouts import SIZES

# No tensile or flexural specimen of these materials carries as much.
_ONLY_A_CUBE_CARRIES_KN = 50
# Room for a laboratory's size factor of 0.95 or 1.05, and its rounding.
_AGREEMENT = 0.06
# In MPa or %: well above any ductile concrete, and below the loads that are typed in their place.
_MOST_CREDIBLE = {"cube": 200, "tensile": 50, "flexural": 100, "elongation": 30}


def settle_group(values: dict[str, Any], hints: dict[str, str]) -> Iterator[Problem]:
    """Changes `values`. `hints` are the stage and property that the sheet's title and headings name."""
    for name, hint in hints.items():
        values.setdefault(name, hint)
    sizes, lengths, widths = (values.pop(name, []) for name in SIZES)
    loads = values.get("loads_kn")
    if not loads:
        values.pop("areas_mm2", None)
        most = _MOST_CREDIBLE.get(values.get("property", "cube"))
        for index in (index for index, value in enumerate(values.get("values", ())) if most and value > most):
            zh, en = "这么大的数不像试验值，是否把荷载填在了这里？", "no specimen gives so much; is it a load?"
            yield Problem(f"values[{index}]", Text(zh, en))
        return
    if "property" not in values and min(loads) > _ONLY_A_CUBE_CARRIES_KN:
        values["property"] = "cube"
    elif values.get("property") in ("tensile", "flexural") and max(loads) > _ONLY_A_CUBE_CARRIES_KN:
        yield Problem(
            "loads_kn",
            Text(
                "这么大的荷载不像抗拉或抗折试件的，请核对性能和单位",
                "no tensile or flexural specimen carries so much; check the property and the unit",
            ),
        )
    is_cube = values.get("property") == "cube"
    if len(lengths) != len(widths):
        yield Problem("length" if lengths else "width", Text("长和宽须成对填写", "give both a length and a width"))
    faces = [json_number(Decimal(str(a)) * Decimal(str(b))) for a, b in zip(lengths, widths, strict=False)]
    if areas := values.get("areas_mm2") or ((faces or sizes) if is_cube else []):
        values["areas_mm2"] = areas * SPECIMENS_IN_GROUP if len(areas) == 1 else areas
    if strengths := values.pop("values", None):
        yield from _disagreements(values, strengths)


def _disagreements(values: dict[str, Any], strengths: list[float]) -> Iterator[Problem]:
    """The sheet's own strengths would show a 150 mm cube that is about to be read as a 100 mm one."""
    if values.get("property") not in ("cube", "tensile"):
        # There is no area to check them by, and what the laboratory worked out is the better evidence.
        values["values"] = strengths
        del values["loads_kn"]
        values.pop("areas_mm2", None)
        return
    areas = values.get("areas_mm2") or [float(STANDARD_AREA_MM2)] * SPECIMENS_IN_GROUP
    if not (ours := [load * 1000 / area for load, area in zip(values["loads_kn"], areas, strict=False) if area]):
        return
    factors = (1, float(MORTAR_CUBE.factor(Decimal(str(areas[0])))))
    for index, strength in enumerate(strengths):
        beside = [ours[index]] if len(strengths) == len(ours) else ours
        if not any(min(beside) * (1 - _AGREEMENT) <= strength / k <= max(beside) * (1 + _AGREEMENT) for k in factors):
            zh = "表中强度 {theirs} MPa 与荷载 ÷ {area} mm² 算得的 {ours} MPa 不符，请核对，或注明试件的受力面积"
            en = (
                "the sheet says {theirs} MPa, but its load over {area} mm² is {ours}; check it, or give the loaded area"
            )
            yield Problem(f"values[{index}]", say(zh, en, theirs=strength, area=areas[0], ours=f"{beside[0]:.2f}"))
            return


def stage_by_age(book: Rulebook, subject: str, tested: str | None, age_days: int) -> str | None:
    """For a sheet that names no stage: the latest standard-cured one that the group is old enough for."""
    stages = {c.stage.age_days: c.stage.name for c in book.specimen_checks(subject) if c.property.name == tested}
    ages = sorted(age for age in stages if age)
    return stages[max((age for age in ages if age <= age_days), default=ages[0])] if ages else None
