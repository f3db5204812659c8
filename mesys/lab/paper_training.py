"""Trains the paper's solution type and operand models."""

from collections.abc import Sequence
from pathlib import Path

from mesys.lab import datasets, twins
from mesys.lab.example import DataError, Example
from mesys.lab.readings import read_texts
from mesys.lab.svm_fitting import Settings, fit_svm
from mesys.lab.weak_supervision import best_label
from mesys.meaning.quantity import Reading
from mesys.paper.model import PaperModel, order_of
from mesys.paper.operand_features import operand_features
from mesys.paper.properties import analyse
from mesys.paper.solution_type import OPERATORS
from mesys.paper.type_features import type_features

TYPE_SVM = Settings(cost=4.0, gamma=0.1)
OPERAND_SVM = Settings(cost=4.0, gamma=0.05)


def train_paper(
    examples: Sequence[Example], seed: int = 0, readings: Sequence[Reading | None] | None = None
) -> PaperModel:
    """Uses only the texts and the answers. `readings`, if given, are those of the texts."""
    if readings is None:
        readings = read_texts([example.text for example in examples])
    type_vectors, types, operand_vectors, is_operand = [], [], [], []
    # Counts start at one, so that no order is impossible.
    orders = {solution_type: [1, 1, 1] for solution_type in OPERATORS}
    for example, reading in zip(examples, readings, strict=True):
        if reading is None:
            continue
        story = analyse(reading)
        if label := best_label(story, example):
            type_vectors.append(type_features(story))
            types.append(str(label.solution_type))
        if label and label.operands:
            orders[label.solution_type][order_of(*label.operands)] += 1
            for known in story.known:
                operand_vectors.append(operand_features(story, known, label.solution_type))
                is_operand.append("operand" if known in label.operands else "other")
    if not operand_vectors:
        raise DataError("No training problem is solved by one operation on two of its numbers.")
    return PaperModel(
        fit_svm(type_vectors, types, TYPE_SVM, seed),
        fit_svm(operand_vectors, is_operand, OPERAND_SVM, seed),
        {kind: [count / sum(counts) for count in counts] for kind, counts in orders.items()},
    )


def train_shipped_paper(
    out_dir: Path, extra_examples: Sequence[Example] = (), seed: int = 0
) -> PaperModel:
    """Trains on the primary-school sets under the MIT licence, without twins, and saves."""
    public = [example for name in datasets.PRIMARY for example in datasets.load(name)]
    model = train_paper([*twins.distinct(public), *extra_examples], seed)
    model.save(out_dir)
    return model
