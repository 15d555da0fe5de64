"""Conditions and arithmetic as JSON data, so that a tablet can apply a limit without knowing any rule.

An expression is a literal, or a list of an operator and its operands. `inspection/static/field/rules/` evaluates them.
"""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import Any

Expression = list[Any] | bool | int | str
Operand = Expression | Decimal


def _apply(operator: str, *operands: Operand) -> Expression:
    return [operator, *map(_exact, operands)]


def _exact(operand: Operand) -> Expression:
    """A JSON number would lose digits."""
    return ["number", f"{operand:f}"] if isinstance(operand, Decimal) else operand


def value_of(field: str) -> Expression:
    return ["field", field]


def given(field: str) -> Expression:
    return ["given", field]


def ticked(field: str) -> Expression:
    """False, and not unknown, when the field is left out."""
    return all_of(given(field), value_of(field))


def is_one_of(field: str, values: Iterable[str | int]) -> Expression:
    return ["in", value_of(field), *values]


def matches(**values: str | int) -> Expression:
    return all_of(*(is_one_of(field, [value]) for field, value in values.items()))


def all_of(*conditions: Expression) -> Expression:
    return _apply("all", *conditions)


def any_of(*conditions: Expression) -> Expression:
    return _apply("any", *conditions)


def negated(condition: Expression) -> Expression:
    return _apply("not", condition)


def between(low: Operand | None, value: Operand, high: Operand | None = None) -> Expression:
    """Both ends are included. An end that is None is open."""
    pairs = ((low, value), (value, high))
    return all_of(*(_apply("<=", left, right) for left, right in pairs if left is not None and right is not None))


def ratio(above: Operand, below: Operand, times: int = 1) -> Expression:
    return _apply("/", _apply("*", above, times), below)


def smaller(first: Operand, second: Operand) -> Expression:
    return _apply("min", first, second)


def either(condition: Expression, then: Operand, otherwise: Operand) -> Expression:
    return _apply("if", condition, then, otherwise)


def chosen_by(field: str, options: Mapping[str, Operand]) -> Expression:
    return ["pick", value_of(field), {key: _exact(option) for key, option in options.items()}]
