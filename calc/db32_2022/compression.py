"""Section 6.2: compression."""

from dataclasses import replace
from decimal import Decimal

from calc import eccentric, terms
from calc import interpretation as note
from calc.db32_2022 import FACES, SCOPE, titled
from calc.method import LAYER, Method
from calc.tables import line
from calc.working import Sheet

_BALANCE = line("270 300 360", "0.575 0.550 0.518")


def _factors(sheet: Sheet) -> tuple[str, str]:
    """αdc and αs."""
    return "0.35" if sheet.wall.masonry == "cavity" else "0.15", sheet.on_blocks("0.7", "0.8")


def _capped(sheet: Sheet) -> Decimal:
    return sheet.work("N", "6.2.3", "min({N}, 1.8 × {N0})", N0=sheet["original_kn"])


def axial(sheet: Sheet) -> Decimal:
    terms.composite_axial(sheet, "6.2.1", *_factors(sheet))
    return _capped(sheet)


def off_centre(sheet: Sheet) -> Decimal:
    eccentric.capacity(sheet, eccentric.Rule("6.2.2", *_factors(sheet), _BALANCE, far_face_strains=True))
    return _capped(sheet)


AXIAL = Method(
    id="db32-2022/axial",
    title=titled("轴心受压承载力", "axial compression"),
    clause="6.2.1, 6.2.3",
    formula=axial,
    work=LAYER,
    bare=terms.ORIGINAL,
    faces=FACES,
    scope=SCOPE,
    needs=terms.AXIAL_NEEDS,
    needs_with_bars=terms.VERTICAL_BARS,
    derivations=terms.UNDER_AXIAL_LOAD,
)
_ECCENTRIC = eccentric.beside(AXIAL, titled("偏心受压承载力", "eccentric compression"), "6.2.2, 6.2.3", off_centre)
METHODS = (
    AXIAL,
    replace(
        _ECCENTRIC,
        scope=replace(SCOPE, clause="6.2.2", two_faces_on=SCOPE.masonry),
        needs=(*_ECCENTRIC.needs, "ft_mpa", "e_mpa"),
        basis=(note.DB32_NEAR_BARS, note.DB32_FAR_FACE),
    ),
)
