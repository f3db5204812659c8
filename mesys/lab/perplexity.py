"""How hard a set is to solve by guessing: the random baseline and the measure of section 3.1."""

import ast
import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from mesys.lab import equations


@dataclass(frozen=True)
class Difficulty:
    problems: int
    mean_quantities: float
    #: The expected accuracy of guessing a template by its frequency and filling it at random.
    baseline: float

    @property
    def perplexity(self) -> float:
        """2 ** -log2(A), which is 1 / A."""
        return 1 / self.baseline


def measure(problems: Sequence[tuple[str, int]]) -> Difficulty:
    """From each problem's equation and its number of quantities, irrelevant ones included."""
    shapes = [_shape(equations.parse(equation)) for equation, _ in problems]
    frequency = Counter(template for template, _ in shapes)
    expected = Fraction(0)
    for (template, symmetries), (_, quantities) in zip(shapes, problems, strict=True):
        slots = template.count("_")
        # An equation may use a number that the text only implies.
        fillings = math.perm(max(quantities, slots), slots)
        expected += Fraction(frequency[template] * symmetries, len(problems) * fillings)
    mean = sum(quantities for _, quantities in problems) / len(problems)
    return Difficulty(len(problems), mean, float(expected / len(problems)))


def _shape(node: ast.expr) -> tuple[str, int]:
    """The template in a standard order, and how many ways to fill it are the same calculation."""
    match node:
        case ast.BinOp(op=ast.Add() | ast.Mult() as op):
            parts = sorted(_shape(operand) for operand in _run(node, type(op)))
            swaps = math.prod(map(math.factorial, Counter(parts).values()))
            name = type(op).__name__
        case ast.BinOp(left=left, op=op, right=right):
            parts, swaps, name = [_shape(left), _shape(right)], 1, type(op).__name__
        case ast.Call(func=ast.Name(id=name), args=arguments):
            parts = sorted(map(_shape, arguments))
            swaps = math.prod(map(math.factorial, Counter(parts).values()))
        case _:
            return "_", 1
    template = f"{name}({','.join(part for part, _ in parts)})"
    return template, swaps * math.prod(symmetries for _, symmetries in parts)


def _run(node: ast.expr, operator: type[ast.operator]) -> list[ast.expr]:
    if isinstance(node, ast.BinOp) and isinstance(node.op, operator):
        return [*_run(node.left, operator), *_run(node.right, operator)]
    return [node]
