"""Fits the ranker and the calibrator, from answers alone, on problems that no source trained on."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import compress
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.optimize import minimize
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

#: For each group of calibration problems, the share that may be `answered` wrongly.
MOST_WRONG = {"usual": 0.012, "hard": 0.024, "unanswerable": 0.04}
#: Text by people is harder than ours: on ASDiv dev, precision falls fast below this.
_NEVER_BELOW = 0.86
GUESS_FROM = 0.1
STRENGTH = 0.1
_RANKER_STRENGTH = 0.3
_HARD_WEIGHT = 0.3
#: Added to the fitted weights. The calibration problems are in the style that the networks learnt,
#: so the fit trusts them too much; and few of them ask "about how many".
_LEANINGS = {"rules.chance": 1.0, "network.log": -0.2, "rounds_to_nearest": 3.0}
#: Our unanswerable problems are mostly simple ones. With these features, the calibrator would
#: learn to suspect a story for being simple.
_OF_SIMPLICITY = (
    *("paper.", "network.", "rules_and_network", "sources_agree", "share", "lead"),
    *("numbers", "uses_every_number", "steps", "ends_with", "words", "long_", "relations"),
)

Vector = NDArray[np.float64]
Case = tuple[Example, Ballot]


def train_judge(folder: Path) -> None:
    """For the sources in `folder`."""
    sources = Sources(True, Ensemble.load(folder), PaperModel.load(folder))
    examples = material.calibration()
    fit_judge(cases(examples, sources), examples).save(folder)


def cases(examples: Sequence[Example], sources: Sources) -> list[Case]:
    """The candidates for each problem that can be read."""
    pairs = zip(examples, read_texts([example.text for example in examples]), strict=True)
    return [
        (example, gather(reading, sources))
        for example, reading in progress(pairs, "Gathering candidates", len(examples))
        if reading
    ]


def fit_judge(cases: Sequence[Case], sent: Sequence[Example]) -> Judge:
    """`sent` also holds the messages that were refused before any candidate was sought."""
    ranker = fit_ranker(cases)
    verdicts = [(example, rank(ballot, ranker)) for example, ballot in cases]
    judged = [(example, verdict) for example, verdict in verdicts if verdict.features]
    rows = [verdict.features for _, verdict in judged]
    has_answer = np.array([example.answer is not None for example, _ in judged])
    right = np.array([example.accepts(verdict.proofs[0].value) for example, verdict in judged])
    weights = np.array([_weight(example) for example, _ in judged])
    signs = [{k: v for k, v in row.items() if not k.startswith(_OF_SIMPLICITY)} for row in rows]
    answerable = fit_linear(signs, has_answer, weights)
    correct = fit_linear(list(compress(rows, has_answer)), right[has_answer], weights[has_answer])
    judge = Judge(ranker, answerable, correct, 1.0, GUESS_FROM)
    groups = [_group(example) for example, _ in judged]
    sizes = Counter(map(_group, sent))
    confidences = [judge.confidence(row) for row in rows]
    return replace(judge, answer_from=_threshold(confidences, right.tolist(), groups, sizes))


def _group(example: Example) -> str:
    if example.answer is None:
        return "unanswerable"
    return "hard" if example.kind == material.HARD else "usual"


def _weight(example: Example) -> float:
    """Hard problems are far commoner here than in what pupils send."""
    return _HARD_WEIGHT if _group(example) == "hard" else 1.0


def fit_ranker(cases: Sequence[Case]) -> Linear:
    """A softmax over each problem's candidates, so that only the close rivals matter."""
    rows: list[Features] = []
    starts, winners, weights = [], [], []
    for example, ballot in cases:
        right = [example.accepts(candidate.proof.value) for candidate in ballot.candidates]
        if any(right):
            starts.append(len(rows))
            winners.append(len(rows) + right.index(True))
            weights.append(_weight(example))
            rows += candidate_features(ballot)
    vectoriser = DictVectorizer(sparse=False)
    matrix = vectoriser.fit_transform(rows)
    owner = np.repeat(np.arange(len(starts)), np.diff([*starts, len(rows)]))
    weight = np.array(weights)

    def loss(coefficients: Vector) -> tuple[float, Vector]:
        scores = matrix @ coefficients
        totals = np.logaddexp.reduceat(scores, starts)
        expected = (np.exp(scores - totals[owner]) * weight[owner]) @ matrix
        pull = coefficients / _RANKER_STRENGTH
        value = weight @ (totals - scores[winners]) + coefficients @ pull / 2
        return value, expected - weight @ matrix[winners] + pull

    fitted = minimize(loss, np.zeros(matrix.shape[1]), jac=True, method="L-BFGS-B").x
    fitted += [_LEANINGS.get(name, 0.0) for name in vectoriser.feature_names_]
    return _named(vectoriser.feature_names_, fitted, 0.0)


def fit_linear(rows: Sequence[Features], labels: ArrayLike, weights: ArrayLike | None) -> Linear:
    vectoriser = DictVectorizer(sparse=False)
    model = LogisticRegression(C=STRENGTH, solver="newton-cholesky")
    model.fit(vectoriser.fit_transform(rows), labels, weights)
    return _named(vectoriser.feature_names_, model.coef_[0], model.intercept_[0])


def _named(names: Sequence[str], coefficients: Vector, bias: float) -> Linear:
    return Linear(
        dict(zip(names, coefficients.round(5).tolist(), strict=True)), round(float(bias), 5)
    )


def _threshold(
    confidences: Sequence[float], right: Sequence[bool], groups: Sequence[str], sizes: Counter[str]
) -> float:
    """The least confidence at which every group stays within its share of wrong answers."""
    wrong: Counter[str] = Counter()
    least = 1.0
    for confidence, is_right, group in sorted(zip(confidences, right, groups, strict=True))[::-1]:
        wrong[group] += not is_right
        if wrong[group] > MOST_WRONG[group] * sizes[group] or confidence < _NEVER_BELOW:
            break
        least = confidence
    return round(least, 3)
