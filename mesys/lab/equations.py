"""Equations of data sets: evaluated, tidied and composed as syntax trees, never by `eval`."""

import ast
import math
import operator
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any

from mesys.lab.example import TOLERANCE

_OPERATORS: dict[type[ast.operator], Callable[[Any, Any], Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.FloorDiv: operator.floordiv,
    ast.Mod: operator.mod,
}
_FUNCTIONS: dict[str, Callable[..., int]] = {
    "ceil": math.ceil,
    "floor": math.floor,
    "gcd": math.gcd,
    "lcm": math.lcm,
}
_BAD_EQUATION = (SyntaxError, ValueError, TypeError, ArithmeticError, RecursionError)


def parse(equation: str) -> ast.expr:
    return ast.parse(equation.strip(), mode="eval").body


def evaluate(equation: str) -> Fraction | None:
    """The exact value, or None if this is not arithmetic."""
    try:
        return value_of(parse(equation))
    except _BAD_EQUATION:
        return None


def value_of(node: ast.expr) -> Fraction:
    match node:
        case ast.Constant(value=int() | float() as number):
            return Fraction(repr(number))
        case ast.UnaryOp(op=ast.USub(), operand=operand):
            return -value_of(operand)
        case ast.UnaryOp(op=ast.UAdd(), operand=operand):
            return value_of(operand)
        case ast.BinOp(left=left, op=op, right=right) if type(op) in _OPERATORS:
            return Fraction(_OPERATORS[type(op)](value_of(left), value_of(right)))
        case ast.Call(func=ast.Name(id=name), args=arguments) if name in _FUNCTIONS:
            values = [value_of(argument) for argument in arguments]
            return Fraction(_FUNCTIONS[name](*(int(v) if v == int(v) else v for v in values)))
    raise ValueError(f"not arithmetic: {ast.unparse(node)}")


def checked(equation: str | None, answer: float | None) -> str | None:
    """The equation without needless brackets and zeros, if it gives the answer."""
    if not equation or answer is None:
        return None
    value = evaluate(equation)
    if value is None or abs(value - Fraction(answer)) > TOLERANCE + 1e-9:
        return None
    tree = parse(equation)
    for node in ast.walk(tree):
        if isinstance(node, ast.Constant) and isinstance(node.value, float):
            node.value = int(node.value) if node.value.is_integer() else node.value
    return ast.unparse(tree)


def from_prefix(tokens: Sequence[str]) -> str | None:
    stack: list[str] = []
    for token in reversed(tokens):
        if token not in ("+", "-", "*", "/"):
            stack.append(f"({token})")
        elif len(stack) < 2:
            return None
        else:
            stack.append(f"({stack.pop()} {token} {stack.pop()})")
    return stack[0] if len(stack) == 1 else None


def compose(steps: Sequence[str], stated: set[Fraction]) -> str | None:
    """One expression from a worked solution, each result replaced by the step that made it.

    A number that is both stated and an earlier result is taken as the result only once.
    """
    results: dict[Fraction, ast.expr] = {}

    class Substitute(ast.NodeTransformer):
        def visit_Constant(self, node: ast.Constant) -> ast.expr:
            value = value_of(node)
            return results.pop(value, node) if value in stated else results.get(value, node)

    tree = None
    try:
        for step in steps:
            tree = Substitute().visit(parse(step))
            if not isinstance(tree, ast.Constant):
                results[value_of(tree)] = tree
    except _BAD_EQUATION:
        return None
    return ast.unparse(tree) if tree else None


def constants(equation: str) -> list[Fraction]:
    """The numbers of an equation, left to right."""
    nodes = [node for node in ast.walk(parse(equation)) if isinstance(node, ast.Constant)]
    return [value_of(node) for node in sorted(nodes, key=lambda node: node.col_offset)]


def template(equation: str) -> str:
    """The equation with a slot for each number: "_ - _"."""

    class Blank(ast.NodeTransformer):
        def visit_Constant(self, node: ast.Constant) -> ast.expr:
            return ast.Name("_")

    return ast.unparse(Blank().visit(parse(equation)))
