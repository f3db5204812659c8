"""Fits the ranker and the calibrator, from answers alone, on problems that no source trained on."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
from sklearn.feature_extraction import DictVectorizer
from sklearn.linear_model import LogisticRegression

from mesys.lab.example import Example
from mesys.lab.progress import progress
from mesys.lab.ranking import material
from mesys.lab.readings import read_texts
from mesys.paper.model import PaperModel
from mesys.selection.candidates import Ballot, Sources, gather
from mesys.selection.features import candidate_features
from mesys.selection.linear import Features, Judge, Linear
from mesys.selection.network.forward import Ensemble
from mesys.selection.selector import rank

#: `answered` starts where the answers on the calibration problems are at least this often right.
PRECISION = 0.975
GUESS_FROM = 0.3
_STRENGTH = 0.3

Case = tuple[Example, Ballot]


def train_judge(folder: Path) -> None:
    """For the sources in `folder`."""
    sources = Sources(True, Ensemble.load(folder), PaperModel.load(folder))
    fit_judge(cases(material.calibration(), sources)).save(folder)


def cases(examples: Sequence[Example], sources: Sources) -> list[Case]:
    """The candidates for each problem that can be read."""
    pairs = zip(examples, read_texts([example.text for example in examples]), strict=True)
    return [
        (example, gather(reading, sources))
        for example, reading in progress(pairs, "Gathering candidates", len(examples))
        if reading
    ]


def fit_judge(cases: Sequence[Case]) -> Judge:
    ranker = fit_ranker(cases)
    rows, right = [], []
    for example, ballot in cases:
        verdict = rank(ballot, ranker)
        if verdict.features:
            rows.append(verdict.features)
            right.append(example.accepts(verdict.proofs[0].value))
    calibrator = fit_linear(rows, right)
    confidences = [calibrator.probability(row) for row in rows]
    return Judge(ranker, calibrator, _threshold(confidences, right), GUESS_FROM)


def fit_ranker(cases: Sequence[Case]) -> Linear:
    """Learns from each pair of a right and a wrong candidate which of the two comes first."""
    differences: list[Features] = []
    for example, ballot in cases:
        rows = candidate_features(ballot)
        right = [example.accepts(candidate.proof.value) for candidate in ballot.candidates]
        if any(right):
            good = rows[right.index(True)]
            differences += [
                {name: good.get(name, 0.0) - bad.get(name, 0.0) for name in {*good, *bad}}
                for bad, is_right in zip(rows, right, strict=True)
                if not is_right
            ]
    mirrored = [{name: -x for name, x in row.items()} for row in differences]
    return fit_linear(differences + mirrored, [True] * len(mirrored) + [False] * len(mirrored))


def fit_linear(rows: Sequence[Features], labels: Sequence[bool]) -> Linear:
    vectoriser = DictVectorizer(sparse=False)
    model = LogisticRegression(C=_STRENGTH, solver="newton-cholesky")
    model.fit(vectoriser.fit_transform(rows), labels)
    weights = zip(vectoriser.feature_names_, model.coef_[0].round(5).tolist(), strict=True)
    return Linear(dict(weights), round(float(model.intercept_[0]), 5))


def _threshold(confidences: Sequence[float], right: Sequence[bool]) -> float:
    order = np.argsort(confidences)[::-1]
    precision = np.cumsum(np.array(right)[order]) / np.arange(1, len(order) + 1)
    enough = np.flatnonzero(precision >= PRECISION)
    least = confidences[order[enough[-1]]] if len(enough) else 1.0
    return round(max(least, 2 * GUESS_FROM), 3)
