from dataclasses import replace

import numpy as np
import pytest

from mesys.lab import evaluation, readings, svm_fitting
from mesys.lab.example import DataError, Example
from mesys.lab.paper_training import train_paper
from mesys.lab.weak_supervision import best_label
from mesys.paper.model import PaperModel
from mesys.paper.properties import analyse


@pytest.mark.parametrize("classes", [2, 5])
def test_the_exported_svm_gives_the_estimators_probabilities(classes):
    random = np.random.default_rng(0)
    vectors, unseen = random.integers(0, 2, (200, 7)), random.integers(0, 3, (50, 7)) / 2
    labels = ((vectors[:, :4].sum(axis=1) + (random.random(200) < 0.1)) % classes).astype(str)
    estimator = svm_fitting.fit_estimator(vectors, labels, svm_fitting.Settings(4, 0.2), seed=0)
    exported = svm_fitting.export(estimator)
    assert list(exported.classes) == list(estimator.classes_)
    np.testing.assert_allclose(exported.probabilities(unseen), estimator.predict_proba(unseen))


@pytest.mark.parametrize(
    ("text", "answer", "expected"),
    [
        ("Ines has 2 figs. She buys 2 figs. How many figs has she?", 4, ("Addition", [0, 1])),
        (
            "Ines has 2 tins. Each tin holds 2 figs. How many figs does she have?",
            4,
            ("Multiplication", [0, 1]),
        ),
        (
            "Ines has 3 hats. She has 8 figs. She eats 3 figs. How many figs does she have?",
            5,
            ("Subtraction", [1, 2]),
        ),
        ("Ines has 3 figs. She buys 4 figs. How many figs does she have?", 100, None),
    ],
)
def test_meaning_settles_which_route_to_the_answer_is_the_label(text, answer, expected):
    label = best_label(analyse(readings.read_texts([text])[0]), Example("", text, answer))
    assert (label and (label.solution_type, [k.position for k in label.operands])) == expected


def test_training_needs_only_answers_and_is_reproducible(small_set, tmp_path):
    train_paper(small_set, seed=3).save(tmp_path / "a")
    train_paper([replace(e, equation=None) for e in small_set], seed=3).save(tmp_path / "b")
    assert (tmp_path / "a/paper.npz").read_bytes() == (tmp_path / "b/paper.npz").read_bytes()
    outcomes = evaluation.score_paper(PaperModel.load(tmp_path / "a"), small_set)
    assert all(outcome.right for outcome in outcomes)


def test_a_fold_is_not_in_its_own_training(small_set):
    apart = [replace(e, fold=3) if "/" in e.equation else e for e in small_set]
    outcomes = evaluation.cross_validate_paper(apart)
    assert [o.right for o in outcomes] == [e.fold != 3 for e in apart]
    assert {o.stage for o in outcomes} == {None, "solution type"}


def test_training_on_nothing_solvable_is_an_error():
    with pytest.raises(DataError):
        train_paper([Example("", "Hello there!", 4)])


def test_readings_are_cached_until_the_reader_changes(monkeypatch):
    texts = ["Li has 31 pegs and finds 2 more. How many pegs has Li?", "Good morning."]
    monkeypatch.setattr(readings, "fingerprint", lambda: readings._AT_IMPORT)
    first = readings.read_texts(texts)
    assert [reading is None for reading in first] == [False, True]
    monkeypatch.setattr(readings, "_read", lambda texts: dict.fromkeys(texts, "read again"))
    assert readings.read_texts(texts) == first
    monkeypatch.setattr(readings, "_AT_IMPORT", "another reader")
    assert readings.read_texts(texts) == ["read again"] * 2


def test_the_fingerprint_follows_word_lists_and_the_parser(tmp_path, monkeypatch):
    (tmp_path / "language").mkdir()
    monkeypatch.setattr(readings, "_PACKAGE", tmp_path)
    seen = {readings.fingerprint()}
    (tmp_path / "language/verbs.toml").write_text("get = 'nab'")
    seen.add(readings.fingerprint())
    monkeypatch.setenv("MESYS_SPACY_MODEL", "another")
    assert len({*seen, readings.fingerprint()}) == 3
