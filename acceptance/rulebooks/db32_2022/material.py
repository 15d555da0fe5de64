"""What a Jiangsu batch shows on paper. One item vouches for a whole report; any figure entered is judged."""

from functools import partial

from acceptance.checks.declaring import (
    advised,
    confirm,
    least,
    most,
    reported,
    where_it_arises,
    within,
)
from acceptance.checks.measures import row
from acceptance.documents.subjects import MaterialDesign
from acceptance.rulebook import BatchChecks
from acceptance.rulebooks import common

_by_type = partial(row, "grade", ("I", "II", "III"))


def _type_elongation(design: MaterialDesign) -> str:
    return "1.0" if design.reinforced else "3.0"


REPORTED: BatchChecks = (
    *where_it_arises(
        *reported(
            least("type_cube", "5.2.1", "56 d 立方体抗压强度|Cube strength at 56 d", _by_type("30 40 50"), "MPa"),
            least(
                "type_tensile", "5.2.1", "56 d 极限抗拉强度|Tensile strength at 56 d", _by_type("3.0 4.0 5.0"), "MPa"
            ),
            least("type_elongation", "5.2.1", "56 d 极限延伸率|Elongation at 56 d", _type_elongation, "%"),
            least("type_modulus", "5.2.1", "56 d 静弹模|Modulus at 56 d", _by_type("14.0 15.8 16.5"), "GPa"),
            least(
                "residual_ratio",
                "6.1.4, C.0.2",
                "残余与极限延伸率之比（CD2 及以上）|Residual over ultimate elongation, from CD2",
                "1.1",
                "",
            ),
            least(
                "cd1_residual_ratio",
                "6.1.4, C.0.2",
                "残余与极限延伸率之比（CD1）|Residual over ultimate elongation, at CD1",
                "1.2",
                "",
            ),
            *common.durability("5.2.4", frost=300, water=12),
            most("carbonation", "5.2.4", "28 d 碳化深度|Carbonation at 28 d", "2.0"),
            least("fibre_alkali", "5.1.9", "纤维耐碱极限拉力保持率|Strength that the fibre keeps in alkali", 85, "%"),
        ),
        confirm("chloride", "5.2.2", "水溶性氯离子含量|Soluble chloride", "满足 JGJ/T 221|it meets JGJ/T 221"),
    ),
    *advised(
        *reported(
            most("sand_size", "5.1.2", "细骨料粒径|Size of the sand", "0.6"),
            within("fibre_length", "5.1.9", "纤维长度|Length of the fibre", 6, 24),
            within("fibre_diameter", "5.1.9", "纤维直径|Diameter of the fibre", 10, 80, "μm"),
            least("fibre_strength", "5.1.9", "纤维抗拉强度|Strength of the fibre", 1000, "MPa"),
            within("fibre_dose", "5.1.9", "纤维掺量|Dose of fibre", "0.3", "1.5", "%"),
        )
    ),
)
