"""Section 6.3: bending out of the wall's plane. The bars are those of the face in tension."""

from dataclasses import replace
from decimal import Decimal

from calc import interpretation as note
from calc import original, terms
from calc.db32_2022 import FACES, SCOPE, titled
from calc.method import LAYER, Method
from calc.tables import between, line
from calc.working import OutOfScope, Sheet

_STRESS_BLOCK = line("0 50 80", "1 1 0.94")
# Table C.0.3: a stronger overlay may be above CM50, so its grade is asked for.
_CM50_MPA = Decimal("29.8")


def bending(sheet: Sheet) -> Decimal:
    """In kN·m. Two faces should be alike (6.3.2), so the thinner stands for both."""
    sheet.work("t1", "6.3.2", "{t1}", "mm", t1=min(sheet.faces))
    if sheet.with_bars and sheet["bar_area_mm2"] * 100 > 2 * sheet["t1"] * sheet["length_mm"]:
        raise OutOfScope("6.3.3", "面层配筋率不应超过 2%", "the bars must be at most 2% of the layer")
    bars = "{fy_mpa} × {bar_area_mm2} + " if sheet.with_bars else ""
    sheet.work("T", "6.3.5", f"({bars}0.8 × {{ft_mpa}} × {{length_mm}} × {{t1}}) / 1000")
    return _on_two_faces(sheet) if len(sheet.faces) == 2 else _on_one_face(sheet)


def _on_two_faces(sheet: Sheet) -> Decimal:
    sheet.basis.append(note.DB32_BENDING)
    grade = sheet["fcu_k"] if sheet["fc_mpa"] > _CM50_MPA else sheet.get("fcu_k")
    sheet.take("α1", "6.3.5", between(_STRESS_BLOCK, grade, "6.3.5", "fcu,k"))
    sheet.work("x", "6.3.5-2", "max(1000 × {T} / ({α1} × {fc_mpa} × {length_mm}), {t1})", "mm")
    return sheet.work("M", "6.3.5-1", "{T} × ({wall_mm} + 2 × {t1} − {t1} / 2 − {x} / 2) / 1000", "kN·m")


def _on_one_face(sheet: Sheet) -> Decimal:
    depth = sheet.work("x", "6.3.7", "1000 × {T} / (0.8 × {masonry_mpa} × {length_mm})", "mm")
    if depth >= Decimal("0.3") * sheet["wall_mm"]:
        raise OutOfScope("6.3.7", "x/tm 达到 0.3，应改为双侧加固", "x/tm reaches 0.3, so both faces must be overlaid")
    return sheet.work("M", "6.3.6-1", "{T} × ({wall_mm} + {t1} − {t1} / 2 − {x} / 2) / 1000", "kN·m")


METHODS = (
    Method(
        id="db32-2022/bending",
        title=titled("受弯承载力", "bending"),
        clause="6.3",
        formula=bending,
        work=LAYER,
        unit="kN·m",
        bare="{original_knm}",
        faces=replace(FACES, all_or_none=True),
        scope=replace(SCOPE, clause="6.3.1", masonry=("brick", "block")),
        needs=("length_mm", "wall_mm", "ft_mpa"),
        needs_with_bars=terms.VERTICAL_BARS,
        optional=("fc_mpa", "fcu_k"),
        derivations=(original.STRENGTH,),
    ),
)
