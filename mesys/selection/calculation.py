"""Bare arithmetic, where there is nothing to choose."""

from mesys.logic.arithmetic import Operator, calculate
from mesys.logic.proof import Proof
from mesys.meaning.quantity import Quantity
from mesys.refusal import Refusal
from mesys.result import Reason
from mesys.selection.decision import Decision
from mesys.text.message import Arithmetic, Number

ARITHMETIC = "arithmetic"


def work_through(arithmetic: Arithmetic) -> Decision:
    try:
        return Decision(proof=_proof(arithmetic, "n"), confidence=1.0, sure=True)
    except ZeroDivisionError:
        return Decision(refusal=Refusal(Reason.INCONSISTENT, "division_by_zero"))


def _proof(node: Arithmetic | Number, path: str) -> Proof:
    if isinstance(node, Number):
        return Proof(node.value, Quantity(id=path, value=node.value, number=node))
    operator = Operator(node.operator)
    premises = _proof(node.left, f"{path}1"), _proof(node.right, f"{path}2")
    value = calculate(operator, [premise.value for premise in premises])
    if value is None:
        raise ZeroDivisionError
    return Proof(value, Quantity(id=path), ARITHMETIC, operator, premises)
