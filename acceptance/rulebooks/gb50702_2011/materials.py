"""Chapter 4. A batch is the set of materials that are used together."""

from decimal import Decimal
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
from acceptance.checks.lab_bond import LabBond
from acceptance.checks.measures import row
from acceptance.checks.series import characteristic
from acceptance.documents.subjects import MaterialDesign
from acceptance.rulebook import BatchChecks
from acceptance.rulebooks import common

SHEETS = ("carbon-II", "carbon-III", "carbon-plate", "s-glass", "e-glass", "basalt-fibre")
ROPES = ("stainless-1800", "stainless-1700", "stainless-1560", "galvanised-1650", "galvanised-1560")
REPAIRS = ("repair-resin", "cement-grout", "epoxy-grout-I", "epoxy-grout-II", "other-filler")

_sheet, _rope, _repair = (partial(row, "grade", grades) for grades in (SHEETS, ROPES, REPAIRS))
_anchor = partial(row, "anchor_class", ("class-4.8", "class-5.8"))
_mortar = partial(row, "mortar_class", ("I", "II"))
_fibre = partial(row, "short_fibre", ("acrylic", "nylon", "polyester", "polypropylene"))


def _is_polymer(design: MaterialDesign) -> bool:
    return design.mortar_class is not None


def _is_epoxy_grout(design: MaterialDesign) -> bool:
    return design.grade in ("epoxy-grout-I", "epoxy-grout-II")


def _heaviest_sheet(design: MaterialDesign) -> int | None:
    """Table 4.5.2-2, and 4.5.5 for carbon."""
    carbon = 450 if design.variant == "vacuum" else 300
    grams = {"carbon-II": carbon, "carbon-III": carbon, "s-glass": 450, "e-glass": 600, "basalt-fibre": 300}
    return grams.get(design.grade or "")


CEMENT: BatchChecks = (
    confirm(
        "cement",
        "4.2.1–4.2.5, 4.2.7",
        "水泥、骨料和水|Cement, aggregate and water",
        "品种和等级符合规定，有合格证并经进场检验，未过期受潮；特种混凝土已试配|"
        "of the permitted kinds and grades, certified, tested and fresh; any special concrete was proved by trial",
    ),
    *where_it_arises(
        *reported(most("fly_ash_loss", "4.2.6", "Ⅰ级粉煤灰烧失量|Loss on ignition of grade I fly ash", 5, "%"))
    ),
    *advised(
        most(
            "aggregate_size",
            "4.2.4",
            "粗骨料最大粒径|Largest aggregate",
            lambda design: 10 if design.short_fibre else 12 if getattr(design, "sprayed", False) else 20,
        ),
        least("sand_fineness", "4.2.4", "砂的细度模数|Fineness modulus of the sand", "2.5", ""),
    ),
)

STEEL: BatchChecks = (
    confirm(
        "steel",
        "4.3.1–4.3.5, 4.3.7",
        "钢材和焊材|Steel and electrodes",
        "牌号符合规定，有合格证并经进场检验；非再生钢，植筋带肋，螺杆全螺纹|"
        "of the permitted grades, certified and tested; none re-rolled, set bars ribbed and rods fully threaded",
    ),
    *reported(
        least("anchor_strength", "4.3.6", "锚栓抗拉强度标准值|Tensile strength of anchors", _anchor("400 500"), "MPa"),
        least("anchor_yield", "4.3.6", "锚栓屈服强度标准值|Yield strength of anchors", _anchor("320 400"), "MPa"),
        least("anchor_elongation", "4.3.6", "锚栓伸长率|Elongation of anchors", _anchor("14 10"), "%"),
    ),
    *where_it_arises(
        confirm(
            "anchor_adhesive",
            "4.6.1, 4.6.3",
            "植筋胶|Anchoring adhesive",
            "工厂配制的改性环氧胶，满足 GB 50367；未用水泥基锚固剂|"
            "factory-made modified epoxy to GB 50367, and no cement cartridge",
        )
    ),
)

MASONRY: BatchChecks = (
    confirm(
        "units",
        "4.1.1, 4.1.3",
        "块材和砌筑砂浆|Units and laying mortar",
        "与原构件同品种的一等品；砂浆比原砂浆高一级|"
        "first-class units of the old kind, in a mortar one grade above the old",
    ),
    *reported(least("unit_grade", "4.1.1, 11.2.2", "块材强度等级 MU|Grade of the units, MU", 15, "MPa")),
)

