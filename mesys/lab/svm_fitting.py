"""Fits a support vector machine with scikit-learn, and exports it as plain arrays."""

from collections import Counter
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from sklearn.calibration import CalibratedClassifierCV
from sklearn.model_selection import StratifiedKFold
from sklearn.multiclass import OneVsRestClassifier
from sklearn.svm import SVC

from mesys.paper.svm import Svm

_CALIBRATION_FOLDS = 3


class Settings(NamedTuple):
    cost: float
    gamma: float


def fit_svm(
    vectors: Sequence[Sequence[float]], labels: Sequence[str], settings: Settings, seed: int
) -> Svm:
    """A class with too few examples to calibrate is left out."""
    counts = Counter(labels)
    classes = [label for label, count in counts.items() if count >= _CALIBRATION_FOLDS]
    if len(classes) < 2:
        nothing = np.zeros(0)
        commonest = np.array([counts.most_common(1)[0][0]])
        return Svm(commonest, np.zeros((0, 0)), nothing, nothing, nothing, nothing, nothing)
    kept = np.isin(labels, classes)
    return export(fit_estimator(np.array(vectors)[kept], np.array(labels)[kept], settings, seed))


def fit_estimator(vectors: Any, labels: Any, settings: Settings, seed: int) -> Any:
    machines = OneVsRestClassifier(SVC(C=settings.cost, gamma=settings.gamma))
    folds = StratifiedKFold(_CALIBRATION_FOLDS, shuffle=True, random_state=seed)
    estimator = CalibratedClassifierCV(machines, method="sigmoid", cv=folds, ensemble=False)
    return estimator.fit(np.asarray(vectors, dtype=np.float64), labels)


def export(estimator: Any) -> Svm:
    [calibrated] = estimator.calibrated_classifiers_
    machines = calibrated.estimator.estimators_
    # Features are discrete, so many support vectors are the same and their weights can be added.
    stacked = np.vstack([machine.support_vectors_ for machine in machines])
    support, rows = np.unique(stacked, axis=0, return_inverse=True)
    columns = np.repeat(range(len(machines)), [len(m.support_vectors_) for m in machines])
    weights = np.zeros((len(support), len(machines)))
    np.add.at(weights, (rows.ravel(), columns), np.hstack([m.dual_coef_[0] for m in machines]))
    return Svm(
        classes=np.array([str(label) for label in estimator.classes_]),
        support=support,
        weights=weights,
        intercepts=np.array([machine.intercept_[0] for machine in machines]),
        gamma=np.array(machines[0].gamma),
        platt_slopes=np.array([calibrator.a_ for calibrator in calibrated.calibrators]),
        platt_offsets=np.array([calibrator.b_ for calibrator in calibrated.calibrators]),
    )
