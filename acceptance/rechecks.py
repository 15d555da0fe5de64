"""Run a re-check: as built, does this member still carry its load?"""

from dataclasses import replace
from decimal import Decimal
from typing import Any

from acceptance.documents.capacity import DesignCheck
from acceptance.json_text import jsonable
from acceptance.recheck_orders import RecheckOrder
from acceptance.reports import capacity_report
from calc import capacity
from calc.as_built import break_even_mm, top_up_mm
from calc.capacity import Capacity, Outcome
from calc.crediting import CAVITY_FACE_MM
from calc.detailing import Detailing
from calc.interpretation import AS_BUILT
from calc.methods import METHODS
from calc.numbers import beside, rounded
from calc.text import Text, say

_NO_TOP_UP = Text(
    "在现有面层上加厚无效，须返工或另行加固",
    "adding to this overlay cannot help: it needs rework or other strengthening",
)


def run_recheck(order: RecheckOrder) -> dict[str, Any]:
    if order.check:
        body = _by_calculation(order, order.check)
    elif order.detailing:
        body = _by_table(order, order.detailing)
    else:
        body = capacity_report(Capacity(Outcome.NEEDS_DATA, missing=("checks",)), None)
    built = order.as_built
    return jsonable(
        {
            "element": order.element,
            "method": order.method(),
            "title": None,
            "clause": None,
            "designed_capacity": None,
            "break_even_mm": None,
            "top_up_mm": None,
            **body,
            "basis": [AS_BUILT, *body["basis"]],
            "findings": order.reasons,
            "as_built": {
                "overlay_mm": _faces(order),
                "credited": built.credited,
                "fc_ratio": beside(built.fc_ratio, Decimal(1), 4),
                "ft_ratio": beside(built.ft_ratio, Decimal(1), 4),
            },
        }
    )


def _faces(order: RecheckOrder) -> tuple[Decimal, ...]:
    if order.check and order.check.inputs.overlay_mm:
        return replace(order.as_built, credited=True).applied_to(order.check.inputs.wall()).overlay_mm
    return order.as_built.faces_mm


def _by_calculation(order: RecheckOrder, check: DesignCheck) -> dict[str, Any]:
    method, designed = METHODS[check.method], check.inputs.wall()
    built = order.as_built.applied_to(designed)
    result = capacity.check(method, built, check.demand)
    break_even = top_up = None
    if check.demand is not None and result.capacity is not None:
        # An overlay that gets no credit has to be replaced, so its break-even is that of a sound one.
        basis = built if order.as_built.credited else replace(designed, overlay_mm=built.overlay_mm)
        break_even = break_even_mm(method, basis, check.demand, max(designed.overlay_mm, default=Decimal(0)))
        if result.outcome is Outcome.ADEQUATE:
            top_up = top_up_mm(built.overlay_mm, Decimal(0))
        elif break_even is not None and order.as_built.credited:
            top_up = top_up_mm(built.overlay_mm, break_even)
        else:
            result = replace(result, notes=(*result.notes, _NO_TOP_UP))
    as_designed = capacity.check(method, designed, check.demand).capacity
    return {
        **capacity_report(result, check.demand),
        "title": method.title,
        "clause": method.clause,
        "designed_capacity": None if as_designed is None else rounded(as_designed, 2),
        "break_even_mm": break_even,
        "top_up_mm": top_up,
    }


def _by_table(order: RecheckOrder, table: Detailing) -> dict[str, Any]:
    faces, least, sound = order.as_built.faces_mm, Decimal(table.thickness_mm), order.sound
    if order.cavity:
        faces, least = (*faces, Decimal(0))[:2], max(least, Decimal(CAVITY_FACE_MM))
    outcome = Outcome.ADEQUATE if sound and min(faces) >= least else Outcome.INADEQUATE
    reason = say(
        "最薄一面 {mm} mm，构造要求 {least} mm（表 {clause}）；粘结、材料和条带{state}",
        "thinnest face {mm} mm against {least} mm required (table {clause}); bond, material and strips {state}",
        mm=min(faces),
        least=least,
        clause=table.clause,
        state=Text("在已有记录中无不合格项", "show no fault so far")
        if sound
        else Text("有不合格项", "are not all sound"),
    )
    return {
        **capacity_report(Capacity(outcome, notes=() if sound else (_NO_TOP_UP,)), None),
        "reason": reason,
        "title": Text("按构造要求复核", "Against the detailing table"),
        "clause": table.clause,
        "break_even_mm": least,
        "top_up_mm": top_up_mm(faces, least) if sound else None,
    }
