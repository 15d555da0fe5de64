"""Check one wall against its demand."""

from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum

from calc import crediting
from calc.interpretation import NEVER_BELOW_ORIGINAL, THIN_FACES, Interpretation
from calc.method import MASONRY, Method, Scope, Sheet, Step, Wall
from calc.text import Text, say


class Outcome(StrEnum):
    ADEQUATE = "adequate"
    INADEQUATE = "inadequate"
    NEEDS_DATA = "needs_data"
    OUT_OF_SCOPE = "out_of_scope"


@dataclass(frozen=True)
class Capacity:
    outcome: Outcome
    capacity: Decimal | None = None
    steps: tuple[Step, ...] = ()
    missing: tuple[str, ...] = ()
    notes: tuple[Text, ...] = ()
    basis: tuple[Interpretation, ...] = ()


def check(method: Method, wall: Wall, demand: Decimal | None) -> Capacity:
    if broken := _broken_limit(method.scope, wall):
        return Capacity(Outcome.OUT_OF_SCOPE, notes=(broken,))
    faces = crediting.credited_faces(method.faces, wall)
    sheet = Sheet(wall, faces, crediting.bars_credited(method, wall, faces))
    no_demand = ("demand",) if demand is None else ()
    if missing := _missing_inputs(method, sheet):
        return Capacity(Outcome.NEEDS_DATA, missing=missing + no_demand)

    notes = crediting.losses(method, wall, faces, sheet.with_bars)
    basis = [THIN_FACES] if notes else []
    capacity = method.formula(sheet) if faces else Decimal(0)
    if capacity < (original := sheet["original_kn"]):
        capacity = sheet.step("R", method.clause, "{R0}", original, R0=original)
        notes.append(Text("承载力取原构件承载力", "the capacity is that of the original member"))
        basis.append(NEVER_BELOW_ORIGINAL)
    outcome = Outcome.NEEDS_DATA if demand is None else Outcome.ADEQUATE if demand <= capacity else Outcome.INADEQUATE
    return Capacity(outcome, capacity, tuple(sheet.steps), no_demand, tuple(notes), tuple(basis))


def _missing_inputs(method: Method, sheet: Sheet) -> tuple[str, ...]:
    needs: tuple[str, ...] = ("original_kn",)
    if not sheet.wall.overlay_mm:
        needs += ("overlay_mm", *method.needs)
    elif sheet.faces:
        needs += method.needs + (method.needs_with_bars if sheet.with_bars else method.needs_without_bars)
    return tuple(name for name in needs if name not in sheet.wall.numbers)


def _broken_limit(scope: Scope, wall: Wall) -> Text | None:
    thickness = wall.numbers.get("wall_mm")
    if wall.masonry not in scope.masonry:
        limit = say(
            "该方法不适用于{kind}", "the method does not cover this masonry: {kind}", kind=MASONRY[wall.masonry]
        )
    elif thickness and scope.thinnest_wall_mm and thickness < scope.thinnest_wall_mm:
        limit = say("原墙厚不应小于 {mm} mm", "the wall must be at least {mm} mm thick", mm=scope.thinnest_wall_mm)
    elif thickness and scope.thickest_wall_mm and thickness > scope.thickest_wall_mm:
        limit = say("原墙厚不应大于 {mm} mm", "the wall must be at most {mm} mm thick", mm=scope.thickest_wall_mm)
    else:
        return None
    return say("{limit}（{clause}）", "{limit} ({clause})", limit=limit, clause=scope.clause)
