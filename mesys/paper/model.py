"""The two statistical models, and the choice that they make together."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from heapq import nlargest
from itertools import permutations
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from mesys.logic.arithmetic import COMMUTATIVE, Operator
from mesys.logic.proof import Proof
from mesys.meaning.quantity import Reading
from mesys.paper import matching, utilities
from mesys.paper.known import Known
from mesys.paper.operand_features import quantity_features, type_flags
from mesys.paper.properties import Story, analyse
from mesys.paper.solution_type import OPERATORS, SolutionType
from mesys.paper.svm import Svm
from mesys.paper.type_features import type_features

FILE_NAME = "paper.npz"
FORMAT_VERSION = 1
#: How many operand pairs are offered for each solution type.
_PAIRS = 2
#: How many first steps are carried on to a second, and how many second steps each gets.
_FIRST_STEPS, _SECOND_STEPS = 3, 3
#: A second step is a less likely reading than the single step that the models were trained on.
_SECOND_STEP_PRIOR = 0.25
#: The benchmarks hold too few irrelevant quantities for the operand model alone to learn to
#: leave them out, so the odds of one whose Relevance is 0 are scaled by this.
_UNRELATED_PRIOR = 0.01
_MOST_CANDIDATES = 6
_LESS = 0
_CACHE_SIZE = 4096

TypeChances = Mapping[SolutionType, float]
_Filter = Callable[[SolutionType, Known, Known], bool]


class Choice(NamedTuple):
    probability: float
    solution_type: SolutionType
    proof: Proof


class _Pair(NamedTuple):
    probability: float
    solution_type: SolutionType
    first: Known
    second: Known


def order_of(first: Known, second: Known) -> int:
    """The paper's r, plus one: less, equal or greater."""
    one, other = first.value, second.value
    difference = one.numerator * other.denominator - other.numerator * one.denominator
    return (difference > 0) + (difference >= 0)


