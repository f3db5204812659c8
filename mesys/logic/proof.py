"""A derivation: how a value follows from the story. Every source of answers gives one."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction

from mesys.logic.arithmetic import Operator, Written, write_number, write_operation
from mesys.meaning.quantity import Quantity

#: The rule of a leaf that the text states.
GIVEN = "given"
#: The rule of a leaf from everyday knowledge, such as 7 days `per` week.
KNOWN = "known"
#: The rule of a step that a statistical model chose and no relation accounts for.
GUESSED = "guessed"


@dataclass(frozen=True)
class Proof:
    value: Fraction
    #: What the value measures.
    quantity: Quantity
    #: The relation that was solved, or one of the three names above.
    rule: str = GIVEN
    operator: Operator | None = None
    #: The operands in order. Only sums, products, gcd and lcm take more than two.
    premises: tuple["Proof", ...] = ()
    #: The term of the relation that each premise fills, and the term solved for.
    roles: tuple[str, ...] = ()
    role: str = ""
    #: What the rules took for granted here and in the premises, and what that adds up to.
    #: The lower the doubt, the better the tags matched.
    assumptions: tuple[str, ...] = field(default=(), compare=False)
    doubt: float = field(default=0.0, compare=False)

    def leaves(self) -> Iterator["Proof"]:
        if not self.premises:
            yield self
        for premise in self.premises:
            yield from premise.leaves()

    def steps(self) -> list["Proof"]:
        """The calculations, premises first; a shared premise appears once."""
        found: list[Proof] = []
        for premise in self.premises:
            found += [step for step in premise.steps() if step not in found]
        return [*found, self] if self.premises else []

    def equation(self) -> str:
        """The whole derivation in Python syntax."""
        return self._written().text

    def expression(self) -> str:
        """The last calculation alone, on the values of its premises."""
        if self.operator is None:
            return self.equation()
        return write_operation(self.operator, [write_number(p.value) for p in self.premises]).text

    def _written(self) -> Written:
        if self.operator is None:
            return write_number(self.value)
        return write_operation(self.operator, [premise._written() for premise in self.premises])
