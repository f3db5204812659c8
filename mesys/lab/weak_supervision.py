"""Labels for both models from a problem and its answer alone."""

from collections.abc import Iterator
from itertools import combinations, permutations
from typing import NamedTuple

from mesys.lab.example import Example
from mesys.logic.arithmetic import COMMUTATIVE, calculate
from mesys.paper import utilities
from mesys.paper.known import Known
from mesys.paper.properties import Story
from mesys.paper.solution_type import OPERATORS, SolutionType

#: Among the types that give the answer, the earliest is the label: one operation before several.
PREFERENCE = (
    SolutionType.MULTIPLICATION,
    SolutionType.DIVISION,
    SolutionType.ADDITION,
    SolutionType.SUBTRACTION,
    SolutionType.SUM,
    SolutionType.TVQ_F,
)


class Label(NamedTuple):
    solution_type: SolutionType
    #: Empty for the types that find their own operands.
    operands: tuple[Known, ...] = ()


def labels(story: Story, example: Example) -> Iterator[Label]:
    """Every solution type and choice of operands that gives the answer."""
    for solution_type, utility in utilities.INFERRED.items():
        if (proof := utility(story)) and example.accepts(proof.value):
            yield Label(solution_type)
    for solution_type, operator in OPERATORS.items():
        if solution_type is SolutionType.ADDITION and story.is_inferred:
            continue
        for pair in (combinations if operator in COMMUTATIVE else permutations)(story.known, 2):
            if example.accepts(calculate(operator, [known.value for known in pair])):
                yield Label(solution_type, pair)


def best_label(story: Story, example: Example) -> Label | None:
    """The label that the story's own meaning supports best, if any gives the answer."""

    def doubt(label: Label) -> tuple[bool, int, int]:
        # 2 x 2 and 2 + 2 are both 4: a product or quotient is believed only with a rate in it.
        scales = label.solution_type in (SolutionType.MULTIPLICATION, SolutionType.DIVISION)
        unfounded = scales and not any(known.is_mapped for known in label.operands)
        relevance = sum(known.relevance for known in label.operands)
        return unfounded, PREFERENCE.index(label.solution_type), -relevance

    return min(labels(story, example), key=doubt, default=None)