SHORT_FIBRE: BatchChecks = (
    confirm(
        "short_fibre",
        "4.9.3",
        "合成纤维|Short fibre",
        "直径、长度、密度和熔点符合表 4.9.3，无再生塑料，无毒|"
        "size, density and melting point as in table 4.9.3, not recycled and not toxic",
        for_design=lambda design: design.short_fibre,
    ),
    *reported(
        least("fibre_strength", "4.9.3", "纤维抗拉强度|Strength of the fibre", _fibre("600 600 600 280"), "MPa"),
        least("fibre_modulus", "4.9.3", "纤维弹性模量|Modulus of the fibre", _fibre("17000 5000 14000 3700"), "MPa"),
        least("fibre_elongation", "4.9.3", "纤维伸长率|Elongation of the fibre", _fibre("15 18 20 18"), "%"),
        most(
            "fibre_absorption",
            "4.9.3",
            "纤维吸水性|Water absorbed by the fibre",
            _fibre("2 4 0.4 0.1"),
            "%",
            strictly=True,
        ),
    ),
    *where_it_arises(confirm("steel_fibre", "4.9.1, 4.9.2", "钢纤维|Steel fibre", "符合 JG/T 3064|it meets JG/T 3064")),
)

POLYMER_MORTAR: BatchChecks = (
    confirm(
        "polymer",
        "4.2.1, 4.7.1, 4.7.4, 4.7.7",
        "聚合物品种和毒性|Kind and toxicity of the polymer",
        "主成分明确，重要构件为改性环氧类，实际无毒；水泥不低于 42.5 级|"
        "of known make-up, a modified epoxy for important members, and not toxic; the cement is 42.5 or above",
        for_design=_is_polymer,
    ),
    *reported(
        least(
            "mortar_splitting", "4.7.3", "砂浆劈裂抗拉强度|Splitting strength of the mortar", _mortar("6.0 4.5"), "MPa"
        ),
        least("mortar_flexural", "4.7.3", "砂浆抗折强度|Flexural strength of the mortar", _mortar("10 8"), "MPa"),
        least(
            "mortar_compressive", "4.7.3", "砂浆抗压强度|Compressive strength of the mortar", _mortar("55 45"), "MPa"
        ),
        least(
            "sleeve_shear",
            "4.7.3",
            "钢套筒粘结抗剪强度标准值|Characteristic shear in a steel sleeve",
            _mortar("7.5 5.5"),
            "MPa",
        ),
        most("ageing_loss", "4.7.5", "60 d 湿热老化强度降低|Loss after 60 days hot and damp", _mortar("15 20"), "%"),
        *where_it_arises(
            most("frost_loss", "4.7.6", "50 次冻融强度降低（寒冷地区）|Loss after 50 frosts, in cold regions", 10, "%")
        ),
    ),
    LabBond(clause="4.7.3, B.3.5, B.6, B.7", least_mpa=Decimal("1.8"), for_design=_is_polymer),
)

ROPE: BatchChecks = (
    confirm(
        "rope_wire",
        "4.4.1, 4.4.2, 4.4.4, 10.4.1(2)",
        "钢丝绳|The rope",
        "钢丝成分、镀锌层和结构形式符合规定，内外无油脂|"
        "its steel, zinc and lay are as required, with no grease in or on it",
    ),
    *reported(
        within(
            "rope_diameter",
            "4.4.3",
            "钢丝绳公称直径|Diameter of the rope",
            _rope("2.4 2.4 2.5 2.5 2.5"),
            _rope("4.5 4.5 2.5 4.5 4.5"),
        )
    ),
    characteristic(
        "rope_strength", "4.4.3", "钢丝绳抗拉强度|Strength of the rope", _rope("1800 1700 1560 1650 1560"), "0.90"
    ),
)

