"""Relations between quantities, which say nothing of which term is the unknown."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from mesys.logic.arithmetic import Operator
from mesys.meaning.quantity import Quantity

_INVERSES = {Operator.ADD: Operator.SUBTRACT, Operator.MULTIPLY: Operator.DIVIDE}


class Term(NamedTuple):
    role: str
    quantity: Quantity


class Calculation(NamedTuple):
    """A relation turned round to give one of its terms."""

    operator: Operator
    operands: tuple[Term, ...]
    role: str


@dataclass(frozen=True)
class Relation:
    """`result` is `operator` applied to `operands`. Quantities are told apart by their ids."""

    rule: str
    operator: Operator
    operands: tuple[Term, ...]
    result: Term

    def quantities(self) -> list[Quantity]:
        return [term.quantity for term in (*self.operands, self.result)]

    def solved_for(self, unknown: str) -> Calculation | None:
        """Only a sum or a product of two can be solved for an operand."""
        if self.result.quantity.id == unknown:
            return Calculation(self.operator, self.operands, self.result.role)
        if self.operator not in _INVERSES or len(self.operands) != 2:
            return None
        for sought, other in (self.operands, self.operands[::-1]):
            if sought.quantity.id == unknown:
                return Calculation(_INVERSES[self.operator], (self.result, other), sought.role)
        return None


@dataclass(frozen=True)
class Account:
    """One way to account for a goal: relations that tie it to other quantities.

    A quantity that two of the relations share is solved from them. Any other that has no value
    becomes a goal in turn. With no relations, the goal is simply `same_as`.
    """

    relations: Sequence[Relation] = ()
    #: Names for what this reading takes for granted. The first names the reading itself.
    assumptions: tuple[str, ...] = ()
    #: Doubt besides that of the assumptions.
    doubt: float = 0.0
    same_as: Quantity | None = None
    #: Exempt from the margin by which the search drops doubtful accounts.
    always_tried: bool = False
