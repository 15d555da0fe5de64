"""Work out a formula from the way that it is printed, so that a sheet cannot show one thing and compute another."""

import ast
import math
import operator
import re
from collections.abc import Callable, Mapping
from decimal import Decimal
from functools import cache

Terms = Mapping[str, Decimal]
_Part = Callable[[Terms], Decimal]

_TERM = re.compile(r"\{([^{}]+)\}")
_SIGNS = str.maketrans({"×": "*", "−": "-", "²": "**2", "³": "**3", "√": "root", "[": "(", "]": ")"})
_OPERATORS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
}
_FUNCTIONS: dict[str, Callable[..., Decimal]] = {
    "min": min,
    "max": max,
    "root": Decimal.sqrt,
    "cos": lambda degrees: Decimal(f"{math.cos(math.radians(degrees)):.15f}"),
}


@cache
def terms_of(formula: str) -> tuple[str, ...]:
    """The names that stand in braces."""
    return tuple(dict.fromkeys(_TERM.findall(formula)))


def spelt_with(formula: str, spellings: Mapping[str, str]) -> str:
    return _TERM.sub(lambda term: spellings[term[1]], formula)


def value_of(formula: str, terms: Terms) -> Decimal:
    return _compiled(formula)(terms)


@cache
def _compiled(formula: str) -> _Part:
    names = {f"term{number}": name for number, name in enumerate(terms_of(formula))}
    source = spelt_with(formula, {name: stand_in for stand_in, name in names.items()}).translate(_SIGNS)

    def part(node: ast.expr) -> _Part:
        match node:
            case ast.Constant():
                number = Decimal(ast.get_source_segment(source, node) or "")
                return lambda terms: number
            case ast.Name(id=stand_in):
                return lambda terms: terms[names[stand_in]]
            case ast.BinOp():
                left, apply, right = part(node.left), _OPERATORS[type(node.op)], part(node.right)
                return lambda terms: apply(left(terms), right(terms))
            case ast.Call(func=ast.Name(id=function)):
                arguments = [part(argument) for argument in node.args]
                return lambda terms: _FUNCTIONS[function](*(argument(terms) for argument in arguments))
        raise ValueError(formula)

    return part(ast.parse(source, mode="eval").body)
