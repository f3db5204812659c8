"""The part that each number plays in a derivation.

The network predicts these apart from its moves. What it learns of one number ("this one is taken
away") then carries over to stories of any length, and it can weigh any source's derivation.
"""

from collections.abc import Iterator, Sequence
from enum import IntEnum

from mesys.logic.arithmetic import Operator
from mesys.logic.proof import Proof


class Part(IntEnum):
    UNUSED = 0
    ADDED = 1
    TAKEN = 2
    FACTOR = 3
    FACTOR_TAKEN = 4
    DIVIDEND = 5
    DIVISOR = 6
    COMMON = 7
    REPEATED = 8


def parts_played(proof: Proof, ids: Sequence[str]) -> list[Part]:
    """The part of each quantity named in `ids`."""
    played: dict[str, Part] = {}
    for name, part in _walk(proof, Part.ADDED, taken=False):
        played[name] = Part.REPEATED if name in played else part
    return [played.get(name, Part.UNUSED) for name in ids]


def _walk(proof: Proof, part: Part, taken: bool) -> Iterator[tuple[str, Part]]:
    if not proof.premises:
        yield proof.quantity.id, part
    for position, premise in enumerate(proof.premises):
        its_taken = taken != (proof.operator is Operator.SUBTRACT and position > 0)
        if proof.operator in (Operator.ADD, Operator.SUBTRACT):
            part = Part.TAKEN if its_taken else Part.ADDED
        elif proof.operator is Operator.MULTIPLY:
            part = Part.FACTOR_TAKEN if taken else Part.FACTOR
        elif proof.operator in (Operator.GCD, Operator.LCM):
            part = Part.COMMON
        else:
            part = Part.DIVISOR if position else Part.DIVIDEND
        yield from _walk(premise, part, its_taken)
