"""The choices open to the network: two operands, an operation, and whether to stop.

Operands sit in numbered slots: NOTHING, the plain constants, the story's amounts, and then the
result of each move so far.
"""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mesys.logic.arithmetic import COMMUTATIVE, Operator, calculate

#: Keeping this slot as the answer says that the story has none.
NOTHING = 0
#: Numbers that a story can imply by its shape: a whole, four sides, three scores, a percentage.
CONSTANTS = tuple(map(Fraction, (1, 2, 3, 4, 5, 100)))
FIRST_AMOUNT = 1 + len(CONSTANTS)
MAX_MOVES = 5


class Action(NamedTuple):
    #: None keeps the operand itself as the answer.
    operator: Operator | None
    later_first: bool
    last: bool


KEEP = Action(None, later_first=False, last=True)
ACTIONS = (
    *(
        Action(operator, later_first, last)
        for operator in Operator
        for later_first in ((False,) if operator in COMMUTATIVE else (False, True))
        for last in (False, True)
    ),
    KEEP,
)


class Move(NamedTuple):
    earlier: int
    later: int
    action: Action

    @property
    def operands(self) -> tuple[int, int]:
        if self.action.later_first:
            return self.later, self.earlier
        return self.earlier, self.later

    def result(self, values: Sequence[Fraction]) -> Fraction | None:
        if self.action.operator is None:
            return values[self.later]
        return calculate(self.action.operator, [values[slot] for slot in self.operands])


Program = tuple[Move, ...]
NO_ANSWER: Program = (Move(NOTHING, NOTHING, KEEP),)

#: Columns that compare the role tags of two amounts; `encoding` fills them.
TAG_COLUMNS = 16
PAIR_COLUMNS = TAG_COLUMNS + 10


@lru_cache(maxsize=64)
def slot_pairs(slots: int) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """Every (earlier, later) pair that a move may take. Two constants are never a pair."""
    pairs = [(NOTHING, NOTHING)]
    pairs += [(i, j) for j in range(FIRST_AMOUNT, slots) for i in range(1, j + 1)]
    earlier, later = np.array(pairs).T
    return earlier, later


def pair_features(
    tag_matches: NDArray[np.bool_], values: Sequence[Fraction], program: Program
) -> NDArray[np.bool_]:
    """A row for each of `slot_pairs`, after `program`. Of two values it shows only which is
    larger, and whether one goes into the other."""
    earlier, later = slot_pairs(len(values))
    sizes = np.array([float(value) for value in values])
    used = used_slots(len(values), program)
    stated = len(tag_matches)
    features = np.zeros((len(earlier), PAIR_COLUMNS), dtype=np.bool_)
    tagged = later < stated
    features[tagged, :TAG_COLUMNS] = tag_matches[earlier[tagged], later[tagged]]
    comparable = earlier >= FIRST_AMOUNT
    one, other = sizes[earlier], sizes[later]
    whole = comparable & (one % 1 == 0) & (other % 1 == 0) & (one > 1) & (other > 1)
    even = np.maximum(one, other) % np.maximum(np.minimum(one, other), 1) == 0
    features[:, TAG_COLUMNS:] = np.array(
        [
            comparable & (one < other),
            comparable & (one > other),
            whole & even,
            whole & ~even,
            earlier == later,
            used[earlier],
            used[later],
            earlier >= stated,
            ~tagged,
            ~tagged & (later == len(values) - 1),
        ]
    ).T
    return features


def make_move(operator: Operator, left: int, right: int, last: bool) -> Move:
    later_first = left > right and operator not in COMMUTATIVE
    return Move(min(left, right), max(left, right), Action(operator, later_first, last))


def used_slots(slots: int, program: Program) -> NDArray[np.bool_]:
    used = np.zeros(slots, dtype=np.bool_)
    for move in program:
        used[[move.earlier, move.later]] = True
    return used
