import operator
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mesys.text.message import Number
from mesys.text.normalise import normalise

OPERATIONS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}


def value(tree):
    if isinstance(tree, Number):
        return tree.value
    return OPERATIONS[tree.operator](value(tree.left), value(tree.right))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("12 x 7", "84"),
        ("12x7=?", "84"),
        ("hey can you do 14 × 3 for me pls", "42"),
        ("4) 45 + 38 = ____", "83"),
        ("what is 15% of 80", "12"),
        ("3/4 + 1/2", "5/4"),
        ("2 1/2 + 1 3/4", "17/4"),
        ("3-1/2", "5/2"),
        ("12/4", "3"),
        ("100/50/2", "1"),
        ("8 ÷ 1/2", "16"),
        ("twelve divided by four", "3"),
        ("2 + 3 * 4", "14"),
        ("10 - 3 - 2", "5"),
        ("3(4 + 5)", "27"),
        ("5 x -3", "-15"),
        ("half of 18", "9"),
        ("5 squared", "25"),
        ("2^10", "1024"),
        ("3 less than 10", "7"),
        ("25% more than 80", "100"),
        ("80 + 15%", "92"),
        ("the difference between 4 and 9", "5"),
        ("Subtract the sum of 3 and 4 from 9.", "2"),
        ("7 + __ = 12", "5"),
        ("20 - ? = 12", "8"),
        ("2x + 3 = 11", "4"),
        ("what plus 4 is 10", "6"),
    ],
)
def test_calculations(text, expected):
    assert value(normalise(text).arithmetic) == Fraction(expected)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("12 + * 3", "bad_expression"),
        ("(3 + 4", "bad_expression"),
        ("(" * 900 + "1+1" + ")" * 900, "bad_expression"),
        ("9^9^9", "bad_expression"),
        ("2^1000", "advanced_math"),
        ("x + x = 8", "advanced_math"),
        ("1+" * 60 + "1", "too_many_numbers"),
    ],
)
def test_calculations_that_are_refused(text, cause):
    assert normalise(text).refusal.cause == cause


def test_dividing_by_zero_is_left_to_whoever_evaluates():
    tree = normalise("12/0").arithmetic
    assert (tree.operator, tree.right.value) == ("/", 0)


def joined(parts):
    (left, a), sign, (right, b) = parts
    return f"({left} {sign} {right})", OPERATIONS[sign](a, b)


EXPRESSIONS = st.recursive(
    st.integers(1, 999).map(lambda whole: (str(whole), Fraction(whole))),
    lambda inner: (
        st.tuples(inner, st.sampled_from("+-*/"), inner).filter(lambda p: p[2][1]).map(joined)
    ),
    max_leaves=8,
)


@settings(derandomize=True, database=None, deadline=None)
@given(EXPRESSIONS)
def test_any_bracketed_expression_keeps_its_value(expression):
    text, expected = expression
    assert value(normalise(f"{text} + 1").arithmetic) == expected + 1
