"""Appendices A and C: the material's laws and grades."""

from decimal import Decimal

from calc.db32_2022 import titled
from calc.method import Formula, Method
from calc.tables import figures
from calc.working import OutOfScope, Sheet

# Tables C.0.1 to C.0.3: the least value of each grade.
TENSILE_GRADES = figures("2 3 4 5 6 7 8 9 10")
ELONGATION_GRADES = figures("0.5 1 2 3 4 5 6 7 8 9 10")
CUBE_GRADES = figures("25 30 35 40 45 50 60 70 80")
_CRUSHED_PCT = Decimal("0.4")


def _refuse_past(sheet: Sheet, clause: str, ultimate: Decimal) -> None:
    if sheet["strain_pct"] >= ultimate:
        raise OutOfScope(
            clause, "应变应小于极限应变 {most}%", "the strain must be under the ultimate, {most}%", most=ultimate
        )


def _within(sheet: Sheet, name: str, grades: list[Decimal], clause: str) -> None:
    if not grades[0] <= sheet[name] <= grades[-1]:
        zh, en = "表中只有 {low}～{high} MPa 的等级", "the table's grades are from {low} to {high} MPa"
        raise OutOfScope(clause, zh, en, low=grades[0], high=grades[-1])


def in_tension(sheet: Sheet) -> Decimal:
    _refuse_past(sheet, "A.0.2", sheet["elongation_pct"])
    return sheet.work("σ", "A.0.2", "min({e_mpa} × {strain_pct} / 100, {ft_mpa})", "MPa")


def in_compression(sheet: Sheet) -> Decimal:
    """With the peak at 0.2% and crushing at 0.4%, which the clause allows for want of data."""
    _refuse_past(sheet, "A.0.3", _CRUSHED_PCT)
    sheet.work("r", "A.0.3", "min({strain_pct} / 0.2, 1)", "")
    return sheet.work("σ", "A.0.3", "0.85 × {fc_mpa} × {r} × (2 − {r})", "MPa")


def tensile_strength(sheet: Sheet) -> Decimal:
    _within(sheet, "ft_k", TENSILE_GRADES, "C.0.1")
    sheet.work("ftk", "C.0.1", "0.8 × {ft_k}", "MPa")
    return sheet.work("ft", "C.0.1", "{ftk} / 1.3", "MPa")


def compressive_strength(sheet: Sheet) -> Decimal:
    _within(sheet, "fcu_k", CUBE_GRADES, "C.0.3")
    sheet.work("fck", "C.0.3", "0.88² × {fcu_k}", "MPa")
    return sheet.work("fc", "C.0.3", "{fck} / 1.3", "MPa")


def characteristic(sheet: Sheet) -> Decimal:
    return sheet.work("fk", "A.0.1", "{mean_mpa} × (1 − 1.645 × {variation})", "MPa")


def _stress(name: str, zh: str, en: str, clause: str, formula: Formula, *needs: str) -> Method:
    return Method(id=f"db32-2022/{name}", title=titled(zh, en), clause=clause, formula=formula, needs=needs, unit="MPa")


METHODS = (
    _stress(
        "characteristic", "强度标准值", "characteristic strength", "A.0.1", characteristic, "mean_mpa", "variation"
    ),
    _stress(
        "tension-law",
        "受拉应力",
        "stress in tension",
        "A.0.2",
        in_tension,
        "strain_pct",
        "e_mpa",
        "ft_mpa",
        "elongation_pct",
    ),
    _stress("compression-law", "受压应力", "stress in compression", "A.0.3", in_compression, "strain_pct", "fc_mpa"),
    _stress("tensile-strength", "抗拉强度设计值", "design tensile strength", "C.0.1", tensile_strength, "ft_k"),
    _stress(
        "compressive-strength", "抗压强度设计值", "design compressive strength", "C.0.3", compressive_strength, "fcu_k"
    ),
)
