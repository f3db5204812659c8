"""Working as a pupil writes it: amounts built from formulas, each solved for any of its terms."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

from mesys.language import lexicon
from mesys.logic.arithmetic import Operator, calculate
from mesys.logic.relation import Account, Relation, Term
from mesys.meaning.quantity import Quantity

#: The doubt of a reading before its fitted assumptions are weighed.
SURE, LIKELY, LOOSE = -6.0, -4.0, -1.0
#: The assumption that every topic's account carries.
TOPIC = "topic"
#: The place of a formula's result; its operands have places 0 and 1.
RESULT = -1

_INVERSES = {Operator.ADD: Operator.SUBTRACT, Operator.MULTIPLY: Operator.DIVIDE}
_PLAIN = Quantity(id="plain")


@dataclass(frozen=True, eq=False)
class Amount:
    """A given number, an unknown, or one term of a formula worked out from the other terms."""

    #: For a given number its own quantity; for any other amount, one that counts the same things.
    like: Quantity = _PLAIN
    value: Fraction | None = None
    formula: "Formula | None" = None
    place: int = RESULT
    #: The operands if this is the result; if not, the result and then the other operand.
    terms: tuple["Amount", ...] = ()

    @property
    def operator(self) -> Operator | None:
        if self.formula is None:
            return None
        return self.formula.operator if self.place == RESULT else _INVERSES[self.formula.operator]

    def leaves(self) -> Iterator["Amount"]:
        if not self.terms:
            yield self
        for term in self.terms:
            yield from term.leaves()

    def counting(self, like: Quantity) -> "Amount":
        return (
            Amount(like, self.value, self.formula, self.place, self.terms) if self.terms else self
        )


@dataclass(frozen=True)
class Formula:
    rule: str
    operator: Operator
    #: The roles of the two operands, then of the result.
    roles: tuple[str, str, str]
    #: In a product, the operand that counts the same things as the result, if either does.
    carrier: int | None = 1

    def of(self, *operands: Amount) -> Amount:
        return self.solved(RESULT, operands)

    def first(self, result: Amount, second: Amount) -> Amount:
        return self.solved(0, (result, second))

    def second(self, result: Amount, first: Amount) -> Amount:
        return self.solved(1, (result, first))

    def over(self, operands: Sequence[Amount]) -> Amount:
        """As `of`, but one operand alone needs no step."""
        return operands[0] if len(operands) == 1 else self.of(*operands)

    def solved(self, place: int, terms: Sequence[Amount]) -> Amount:
        operator = self.operator if place == RESULT else _INVERSES[self.operator]
        values = [term.value for term in terms if term.value is not None]
        value = calculate(operator, values) if len(values) == len(terms) else None
        return Amount(self._like(place, terms), value, self, place, tuple(terms))

    def _like(self, place: int, terms: Sequence[Amount]) -> Quantity:
        if self.operator is not Operator.MULTIPLY:
            alike = len({term.like.counted for term in terms} - {None}) == 1
            return next(term.like for term in terms if term.like.counted) if alike else _PLAIN
        if self.carrier is None or place not in (RESULT, self.carrier):
            return _PLAIN
        return terms[self.carrier if place == RESULT else 0].like


def given(quantity: Quantity) -> Amount:
    return Amount(quantity, quantity.value)


def known(value: Fraction | int, counted: str | None = None) -> Amount:
    """A number that the text leaves unsaid, such as the 4 sides of a square."""
    unit = lexicon.unit(counted)
    quantity = Quantity(
        id=f"known.{value}.{counted}",
        value=Fraction(value),
        entity=counted,
        unit=unit,
        dimension=lexicon.dimension(unit),
    )
    return given(quantity)


def accounts(answer: Amount | None, goal: Quantity, doubt: float, *names: str) -> list[Account]:
    """The account of the goal that this working gives, if it comes to a value."""
    if answer is None or answer.value is None or answer.value < 0 or not answer.terms:
        return []
    rule = names[0].partition(".")[0]
    assumptions = dict.fromkeys((rule, *names, TOPIC))
    return [Account(relations(answer, goal), tuple(assumptions), doubt)]


def relations(answer: Amount, goal: Quantity) -> list[Relation]:
    """Each step after those that it rests on, which is the order in which the engine seeks them."""
    found: list[Relation] = []
    quantities: dict[Amount, Quantity] = {}

    def state(amount: Amount) -> Quantity:
        if amount.formula is None or amount.operator is None:
            return amount.like
        if amount not in quantities:
            operands = [state(term) for term in amount.terms]
            like, roles = amount.like, amount.formula.roles
            quantities[amount] = goal
            if amount is not answer:
                tags = {"entity": like.entity, "unit": like.unit, "dimension": like.dimension}
                quantities[amount] = _PLAIN.but(id=f"{goal.id}.step{len(found)}", **tags)
            if amount.place == RESULT:
                named = [roles[min(index, 1)] for index in range(len(operands))]
            else:
                named = [roles[RESULT], roles[1 - amount.place]]
            terms = tuple(map(Term, named, operands))
            result = Term(roles[amount.place], quantities[amount])
            found.append(Relation(amount.formula.rule, amount.operator, terms, result))
        return quantities[amount]

    state(answer)
    return found
