"""Check one member against its demand."""

from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum

from calc import crediting
from calc.arithmetic import terms_of, value_of
from calc.inputs import INPUTS
from calc.interpretation import NEVER_BELOW_ORIGINAL, THIN_FACES, Interpretation
from calc.method import Method, Scope
from calc.text import Text
from calc.wall import MASONRY, Wall
from calc.working import Lacking, OutOfScope, Sheet, Step

_NO_RESULT = Text("这些数值算不出结果，请核对", "these figures give no result; check them")


class Outcome(StrEnum):
    ADEQUATE = "adequate"
    INADEQUATE = "inadequate"
    NEEDS_DATA = "needs_data"
    OUT_OF_SCOPE = "out_of_scope"
    # A factor or a load, with nothing to hold it to. No re-check ends so.
    COMPUTED = "computed"


@dataclass(frozen=True)
class Capacity:
    outcome: Outcome
    capacity: Decimal | None = None
    steps: tuple[Step, ...] = ()
    missing: tuple[str, ...] = ()
    notes: tuple[Text, ...] = ()
    basis: tuple[Interpretation, ...] = ()
    demand: Decimal | None = None
    unit: str = "kN"


def check(method: Method, wall: Wall, demand: Decimal | None, *, with_steps: bool = True) -> Capacity:
    """Writing out the steps takes as long as the arithmetic, so a search through thicknesses goes without them."""
    faces, derivations = crediting.credited_faces(method, wall), {each.name: each for each in method.derivations}
    sheet = Sheet(wall, faces, crediting.bars_credited(method, wall, faces), derivations, with_steps)
    no_demand = ("demand",) if demand is None and method.work else ()
    try:
        if method.scope:
            _keep_within(method.scope, wall)
        if missing := _missing_inputs(method, sheet):
            raise Lacking(*missing)
        capacity = _worked_out(method, sheet)
        if method.demand:
            demand = max(method.demand(sheet), demand or Decimal(0))
    except Lacking as lacking:
        return Capacity(Outcome.NEEDS_DATA, missing=lacking.args + no_demand, demand=demand, unit=method.unit)
    except (OutOfScope, ArithmeticError) as error:
        limit = error.limit if isinstance(error, OutOfScope) else _NO_RESULT
        return Capacity(Outcome.OUT_OF_SCOPE, notes=(limit,), demand=demand, unit=method.unit)
    if demand is None:
        outcome = Outcome.NEEDS_DATA if no_demand else Outcome.COMPUTED
    else:
        outcome = Outcome.ADEQUATE if demand <= capacity else Outcome.INADEQUATE
    notes, basis = tuple(dict.fromkeys(sheet.notes)), tuple(dict.fromkeys(sheet.basis))
    return Capacity(outcome, capacity, tuple(sheet.steps), no_demand, notes, basis, demand, method.unit)


def _counts(method: Method, sheet: Sheet) -> bool:
    return bool(sheet.faces) if method.faces else sheet.wall.credited


def _worked_out(method: Method, sheet: Sheet) -> Decimal:
    if losses := crediting.losses(method, sheet.wall, sheet.faces, sheet.with_bars):
        sheet.notes += losses
        sheet.basis.append(THIN_FACES)
    counts = _counts(method, sheet) or not method.bare
    capacity = method.formula(sheet) if counts else Decimal(0)
    sheet.basis += method.basis if counts else ()
    if not method.bare:
        return capacity
    if counts and capacity >= value_of(method.bare, {name: sheet[name] for name in terms_of(method.bare)}):
        return capacity
    sheet.notes.append(Text("取原构件的数值", "the figure is that of the original member"))
    sheet.basis.append(NEVER_BELOW_ORIGINAL)
    return sheet.work("R", method.clause, method.bare, method.unit)


def _missing_inputs(method: Method, sheet: Sheet) -> tuple[str, ...]:
    needs = method.needs_when_bare
    if method.faces and not sheet.wall.overlay_mm:
        needs = method.required
    elif _counts(method, sheet):
        needs += method.needs + (method.needs_with_bars if sheet.with_bars else method.needs_without_bars)
    return tuple(name for name in dict.fromkeys(needs) if not sheet.has(name))


def _keep_within(scope: Scope, wall: Wall) -> None:
    if wall.masonry not in scope.masonry:
        zh, en = "该方法不适用于{kind}", "the method does not cover this masonry: {kind}"
        raise OutOfScope(scope.clause, zh, en, kind=MASONRY[wall.masonry])
    if wall.masonry in scope.two_faces_on and len(wall.overlay_mm) == 1:
        raise OutOfScope(scope.clause, "应双面加固", "both faces must be overlaid")
    for bound in (bound for bound in scope.bounds if bound.name in wall.numbers):
        value, label = wall.numbers[bound.name], INPUTS[bound.name].label
        if bound.least is not None and value < Decimal(bound.least):
            raise OutOfScope(
                bound.clause, "{name}不应小于 {n}", "{name} must be at least {n}", name=label, n=bound.least
            )
        if bound.most is not None and value > Decimal(bound.most):
            raise OutOfScope(bound.clause, "{name}不应大于 {n}", "{name} must be at most {n}", name=label, n=bound.most)