SHEET: BatchChecks = (
    confirm(
        "fibre",
        "4.5.1, 4.5.3–4.5.5",
        "纤维品种|Kind of fibre",
        "连续的小丝束碳纤维或 S、E 玻璃、玄武岩纤维，非预浸；已与本胶粘剂作适配性检验|"
        "continuous, of a permitted kind and not pre-impregnated; tested with this adhesive",
    ),
    confirm(
        "adhesive",
        "4.6.1, 4.6.2",
        "结构胶粘剂|Adhesive",
        "改性环氧胶，经检验满足 GB 50367 的 B 级|a modified epoxy, tested to class B of GB 50367",
    ),
    characteristic(
        "sheet_strength",
        "4.5.2",
        "复合材抗拉强度|Strength of the composite",
        _sheet("3000 - 2000 2200 1500 1700"),
        "0.99",
    ),
    *reported(
        least(
            "sheet_mean_strength",
            "4.5.2",
            "抗拉强度平均值|Mean tensile strength",
            _sheet("3500 2700 2500 - - -"),
            "MPa",
        ),
        least("sheet_modulus", "4.5.2", "受拉弹性模量|Tensile modulus", _sheet("200 180 140 100 72 90"), "GPa"),
        least("sheet_elongation", "4.5.2", "伸长率|Elongation", _sheet("1.5 1.3 1.4 2.5 2.0 2.0"), "%"),
        least("sheet_flexural", "4.5.2", "弯曲强度|Flexural strength", _sheet("600 500 - 600 500 500"), "MPa"),
        least("sheet_shear", "4.5.2", "层间剪切强度|Shear between plies", _sheet("35 30 40 40 35 35"), "MPa"),
        most("sheet_weight", "4.5.2, 4.5.5", "单位面积质量|Weight of the sheet", _heaviest_sheet, "g/m²"),
    ),
    LabBond(clause="4.5.2, B.3.5, B.6, B.7", least_mpa=Decimal("1.8")),
)

REPAIR: BatchChecks = (
    common.certificates(
        "4.8, 13.2.3, 13.3.2, 13.4.2, 13.5.2",
        "材料适用于所选方法，证明文件齐全|the material suits the method, and is certified",
    ),
    confirm(
        "injectable",
        "4.8.1",
        "可灌注性和破坏形态|Injection and mode of failure",
        "能注入 0.3 mm 裂缝，抗弯试验非脆性破坏|it enters a 0.3 mm crack, and is not brittle in bending",
        for_design=lambda design: design.grade == "repair-resin",
    ),
    *reported(
        least(
            "repair_shear",
            "4.8.1, 4.8.3",
            "拉伸抗剪强度（修补胶为标准值）|Lap shear (characteristic, of a resin)",
            _repair("10 - 7.0 5.0 -"),
            "MPa",
        ),
        least(
            "repair_tensile",
            "4.8.1–4.8.3",
            "抗拉强度（水泥基为劈裂）|Tensile strength (splitting, of a cement grout)",
            _repair("20 5 15 10 -"),
            "MPa",
        ),
        least(
            "repair_compressive",
            "4.8.1–4.8.3",
            "抗压强度（水泥基为 3 d）|Compressive strength (at 3 d, of a cement grout)",
            _repair("50 40 60 40 -"),
            "MPa",
        ),
        least("repair_flexural", "4.8.1, 4.8.2", "抗弯或抗折强度|Flexural strength", _repair("30 10 - - -"), "MPa"),
        least("repair_modulus", "4.8.1", "受拉弹性模量|Tensile modulus", _repair("1500 - - - -"), "MPa"),
        least("solids", "4.8.1", "不挥发物含量|Solids", _repair("99 - - - -"), "%"),
        most("viscosity", "4.8.3", "初始黏度|Viscosity", _repair("- - 1500 1500 -"), "mPa·s"),
        least("pot_life", "4.8.3", "适用期|Pot life", _repair("- - 30 30 -"), "min"),
        least("water_pressure", "4.8.3", "抗渗压力|Water pressure withstood", _repair("- - 1.2 1.0 -"), "MPa"),
        least("pressure_ratio", "4.8.3", "渗透压力比|Ratio of water pressures", _repair("- - 400 300 -"), "%"),
        *where_it_arises(
            most("thin_viscosity", "4.8.3", "较低黏度型的初始黏度|Viscosity of a thin grout", 800, "mPa·s"),
            least("thin_pot_life", "4.8.3", "较低黏度型的适用期|Pot life of a thin grout", 40, "min"),
        ),
    ),
    LabBond(clause="4.8.3, B.3.5, B.6, B.7", least_mpa=Decimal("1.8"), for_design=_is_epoxy_grout),
)
