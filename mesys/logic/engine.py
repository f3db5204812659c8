"""Chains relations backwards from a goal, within a fixed amount of work."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice, product
from math import inf
from typing import NamedTuple

from mesys.logic.arithmetic import Operator, calculate
from mesys.logic.proof import GIVEN, KNOWN, Proof
from mesys.logic.relation import Account, Calculation, Relation
from mesys.meaning.quantity import Quantity

#: The accounts of a goal, with their full doubt, that do not rest on the given ids.
Source = Callable[[Quantity, frozenset[str]], Iterable[Account]]

_ROUNDINGS = (Operator.DIVIDE_UP, Operator.DIVIDE_DOWN)
_INVERSES = (Operator.SUBTRACT, Operator.DIVIDE)
_COMBINATIONS = 6


@dataclass(frozen=True)
class Limits:
    #: How many goals may be opened in all, and how deeply nested.
    goals: int = 30
    depth: int = 4
    steps: int = 7
    #: How many values are kept for each goal on the way.
    beam: int = 3
    #: An account is not tried if it is this much more doubtful than a proof in hand.
    margin: float = 3.0
    allows_negative: bool = False


class _Place(NamedTuple):
    #: The goals being solved, and the numbers that their relations already use.
    pending: frozenset[str]
    depth: int


class Search:
    def __init__(self, source: Source, limits: Limits) -> None:
        self._source = source
        self._limits = limits
        self._opened = 0

    def prove(self, goal: Quantity) -> list[Proof]:
        """Every proof found, in the order of the accounts' doubt."""
        return self._open(goal, _Place(frozenset(), 0))

    def _solve(self, goal: Quantity, place: _Place) -> list[Proof]:
        if goal.value is not None:
            return [Proof(goal.value, goal, GIVEN if goal.number else KNOWN)]
        if goal.id in place.pending or place.depth > self._limits.depth:
            return []
        by_value: dict[Fraction, Proof] = {}
        for proof in sorted(self._open(goal, place), key=lambda proof: proof.doubt):
            by_value.setdefault(proof.value, proof)
        return list(by_value.values())[: self._limits.beam]

    def _open(self, goal: Quantity, place: _Place) -> list[Proof]:
        if self._opened >= self._limits.goals:
            return []
        self._opened += 1
        pending = place.pending | {goal.id}
        proofs: list[Proof] = []
        best = inf
        for account in sorted(self._source(goal, pending), key=lambda account: account.doubt):
            if account.doubt > best + self._limits.margin and not account.always_tried:
                continue
            # A part may be needed again to find another part; a rate is spent once applied.
            scaling = [r for r in account.relations if r.operator is not Operator.ADD]
            used = {q.id for relation in scaling for q in relation.quantities() if q.number}
            below = _Place(pending | used, place.depth + 1)
            if account.same_as is not None:
                found = self._solve(account.same_as, below._replace(depth=place.depth))
            else:
                found = self._derive(goal, account.relations, below)
            for proof in found:
                proofs.append(_assuming(proof, account))
                best = min(best, proofs[-1].doubt)
        return proofs

    def _derive(self, goal: Quantity, relations: Sequence[Relation], place: _Place) -> list[Proof]:
        for relation in relations:
            if calculation := relation.solved_for(goal.id):
                break
        else:
            return self._solve(goal, place)
        others = [other for other in relations if other is not relation]
        choices: list[list[Proof]] = []
        for _, quantity in calculation.operands:
            proofs = self._derive(quantity, others if quantity.value is None else (), place)
            if not proofs:
                return []
            choices.append(proofs)
        steps = (
            self._step(goal, relation.rule, calculation, premises)
            for premises in islice(product(*choices), _COMBINATIONS)
        )
        return [step for step in steps if step is not None]

    def _step(
        self, goal: Quantity, rule: str, calculation: Calculation, premises: tuple[Proof, ...]
    ) -> Proof | None:
        values = [premise.value for premise in premises]
        value = calculate(calculation.operator, values)
        if value is None or (value < 0 and not self._limits.allows_negative):
            return None
        if calculation.operator in _INVERSES and values[0] == values[1] and _same(*premises):
            return None
        if calculation.operator in _ROUNDINGS and value * values[1] == values[0]:
            return None
        if 1 + sum(map(_size, premises)) > self._limits.steps:
            return None
        return Proof(
            value,
            goal,
            rule,
            calculation.operator,
            premises,
            tuple(term.role for term in calculation.operands),
            calculation.role,
            tuple(name for premise in premises for name in premise.assumptions),
            sum(premise.doubt for premise in premises),
        )


def _same(*proofs: Proof) -> bool:
    """Whether they rest on the very same numbers, so that one tells nothing about the other."""
    return len({frozenset(leaf.quantity.id for leaf in proof.leaves()) for proof in proofs}) == 1


def _size(proof: Proof) -> int:
    return 1 + sum(map(_size, proof.premises)) if proof.premises else 0


def _assuming(proof: Proof, account: Account) -> Proof:
    return Proof(
        proof.value,
        proof.quantity,
        proof.rule,
        proof.operator,
        proof.premises,
        proof.roles,
        proof.role,
        account.assumptions + proof.assumptions,
        account.doubt + proof.doubt,
    )
