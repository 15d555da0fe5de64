"""What a Ningxia batch shows on paper. One item vouches for a whole report; any figure entered is judged."""

from acceptance.checks.declaring import (
    advised,
    confirm,
    least,
    most,
    reported,
    where_it_arises,
    within,
)
from acceptance.documents.subjects import MaterialDesign
from acceptance.rulebook import BatchChecks
from acceptance.rulebooks import common

# Table 5.1.3, with bars. Where the exposure is not given, the strictest holds.
_CHLORIDE_PCT: dict[str | None, str] = {"dry": "0.30", "damp": "0.20", "salty": "0.10"}


def _chloride(design: MaterialDesign) -> str:
    has_bars = design.reinforced or getattr(design, "masonry", None) == "brick_adobe"
    return _CHLORIDE_PCT.get(design.exposure, "0.06") if has_bars else "1.00"


REPORTED: BatchChecks = (
    *where_it_arises(
        *reported(
            least("fibre_strength", "4.1.3", "纤维抗拉强度|Strength of the fibre", 1200, "MPa"),
            least("fibre_modulus", "4.1.3", "纤维初始模量|Modulus of the fibre", 30, "GPa"),
            least("fibre_elongation", "4.1.3", "纤维断裂伸长率|Elongation of the fibre", "7.0", "%"),
            least("fibre_alkali", "4.1.3", "纤维耐碱极限拉力保持率|Strength that the fibre keeps in alkali", 95, "%"),
            most("chloride", "5.1.3", "水溶性氯离子含量|Soluble chloride", _chloride, "%"),
            most("tendon_chloride", "5.1.3", "配预应力筋时的氯离子含量|Soluble chloride, with tendons", "0.06", "%"),
            *common.durability("5.2.2, 5.4.4", frost=200, water=10),
        ),
        confirm(
            "trial_mixes",
            "6.1.1–6.1.3, 6.2.2–6.2.7",
            "试配|Trial mixes",
            "三个配合比试配，三盘重复试验均达到配制强度|"
            "three mixes were tried, and three repeats each reached the trial strength",
        ),
    ),
    *advised(
        *reported(
            within("fibre_length", "4.1.2", "单丝纤维长度|Length of a fine fibre", 4, 15),
            within("fibre_diameter", "4.1.2", "单丝纤维直径|Diameter of a fine fibre", 12, 50, "μm"),
            within("sand_fineness", "4.2.2", "砂的细度模数|Fineness modulus of the sand", "2.3", "3.0", ""),
            most("sand_size", "4.2.2", "骨料最大粒径|Largest aggregate", 3),
            least("water_reduction", "4.2.3", "减水率|Water reduction", 25, "%"),
            least("fibre_dose", "6.1.4", "纤维体积率|Fibre, by volume", "0.5", "%"),
            most("water_ratio", "6.2.1", "水胶比|Water to binder", "0.50", ""),
            most("sand_ratio", "6.2.1", "砂胶比|Sand to binder", "0.80", ""),
            within("cement_content", "6.2.1", "水泥用量|Cement", 300, 450, "kg/m³"),
            within("mineral_share", "6.2.1", "矿物掺合料掺量|Mineral additions", 20, 40, "%"),
        )
    ),
)
