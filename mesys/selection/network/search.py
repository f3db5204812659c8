"""A bounded search for the derivations that the network finds likeliest."""

from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from mesys.logic.arithmetic import Operator
from mesys.selection.network.encoding import Encoding
from mesys.selection.network.forward import Array, Ensemble
from mesys.selection.network.moves import (
    ACTIONS,
    FIRST_AMOUNT,
    MAX_MOVES,
    NOTHING,
    Move,
    Program,
    make_move,
    pair_features,
    slot_pairs,
    used_slots,
)
from mesys.selection.network.parts import Part

#: Unfinished derivations kept at each depth, and moves tried from each.
BEAM = 3
BRANCHES = 8
#: A derivation less likely than this is not continued; a finished one is kept down to RARE.
PROMISING = 0.03
RARE = 0.002
_LONGEST_SUM = 7


@dataclass(frozen=True)
class Derivation:
    program: Program
    value: Fraction
    #: Its probability under each member of the ensemble.
    chances: Array


@dataclass(frozen=True)
class Proposals:
    #: The most promising first.
    derivations: tuple[Derivation, ...]
    #: The probability that the story cannot be answered.
    no_answer: float
    #: For each amount, the log-probability of each `Part`.
    parts: Array


@dataclass(frozen=True)
class _Partial:
    program: Program
    values: tuple[Fraction, ...]
    chances: Array
    slots: Array
    state: Array


def search(ensemble: Ensemble, encoding: Encoding) -> Proposals:
    slots, context, parts = ensemble.read(encoding)
    beam = [_Partial((), encoding.values, np.ones(len(slots), np.float32), slots, context)]
    finished: list[Derivation] = []
    no_answer = 0.0
    for depth in range(MAX_MOVES):
        continued = []
        for partial in beam:
            features = pair_features(encoding.tag_matches, partial.values, partial.program)
            used = used_slots(len(partial.values), partial.program)
            chances, vectors = ensemble.choose(partial.slots, partial.state, features, used)
            chances *= partial.chances[:, None, None]
            mean = chances.mean(0)
            if depth == 0:
                no_answer = float(mean[NOTHING].sum())
            mean[NOTHING] = 0
            earlier, later = slot_pairs(len(partial.values))
            for pair, action in _likeliest(mean):
                move = Move(int(earlier[pair]), int(later[pair]), ACTIONS[action])
                program, value = (*partial.program, move), move.result(partial.values)
                if value is None or not _is_well_formed(program, len(encoding.values)):
                    continue
                found = Derivation(program, value, chances[:, pair, action])
                if move.action.last:
                    finished.append(found)
                elif mean[pair, action] >= PROMISING:
                    continued.append((found, partial, vectors[:, pair], action))
        continued.sort(key=lambda entry: -entry[0].chances.sum())
        beam = [
            _Partial(
                found.program,
                (*partial.values, found.value),
                found.chances,
                *ensemble.advance(partial.slots, context, vector, action),
            )
            for found, partial, vector, action in continued[:BEAM]
        ]
    finished.sort(key=lambda derivation: -derivation.chances.sum())
    if total := _running_total(encoding, parts):
        finished.insert(1, Derivation(*total, np.zeros(len(slots), np.float32)))
    return Proposals(tuple(finished), no_answer, parts)


def _running_total(encoding: Encoding, parts: Array) -> tuple[Program, Fraction] | None:
    """The long sum that the likeliest parts spell out, which a search move by move may miss."""
    signs = parts[: len(encoding.stated), : Part.TAKEN + 1].argmax(-1).tolist()
    terms = [(slot, sign) for slot, sign in enumerate(signs, FIRST_AMOUNT) if sign != Part.UNUSED]
    terms.sort(key=lambda term: term[1])
    if not 3 <= len(terms) <= _LONGEST_SUM or terms[0][1] != Part.ADDED:
        return None
    values, total = list(encoding.values), terms[0][0]
    program = []
    for count, (slot, sign) in enumerate(terms[1:], 2):
        operator = Operator.ADD if sign == Part.ADDED else Operator.SUBTRACT
        program.append(make_move(operator, total, slot, last=count == len(terms)))
        values.append(values[total] + (values[slot] if sign == Part.ADDED else -values[slot]))
        total = len(values) - 1
    return tuple(program), values[total]


def _likeliest(chances: Array) -> list[tuple[int, int]]:
    flat = chances.ravel()
    possible = np.flatnonzero(flat >= RARE)
    best = possible[np.argsort(-flat[possible])[:BRANCHES]]
    return [divmod(index, len(ACTIONS)) for index in best.tolist()]


def _is_well_formed(program: Program, stated: int) -> bool:
    """Only a lone operand can be kept, and a finished derivation wastes none of its steps."""
    move = program[-1]
    if move.action.operator is None:
        return len(program) == 1 and move.earlier == move.later
    if not move.action.last:
        return True
    used = {slot for step in program for slot in step.operands}
    return used.issuperset(range(stated, stated + len(program) - 1))
