"""Turns the network's moves into a proof, naming a relation only where the role tags show one."""

from dataclasses import replace

from mesys.logic.arithmetic import Operator
from mesys.logic.proof import GUESSED, KNOWN, Proof
from mesys.meaning.quantity import Comparison, Mark, Quantity
from mesys.selection.network.amounts import constant
from mesys.selection.network.encoding import Encoding
from mesys.selection.network.moves import FIRST_AMOUNT, Program

_DIVISIONS = {
    Operator.DIVIDE_DOWN: "round_down",
    Operator.DIVIDE_UP: "round_up",
    Operator.REMAINDER: "left_over",
}
_DIFFERENCES = (Comparison.MORE, Comparison.LESS, Comparison.DIFFERENCE)


def as_proof(program: Program, encoding: Encoding, question: Quantity) -> Proof:
    slots = [*map(constant, encoding.values[:FIRST_AMOUNT]), *encoding.amounts]
    for move in program:
        operator = move.action.operator
        if operator is None:
            return slots[move.later]
        first, second = (slots[slot] for slot in move.operands)
        value = move.result([proof.value for proof in slots])
        assert value is not None
        if operator in (Operator.DIVIDE_DOWN, Operator.DIVIDE_UP):
            operator = Operator.DIVIDE if value * second.value == first.value else operator
        measured = question
        if not move.action.last:
            measured = _measured(f"step{len(slots)}", operator, first.quantity, second.quantity)
        slots.append(justified(Proof(value, measured, GUESSED, operator, (first, second))))
    return slots[-1]


def _measured(name: str, operator: Operator, first: Quantity, second: Quantity) -> Quantity:
    """What a step's result counts, where its operands leave no doubt."""
    like = None
    if operator in (Operator.ADD, Operator.SUBTRACT):
        if (first.counted, first.per) == (second.counted, second.per):
            entity = first.entity if first.entity == second.entity else first.unit
            return Quantity(id=name, entity=entity, unit=first.unit, per=first.per)
    elif operator is Operator.MULTIPLY:
        like = first if _is_per(first, second) else second if _is_per(second, first) else None
    elif operator is not Operator.REMAINDER and _goes_into(second, first):
        return Quantity(id=name, entity=second.per)
    return Quantity(id=name, entity=like.entity, unit=like.unit) if like else Quantity(id=name)


def _is_per(size: Quantity, count: Quantity) -> bool:
    return size.per is not None and size.per == count.counted


def _goes_into(size: Quantity, total: Quantity) -> bool:
    return size.per is not None and total.per is None and size.counted == total.counted


def justified(step: Proof) -> Proof:
    """The step with the relation that it solves, if it is a guess and the tags bear one out."""
    if step.rule != GUESSED or len(step.premises) != 2:
        return step
    first, second = (premise.quantity for premise in step.premises)
    result = step.quantity
    found: tuple[str, tuple[str, str], str] | None = None
    if step.operator is Operator.MULTIPLY:
        if _is_per(first, second):
            found = _grouping(step.premises[0]), ("size", "count"), "total"
        elif _is_per(second, first):
            found = _grouping(step.premises[1]), ("count", "size"), "total"
    elif step.operator is Operator.DIVIDE or step.operator in _DIVISIONS:
        rounded = _DIVISIONS.get(step.operator)
        if _goes_into(second, first) and (rounded == "left_over" or _is_per(second, result)):
            found = rounded or _grouping(step.premises[1]), ("total", "size"), "count"
        elif _is_per(result, second):
            found = rounded or "groups", ("total", "count"), "size"
        if found and rounded == "left_over":
            found = found[0], found[1], "remainder"
    elif first.comparison is None and second.comparison is None:
        if step.operator is Operator.SUBTRACT and result.comparison in _DIFFERENCES:
            found = "compare", ("larger", "smaller"), "difference"
        elif step.operator is Operator.ADD and Mark.TOTAL in result.marks:
            found = "part_whole", ("part", "part"), "whole"
    return replace(step, rule=found[0], roles=found[1], role=found[2]) if found else step


def _grouping(size: Proof) -> str:
    if size.rule == KNOWN and size.quantity.unit:
        return "convert"
    return "price" if size.quantity.dimension == "money" else "groups"
