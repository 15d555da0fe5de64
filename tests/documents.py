"""Small documents for tests to start from."""

from acceptance.errors import InvalidInput
from acceptance.evaluation import evaluate

JIANGSU, BEIJING = "db32-2022/overlay", "db11-2025/basalt"
MASONRY, CONCRETE, RURAL = "db64-2020/masonry", "db64-2020/concrete", "db64-2020/rural"
DESIGNS = {JIANGSU: {"grade": "II"}, BEIJING: {"grade": "T4"}, RURAL: {"intensity": 7}}

# 80 + 0.49 × 1.85 × t × 3000 / 1000 kN, which is 80 + 2.7195·t: 161.585 as designed.
SHEAR = {
    "method": "db32-2022/shear",
    "demand": 150,
    "inputs": {"original_kn": 80, "length_mm": 3000, "overlay_mm": [15, 15], "ft_mpa": 1.85},
}


def walls(count, **fields):
    return [{"code": f"W{n}", "floor": 1, "area_m2": 18, "faces": 2, **fields} for n in range(1, count + 1)]


def lot(rulebook, *records, elements=None, batches=(), **design):
    return {
        "type": "lot",
        "rulebook": rulebook,
        "code": "L1",
        "design": {"thickness_mm": 15, **DESIGNS.get(rulebook, {}), **design},
        "elements": elements or walls(2),
        "records": list(records),
        "batches": list(batches),
    }


def batch(rulebook, *groups, **design):
    design = {**(DESIGNS[rulebook] if rulebook in (JIANGSU, BEIJING) else {}), **design}
    return {"type": "batch", "rulebook": rulebook, "code": "B1", "tonnes": 40, "design": design, "groups": list(groups)}


def group(value, tested="cube", stage="incoming", **fields):
    return {"stage": stage, "property": tested, "values": [value] * 3, **fields}


def specimens(*arguments, **fields):
    return {"kind": "specimens", **group(*arguments, **fields)}


def readings(element, *values, kind="thickness", **fields):
    return {"kind": kind, "element": element, "values_mm": list(values), **fields}


def hollow(element, tested, found, **fields):
    return {"kind": "hollow", "element": element, "tested_m2": tested, "hollow_m2": found, **fields}


def pull_off(element, zone, *strengths, **fields):
    points = [{"strength_mpa": strength, "substrate_pct": 100} for strength in strengths]
    return {"kind": "pull_off", "element": element, "zone": zone, "points": points, **fields}


def answer(item, ok=True, **fields):
    return {"kind": "checklist", "item": item, "ok": ok, **fields}


def item(document, name):
    return next(found for found in evaluate(document)["items"] if found["item"] == name)


def status(document, name):
    return item(document, name)["status"]


def warnings(document):
    return " | ".join(warning["message"]["en"] for warning in evaluate(document)["warnings"])


def rechecks(document):
    return {recheck["element"]: recheck for recheck in evaluate(document)["rechecks"]}


def refused_at(document):
    try:
        evaluate(document)
    except InvalidInput as error:
        return [problem.path for problem in error.problems]
    return []


def press_file(peak_kn, sides=("100", "100"), day="06.05.2026"):
    """A made-up export in the layout of a German press: Latin-1, tabs, decimal commas and negative loads."""
    lines = [
        f"Datum\t{day}",
        f"Breite [mm]:\t{sides[0]}",
        "Höhe [mm]:\t100",
        f"Länge Einfüllseite [mm]:\t{sides[1]}",
        "",
        "Laufzeit\tWeg\tPrüfkraft",
        "s\tmm\tkN",
        *(f"{n}\t-0,{n}\t{-peak_kn * share:.4f}".replace(".", ",") for n, share in enumerate([0.1, 0.6, 1, 0.8])),
    ]
    return "\r\n".join(lines).encode("latin-1")


# Deflections in mm, and loads in N.
BENDING = [(0, 0), (0.2, 3000), (1, 4000), (1.5, 3800), (2.5, 2800), (3, 1000)]


def bending_file(scale=1):
    return "\n".join(["挠度(mm),荷载(N)", *(f"{x},{load * scale:g}" for x, load in BENDING)]).encode("gb18030")
