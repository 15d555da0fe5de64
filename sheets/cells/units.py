"""Units as people spell them."""

import unicodedata
from decimal import Decimal

# By the unit that the format uses: the spellings of others, with how many of it they are.
_SPELLINGS = {
    "mm": {"1": "mm 毫米", "10": "cm 厘米 公分", "1000": "m 米", "0.001": "μm um 微米"},
    "mm²": {"1": "mm2 平方毫米", "100": "cm2 平方厘米", "1e6": "m2"},
    "m²": {"1": "m2 m2/户 平方米 平米 平方 平 sqm", "1e-4": "cm2 平方厘米", "1e-6": "mm2 平方毫米"},
    "kN": {"1": "kn 千牛 千牛顿", "0.001": "n 牛 牛顿", "1000": "mn"},
    "kN·m": {"1": "kn·m kn.m knm kn*m 千牛米", "1e-6": "n·mm n.mm"},
    "MPa": {"1": "mpa n/mm2 兆帕", "0.001": "kpa 千帕"},
    "kJ/m³": {"1": "kj/m3"},
    "t": {"1": "t 吨 tonne tonnes", "0.001": "kg 千克 公斤"},
    "yuan": {"1": "元 yuan cny rmb 元/户", "1000": "千元", "10000": "万元 万 万元/户"},
    "d": {"1": "d 天 日 day days"},
    "℃": {"1": "°c c 度 摄氏度"},
    "℃·d": {"1": "°c·d °c.d °cd °c*d 度日"},
    "%": {"1": "%"},
    "°": {"1": "° 度"},
}
_FACTORS = {
    unit: {spelling: Decimal(factor) for factor, spellings in groups.items() for spelling in spellings.split()}
    for unit, groups in _SPELLINGS.items()
}
_EVERY_SPELLING = {spelling for spellings in _FACTORS.values() for spelling in spellings}


def spelling(text: str) -> str:
    return "".join(unicodedata.normalize("NFKC", text).lower().replace("^", "").split())


def is_unit(text: str) -> bool:
    return spelling(text) in _EVERY_SPELLING


def factor(given: str, wanted: tuple[str, ...]) -> Decimal | None:
    """None if it measures something else."""
    name = spelling(given)
    return next((_FACTORS[unit][name] for unit in wanted if name in _FACTORS[unit]), None)
