from fractions import Fraction

import pytest

from mesys.logic.arithmetic import Operator
from mesys.logic.engine import Limits, Search
from mesys.logic.relation import Account, Relation, Term
from mesys.meaning.quantity import Quantity


def amount(name, value=None):
    return Quantity(id=name, value=None if value is None else Fraction(value))


def relation(operator, first, second, result):
    return Relation("r", operator, (Term("a", first), Term("b", second)), Term("c", result))


def prove(goal, accounts, **limits):
    search = Search(lambda sought, pending: accounts.get(sought.id, []), Limits(**limits))
    return search.prove(goal)


@pytest.mark.parametrize(
    ("operator", "values", "equation", "role"),
    [
        (Operator.ADD, (3, 4, None), "3 + 4", "c"),
        (Operator.ADD, (None, 4, 7), "7 - 4", "a"),
        (Operator.ADD, (3, None, 7), "7 - 3", "b"),
        (Operator.MULTIPLY, (3, None, 12), "12 / 3", "b"),
    ],
)
def test_a_relation_is_solved_for_whichever_term_is_unknown(operator, values, equation, role):
    terms = [amount("x" if value is None else f"n{value}", value) for value in values]
    (proof,) = prove(amount("x"), {"x": [Account([relation(operator, *terms)])]})
    assert (proof.equation(), proof.role) == (equation, role)


def test_an_unknown_term_becomes_a_goal_and_doubts_add_up():
    x, y = amount("x"), amount("y")
    accounts = {
        "x": [Account([relation(Operator.ADD, x, y, amount("n", 20))], ("outer",), 1.0)],
        "y": [
            Account(
                [relation(Operator.MULTIPLY, amount("p", 2), amount("q", 3), y)], ("inner",), 0.5
            )
        ],
    }
    (proof,) = prove(x, accounts)
    assert (proof.equation(), proof.assumptions, proof.doubt) == (
        "20 - 2 * 3",
        ("outer", "inner"),
        1.5,
    )


def test_a_negative_amount_is_no_proof_unless_allowed():
    x = amount("x")
    accounts = {"x": [Account([relation(Operator.ADD, x, amount("p", 9), amount("q", 4))])]}
    assert prove(x, accounts) == []
    assert prove(x, accounts, allows_negative=True)[0].value == -5


def test_a_circle_of_unknowns_ends_without_a_proof():
    x, y = amount("x"), amount("y")
    circle = [Account([relation(Operator.ADD, x, amount("p", 1), y)])]
    assert prove(x, {"x": circle, "y": circle}) == []


def test_an_endless_supply_of_goals_is_cut_off():
    opened = []

    def source(goal, pending):
        opened.append(goal.id)
        return [
            Account([relation(Operator.ADD, amount(f"{goal.id}{n}"), amount("p", 1), goal)])
            for n in range(9)
        ]

    assert Search(source, Limits(goals=12)).prove(amount("x")) == []
    assert len(opened) == 12
