"""The relations that the rules may state. Explanations are worded from these names and roles."""

from collections.abc import Sequence

from mesys.logic.arithmetic import Operator
from mesys.logic.relation import Relation, Term
from mesys.meaning.quantity import Quantity


def part_whole(parts: Sequence[Quantity], whole: Quantity) -> Relation:
    terms = tuple(Term("part", part) for part in parts)
    return Relation("part_whole", Operator.ADD, terms, Term("whole", whole))


def gain(before: Quantity, change: Quantity, after: Quantity) -> Relation:
    terms = (Term("before", before), Term("change", change))
    return Relation("gain", Operator.ADD, terms, Term("after", after))


def loss(before: Quantity, change: Quantity, after: Quantity) -> Relation:
    terms = (Term("after", after), Term("change", change))
    return Relation("loss", Operator.ADD, terms, Term("before", before))


def compare(larger: Quantity, smaller: Quantity, difference: Quantity) -> Relation:
    terms = (Term("smaller", smaller), Term("difference", difference))
    return Relation("compare", Operator.ADD, terms, Term("larger", larger))


def times(base: Quantity, factor: Quantity, product: Quantity) -> Relation:
    terms = (Term("factor", factor), Term("base", base))
    return Relation("times", Operator.MULTIPLY, terms, Term("product", product))


def groups(size: Quantity, count: Quantity, total: Quantity, rule: str | None = None) -> Relation:
    """`count` lots of `size`: a "price" if that is money, a "rate" if it is per a measure."""
    if rule is None and count.dimension:
        rule = "price" if size.dimension == "money" and count.dimension != "time" else "rate"
    elif rule is None:
        rule = "price" if size.dimension == "money" and size.action.value in _PRICED else "groups"
    terms = (Term("count", count), Term("size", size))
    return Relation(rule, Operator.MULTIPLY, terms, Term("total", total))


def convert(size: Quantity, count: Quantity, total: Quantity) -> Relation:
    """`count` large units, each of `size` small ones, are `total` small ones."""
    return groups(size, count, total, "convert")


def uneven(rule: str, total: Quantity, divisor: Term, result: Term) -> Relation:
    """A division that does not come out even: "round_up", "round_down" or "left_over"."""
    return Relation(rule, _UNEVEN[rule], (Term("total", total), divisor), result)


_PRICED = ("cost", "buy", "sell", "pay", "be")
_UNEVEN = {
    "round_up": Operator.DIVIDE_UP,
    "round_down": Operator.DIVIDE_DOWN,
    "left_over": Operator.REMAINDER,
}
