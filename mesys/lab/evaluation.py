"""Runs a solver over examples, with fixed models or fold by fold, and finds each error's stage."""

import ast
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from mesys.lab import equations, twins
from mesys.lab.example import DataError, Example
from mesys.lab.paper_training import train_paper
from mesys.lab.progress import progress
from mesys.lab.readings import read_texts
from mesys.lab.weak_supervision import best_label
from mesys.meaning.quantity import Reading
from mesys.paper.model import PaperModel, TypeChances
from mesys.paper.properties import analyse
from mesys.result import Result, Status

#: In place of a solution type: there is no answer, or no type gives it.
NO_TYPE = "none"
_OPERATION_NAMES = {
    ast.Add: "Addition",
    ast.Sub: "Subtraction",
    ast.Mult: "Multiplication",
    ast.Div: "Division",
    ast.FloorDiv: "Division",
    ast.Mod: "Division",
}


@dataclass(frozen=True, kw_only=True)
class Outcome:
    example: Example
    status: Status = Status.DECLINED
    answer: Fraction | float | None = None
    equation: str | None = None
    expected_type: str = NO_TYPE
    chosen_type: str = NO_TYPE
    #: Whether the answer is right when the solver is told the type. The paper's method only.
    right_given_type: bool | None = None
    #: The stage at fault; None if the solver did as it should.
    stage: str | None = None

    @property
    def right(self) -> bool:
        return self.example.accepts(self.answer)


def with_folds(examples: Sequence[Example], count: int | None = None) -> list[Example]:
    """In their own folds, or dealt into `count` with twins and families kept together."""
    if count is None:
        if any(example.fold is None for example in examples):
            raise DataError("This set has no folds of its own. Pass --folds N, or --fixed.")
        dealt = list(examples)
    else:
        groups = twins.twin_groups(examples)
        turn = {group: number % count for number, group in enumerate(dict.fromkeys(groups))}
        dealt = [replace(e, fold=turn[group]) for e, group in zip(examples, groups, strict=True)]
    if len({example.fold for example in dealt}) < 2:
        raise DataError("Cross-validation needs problems in at least two folds. Pass --fixed.")
    return dealt


def fold_numbers(examples: Sequence[Example]) -> list[int]:
    return sorted({example.fold for example in examples if example.fold is not None})


def cross_validate_paper(examples: Sequence[Example], seed: int = 0) -> list[Outcome]:
    """The paper's protocol: each fold is solved by models trained on the others alone."""
    readings = read_texts([example.text for example in examples])
    models: dict[int | None, PaperModel] = {}
    for fold in progress(fold_numbers(examples), "Training folds"):
        rest = [index for index, example in enumerate(examples) if example.fold != fold]
        models[fold] = train_paper([examples[i] for i in rest], seed, [readings[i] for i in rest])
    pairs = zip(examples, readings, strict=True)
    return [paper_outcome(models[example.fold], example, reading) for example, reading in pairs]


def score_paper(model: PaperModel, examples: Sequence[Example]) -> list[Outcome]:
    pairs = zip(examples, read_texts([example.text for example in examples]), strict=True)
    return [paper_outcome(model, *pair) for pair in progress(pairs, "Solving", len(examples))]


def paper_outcome(
    model: PaperModel, example: Example, reading: Reading | None, types: TypeChances | None = None
) -> Outcome:
    """The published method has no measure of doubt: it answers whenever it can."""
    if reading is None:
        return Outcome(example=example, stage=None if example.answer is None else "text")
    story = analyse(reading)
    outcome = Outcome(example=example)
    if choices := model.choose(story, types):
        _, chosen_type, proof = choices[0]
        outcome = Outcome(
            example=example,
            status=Status.ANSWERED,
            answer=proof.value,
            equation=proof.equation(),
            chosen_type=chosen_type,
        )
    if example.answer is None:
        return replace(outcome, stage="refusal" if choices else None)
    label = best_label(story, example)
    if label is None:
        # One operation on the text's numbers would have been found, had they been read.
        simple = example.equation and len(equations.constants(example.equation)) == 2
        stage = "meaning" if simple else "outside the six types"
        return replace(outcome, stage=None if outcome.right else stage)
    told = model.choose(story, {label.solution_type: 1.0})
    stage = "operand selection" if label.solution_type == outcome.chosen_type else "solution type"
    return replace(
        outcome,
        expected_type=label.solution_type,
        right_given_type=bool(told) and example.accepts(told[0].proof.value),
        stage=None if outcome.right else stage,
    )


def score_full(examples: Sequence[Example]) -> list[Outcome]:
    from mesys import solve

    return [full_outcome(example, solve(example.text)) for example in progress(examples, "Solving")]


def cross_validate_full(examples: Sequence[Example]) -> list[Outcome]:
    from mesys.lab.ranking.folds import cross_validate

    results = cross_validate(list(examples))
    return [full_outcome(*pair) for pair in zip(examples, results, strict=True)]


def full_outcome(example: Example, result: Result) -> Outcome:
    """Here a type is read off an equation, since the full solver has no fixed list of them."""
    outcome = Outcome(
        example=example,
        status=result.status,
        answer=result.answer,
        equation=result.equation,
        expected_type=_type_of(example.equation),
        chosen_type=_type_of(result.equation),
    )
    if outcome.right or (example.answer is None and result.answer is None):
        return outcome
    if example.answer is None:
        return replace(outcome, stage="refusal")
    if result.answer is None:
        return replace(outcome, stage=result.stage or "selection")
    if outcome.expected_type == NO_TYPE:
        return replace(outcome, stage="selection")
    same_type = outcome.expected_type == outcome.chosen_type
    return replace(outcome, stage="operand selection" if same_type else "solution type")


def _type_of(equation: str | None) -> str:
    if not equation:
        return NO_TYPE
    operations = [
        _OPERATION_NAMES.get(type(node.op), "Other")
        for node in ast.walk(equations.parse(equation))
        if isinstance(node, ast.BinOp)
    ]
    if len(operations) > 1:
        return "Sum" if set(operations) == {"Addition"} else "Multi-step"
    return operations[0] if operations else "Other"
