"""Section 3.2 and appendix A: characteristic values, loads, and the check of the bare member."""

from collections.abc import Sequence
from decimal import Decimal
from statistics import mean, stdev

from calc import interpretation as note
from calc.method import Method
from calc.tables import at_or_below, between, line
from calc.text import Text
from calc.working import OutOfScope, Sheet

_COUNTS = "4 5 6 7 10 15 20 25 30 50"
# Table 3.2.3: k, by the confidence level and then the number of specimens.
K = {
    Decimal("0.99"): line(_COUNTS, "- - 5.409 4.730 3.739 3.102 2.807 2.632 2.516 2.296"),
    Decimal("0.90"): line(_COUNTS, "3.957 3.400 3.092 2.894 2.568 2.329 2.208 2.132 2.080 1.965"),
    Decimal("0.75"): line(_COUNTS, "2.680 2.463 2.336 2.250 2.103 1.991 1.933 1.895 1.869 1.811"),
    Decimal("0.60"): line(_COUNTS, "2.102 2.005 1.947 1.908 1.841 1.790 1.764 1.748 1.736 1.712"),
}
# Table A.0.5
_T = line("5 6 7 8 9 10 15 20 25 30 40 60", "2.13 2.02 1.94 1.89 1.86 1.80 1.76 1.73 1.71 1.70 1.68 1.67")
# Table A.0.8, by years.
_LIFE_FACTORS = {
    "snow_or_wind": line("0 10 20 30 50", "0.85 0.85 0.95 1.0 1.0"),
    "floor_load": line("0 10 20 30 50", "0.85 0.85 0.90 1.0 1.0"),
}


def k_for(count: int, confidence: Decimal) -> Decimal:
    return at_or_below(K[confidence], Decimal(count), "3.2.3", "n")


def characteristic_of(values: Sequence[Decimal], confidence: Decimal) -> Decimal:
    return mean(values) - k_for(len(values), confidence) * stdev(values)


def characteristic(sheet: Sheet) -> Decimal:
    values, confidence = sheet.wall.series["samples"], sheet["confidence"]
    if confidence not in K:
        raise OutOfScope(
            "3.2.3", "置信水平应为 0.99、0.90、0.75 或 0.60", "the confidence must be 0.99, 0.90, 0.75 or 0.60"
        )
    sheet.take("k", "3.2.3", k_for(len(values), confidence), n=Decimal(len(values)), c=confidence)
    return sheet.work("fk", "3.2.3", "{m} − {k} × {s}", "", m=mean(values), s=stdev(values))


def bare_demand(sheet: Sheet) -> Decimal:
    sheet.work("n", "3.2.4", "1.2 + 0.3 × min(max({live_kn} / {dead_kn} − 1, 0), 1)", "")
    return sheet.work("S", "3.2.4", "{n} × {dead_kn}")


def self_weight(sheet: Sheet) -> Decimal:
    """In the unit that the samples were weighed in."""
    values = sheet.wall.series["samples"]
    count, sign = Decimal(len(values)), "−" if sheet.option("favourable") else "+"
    sheet.take("t", "A.0.5", at_or_below(_T, count, "A.0.5", "n"), n=count)
    return sheet.work(
        "gk", "A.0.5", f"{{m}} {sign} {{t}} / √({{n}}) × {{s}}", "", m=mean(values), s=stdev(values), n=count
    )


def variable_load(sheet: Sheet) -> Decimal:
    years = sheet["years"]
    sheet.take("ψa", "A.0.8", between(_LIFE_FACTORS[str(sheet.option("load_kind"))], years, "A.0.8", "T"), T=years)
    return sheet.work("q", "A.0.8", "{ψa} × {load_kpa}", "kN/m²")


METHODS = (
    Method(
        id="gb50702-2011/characteristic",
        title=Text("国标材料性能标准值", "National code, characteristic value"),
        clause="3.2.3",
        formula=characteristic,
        needs=("samples", "confidence"),
        unit="",
        basis=(note.PRINTED_K,),
    ),
    Method(
        id="gb50702-2011/bare-member",
        title=Text("国标加固失效时的原构件验算", "National code, the member if its strengthening is lost"),
        clause="3.2.4",
        formula=lambda sheet: sheet.work("R", "3.2.4", "{original_kn}"),
        needs=("original_kn", "dead_kn", "live_kn"),
        demand=bare_demand,
    ),
    Method(
        id="gb50702-2011/self-weight",
        title=Text("国标实测自重标准值", "National code, self-weight from samples"),
        clause="A.0.5",
        formula=self_weight,
        needs=("samples", "favourable"),
        unit="",
        basis=(note.PRINTED_T,),
    ),
    Method(
        id="gb50702-2011/variable-load",
        title=Text("国标按使用年限修正的可变荷载", "National code, variable load for the further life"),
        clause="A.0.8",
        formula=variable_load,
        needs=("load_kind", "load_kpa", "years"),
        unit="kN/m²",
    ),
)
