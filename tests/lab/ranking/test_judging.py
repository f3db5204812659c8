import json
import random

import pytest
from sklearn.linear_model import LogisticRegression

from mesys import paths
from mesys.lab.ranking import judging, material
from mesys.selection.linear import FILE_NAME, Judge
from mesys.selection.selector import FullSelector


def test_exported_weights_predict_as_the_estimator_does():
    chance = random.Random(0)
    points = [[chance.gauss(0, 1), chance.gauss(0, 1)] for _ in range(200)]
    labels = [a - 2 * b + chance.gauss(0, 1) > 0.5 for a, b in points]
    rows = [{"a": a, "b": b} for a, b in points]
    exported = judging.fit_linear(rows, labels, None)
    expected = LogisticRegression(C=judging.STRENGTH).fit(points, labels).predict_proba(points)
    assert [exported.probability(row) for row in rows] == pytest.approx(expected[:, 1], abs=2e-3)


def test_a_fitted_judge_is_surer_when_right_and_survives_saving(tmp_path):
    sources = FullSelector.load(paths.model_dir()).sources
    cases = judging.cases(material.sample(material.corpus("calibration"), 0.1), sources)
    judge = judging.fit_judge(cases, [example for example, _ in cases])
    judge.save(tmp_path)
    assert Judge.load(tmp_path) == judge
    confidences = {True: [], False: []}
    for example, ballot in cases:
        decision = FullSelector(sources, judge).decide(ballot.reading)
        right = example.accepts(decision.proof and decision.proof.value)
        confidences[right].append(decision.confidence)
    wrong, right = (sum(found) / len(found) for _, found in sorted(confidences.items()))
    assert right > wrong + 0.3


def test_a_later_format_is_refused(tmp_path):
    (tmp_path / FILE_NAME).write_text(json.dumps({"format_version": 99}))
    with pytest.raises(ValueError, match="format"):
        Judge.load(tmp_path)
