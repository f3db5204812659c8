import pytest

from mesys.lab import evaluation
from mesys.lab.paper_training import train_paper
from mesys.lab.readings import read_texts
from mesys.lab.weak_supervision import best_label
from mesys.paper.properties import analyse

pytest.importorskip("torch", reason="the GRU needs the `lab` extra")

from mesys.lab.gru import GruIdentifier, Settings, words_of

SMALL = Settings(epochs=30, batch_size=8, learning_rate=0.02, hidden=12, dropout=0.1, embedding=12)


def test_a_saved_gru_stands_in_for_the_svm_on_unseen_names(small_set, tmp_path):
    pairs = list(zip(small_set, read_texts([e.text for e in small_set]), strict=True))
    labelled = [(words_of(r), best_label(analyse(r), e).solution_type) for e, r in pairs if e.fold]
    trained = GruIdentifier.train(labelled, SMALL, seed=0)
    trained.save(tmp_path / "gru.npz")
    gru = GruIdentifier.load(tmp_path / "gru.npz")
    # Its own solution type model knows only addition, so the types must come from the GRU.
    model = train_paper([example for example in small_set if "+" in example.equation])
    for example, reading in pairs:
        types = gru.probabilities(words_of(reading))
        assert types == trained.probabilities(words_of(reading))
        outcome = evaluation.paper_outcome(model, example, reading, types)
        assert outcome.chosen_type == outcome.expected_type
