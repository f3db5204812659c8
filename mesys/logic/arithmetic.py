"""Exact operations, and how they are written in Python syntax."""

import math
from collections.abc import Sequence
from decimal import Decimal
from enum import StrEnum
from fractions import Fraction
from typing import NamedTuple


class Operator(StrEnum):
    ADD = "+"
    SUBTRACT = "-"
    MULTIPLY = "*"
    DIVIDE = "/"
    DIVIDE_DOWN = "//"
    DIVIDE_UP = "ceil"
    REMAINDER = "%"
    GCD = "gcd"
    LCM = "lcm"


COMMUTATIVE = frozenset({Operator.ADD, Operator.MULTIPLY, Operator.GCD, Operator.LCM})


def calculate(operator: Operator, values: Sequence[Fraction]) -> Fraction | None:
    """The exact result, or None where there is none (a zero divisor, the gcd of fractions)."""
    match operator:
        case Operator.ADD:
            return sum(values[1:], values[0])
        case Operator.MULTIPLY:
            return math.prod(values[1:], start=values[0])
        case Operator.SUBTRACT:
            return values[0] - values[1]
        case Operator.GCD | Operator.LCM:
            if any(value.denominator != 1 or value <= 0 for value in values):
                return None
            common = math.gcd if operator is Operator.GCD else math.lcm
            return Fraction(common(*(value.numerator for value in values)))
    dividend, divisor = values
    if not divisor:
        return None
    match operator:
        case Operator.DIVIDE:
            return dividend / divisor
        case Operator.DIVIDE_DOWN:
            return Fraction(dividend // divisor)
        case Operator.DIVIDE_UP:
            return Fraction(math.ceil(dividend / divisor))
        case Operator.REMAINDER:
            return dividend % divisor


def as_decimal(value: Fraction) -> str | None:
    """The exact decimal digits, or None if they do not end within nine places."""
    if 10**9 % value.denominator:
        return None
    if value.denominator == 1:
        return str(value.numerator)
    return f"{Decimal(f'{int(value * 10**9)}e-9'):f}".rstrip("0")


def as_json(value: Fraction) -> int | float:
    return value.numerator if value.denominator == 1 else float(value)


_SUM, _PRODUCT, _ATOM = range(3)


class Written(NamedTuple):
    text: str
    precedence: int

    def within(self, precedence: int) -> str:
        return self.text if self.precedence >= precedence else f"({self.text})"


def write_number(value: Fraction) -> Written:
    digits = as_decimal(value)
    if digits is None or value < 0:
        return Written(f"({digits or value})", _ATOM)
    return Written(digits, _ATOM)


def write_operation(operator: Operator, operands: Sequence[Written]) -> Written:
    if operator in (Operator.GCD, Operator.LCM):
        return Written(f"{operator}({', '.join(operand.text for operand in operands)})", _ATOM)
    if operator is Operator.DIVIDE_UP:
        return Written(f"ceil({write_operation(Operator.DIVIDE, operands).text})", _ATOM)
    precedence = _SUM if operator in (Operator.ADD, Operator.SUBTRACT) else _PRODUCT
    first, *rest = operands
    parts = [first.within(precedence), *(operand.within(precedence + 1) for operand in rest)]
    return Written(f" {operator} ".join(parts), precedence)