@dataclass(frozen=True, eq=False)
class PaperModel:
    type_svm: Svm
    operand_svm: Svm
    #: P(r|s): for each arithmetic type, how often its first operand is less, equal and greater.
    orders: Mapping[SolutionType, Sequence[float]]

    @classmethod
    def load(cls, folder: Path) -> "PaperModel":
        with np.load(folder / FILE_NAME) as arrays:
            if arrays["format"] != FORMAT_VERSION:
                raise ValueError(f"{folder / FILE_NAME} has another format. Run `mesys train`.")
            orders = dict(zip(OPERATORS, arrays["orders"].tolist(), strict=True))
            return cls(Svm.from_arrays(arrays, "type"), Svm.from_arrays(arrays, "operand"), orders)

    def save(self, folder: Path) -> None:
        arrays: dict[str, Any] = {
            "format": FORMAT_VERSION,
            "orders": [self.orders[solution_type] for solution_type in OPERATORS],
            **self.type_svm.to_arrays("type"),
            **self.operand_svm.to_arrays("operand"),
        }
        folder.mkdir(parents=True, exist_ok=True)
        np.savez_compressed(folder / FILE_NAME, **arrays)

    def propose(self, reading: Reading, two_steps: bool = False) -> list[tuple[float, Proof]]:
        """Derivations with their probabilities. The first is the published method's answer."""
        story = analyse(reading)
        types = self.type_chances(story)
        proposals = [(choice.probability, choice.proof) for choice in self.choose(story, types)]
        if two_steps and len(story.known) > 2:
            proposals += self._two_steps(story, types)
            proposals[1:] = sorted(proposals[1:], key=lambda proposal: -proposal[0])
        return proposals

    def type_chances(self, story: Story) -> TypeChances:
        return self._type_chances(type_features(story))

    def choose(self, story: Story, types: TypeChances | None = None) -> list[Choice]:
        """First the likeliest operands of the likeliest type that has any; then the rest.

        `types` lets another solution type identifier stand in for the SVM.
        """
        types = self.type_chances(story) if types is None else types
        if story.is_inferred:
            adding = types.get(SolutionType.ADDITION, 0.0) + types.get(SolutionType.SUM, 0.0)
            types = {kind: types[kind] for kind in types if kind is not SolutionType.ADDITION}
            types[SolutionType.SUM] = adding
        choices = [
            Choice(pair.probability, pair.solution_type, proof)
            for pair in self._pairs(story, types)
            if (proof := utilities.arithmetic(pair.solution_type, *pair[2:], story.asked))
        ]
        choices += [
            Choice(types[solution_type], solution_type, proof)
            for solution_type, utility in utilities.INFERRED.items()
            if solution_type in types and (proof := utility(story))
        ]
        if not choices:
            return []
        choices.sort(key=lambda choice: -choice.probability)
        best = max(choices, key=lambda choice: types[choice.solution_type])
        return [best, *(choice for choice in choices if choice is not best)]

    def _pairs(
        self, story: Story, types: TypeChances, allows: _Filter | None = None
    ) -> Iterator[_Pair]:
        """Equations 1 and 2, normalised over the configurations with two operands."""
        candidates = sorted(story.known, key=lambda known: -known.relevance)[:_MOST_CANDIDATES]
        candidates.sort(key=lambda known: known.position)
        priors = [1.0 if known.relevance else _UNRELATED_PRIOR for known in candidates]
        odds = [self._odds(quantity_features(story, known)) for known in candidates]
        pairs = [
            (i, j, order_of(candidates[i], candidates[j]))
            for i, j in permutations(range(len(candidates)), 2)
        ]
        for column, (solution_type, operator) in enumerate(OPERATORS.items()):
            if solution_type not in types:
                continue
            either_way = operator in COMMUTATIVE
            scored = []
            for i, j, order in pairs:
                if (either_way and i > j) or (operator is Operator.SUBTRACT and order == _LESS):
                    continue
                # The product over all quantities is a constant times the odds of the chosen two.
                score = odds[i][column] * odds[j][column] * self.orders[solution_type][order]
                scored.append((score * priors[i] * priors[j], candidates[i], candidates[j]))
            total = sum(score for score, _, _ in scored)
            if allows:
                scored = [one for one in scored if allows(solution_type, one[1], one[2])]
            for score, first, second in sorted(scored, key=_best_first)[:_PAIRS]:
                yield _Pair(types[solution_type] * score / total, solution_type, first, second)

    def _two_steps(self, story: Story, types: TypeChances) -> Iterator[tuple[float, Proof]]:
        for pair in _likeliest(_FIRST_STEPS, self._pairs(story, types, _units_agree)):
            derived = utilities.intermediate(pair.solution_type, pair.first, pair.second)
            if derived is None:
                continue
            rest = story.after_step(pair.first, pair.second, derived)
            following = self._pairs(rest, self.type_chances(rest), _goes_on)
            for step in _likeliest(_SECOND_STEPS, following):
                if proof := utilities.arithmetic(step.solution_type, *step[2:], story.asked):
                    yield _SECOND_STEP_PRIOR * pair.probability * step.probability, proof

    # Features are discrete and few vectors are common, so each model remembers its results.

    @cached_property
    def _type_chances(self) -> Callable[[tuple[bool, ...]], TypeChances]:
        classes = [SolutionType(name) for name in self.type_svm.classes]

        @lru_cache(maxsize=_CACHE_SIZE)
        def chances(features: tuple[bool, ...]) -> TypeChances:
            found = dict(zip(classes, self.type_svm.probabilities([features])[0], strict=True))
            return {kind: float(found.get(kind, 0.0)) for kind in SolutionType}

        return chances

    @cached_property
    def _odds(self) -> Callable[[tuple[float, ...]], list[float]]:
        chosen = self.operand_svm.classes == "operand"

        @lru_cache(maxsize=_CACHE_SIZE)
        def odds(features: tuple[float, ...]) -> list[float]:
            rows = [(*type_flags(solution_type), *features) for solution_type in OPERATORS]
            chances = self.operand_svm.probabilities(rows)[:, chosen].sum(axis=1)
            chances = chances.clip(1e-6, 1 - 1e-6)
            return list(map(float, chances / (1 - chances)))

        return odds


def _units_agree(solution_type: SolutionType, first: Known, second: Known) -> bool:
    """Like is added to like, and multiplied by unlike. It keeps the first steps few."""
    one, other = first.quantity, second.quantity
    alike = one.per == other.per and (
        matching.same_measure(one, other) or first.relevance == second.relevance
    )
    return alike == (solution_type in (SolutionType.ADDITION, SolutionType.SUBTRACTION))


def _goes_on(solution_type: SolutionType, first: Known, second: Known) -> bool:
    return bool(first.proof.premises or second.proof.premises)


def _best_first(scored: tuple[float, Known, Known]) -> tuple[float, int]:
    score, first, second = scored
    return -score, -first.relevance - second.relevance


def _likeliest(count: int, pairs: Iterator[_Pair]) -> list[_Pair]:
    return nlargest(count, pairs, key=lambda pair: pair.probability)
