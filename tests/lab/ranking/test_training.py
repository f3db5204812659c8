import numpy as np
import pytest

torch = pytest.importorskip("torch", reason="training the networks needs the lab extra")

from mesys.lab.ranking import material  # noqa: E402
from mesys.lab.ranking.fitting import fit_network  # noqa: E402
from mesys.lab.ranking.lessons import aligned, vocabulary_of  # noqa: E402
from mesys.lab.ranking.network import Network, make_lesson  # noqa: E402
from mesys.selection.network.forward import Ensemble  # noqa: E402
from mesys.selection.network.search import search  # noqa: E402


@pytest.fixture(scope="module")
def problems():
    return aligned(material.sample(material.corpus("train"), 0.012))


@pytest.fixture(scope="module")
def fit(problems):
    vocabulary = vocabulary_of(problems)
    lessons = [make_lesson(problem.encoding, problem.program, vocabulary) for problem in problems]
    return lambda **options: fit_network(lessons, len(vocabulary), **options)


def test_a_seed_fixes_the_weights(fit):
    one, again, other = (fit(epochs=1, seed=seed)["hidden.weight"] for seed in (1, 1, 2))
    assert np.array_equal(one, again) and not np.array_equal(one, other)


def test_it_learns_and_the_saved_network_agrees_with_pytorch(problems, fit, tmp_path):
    vocabulary = vocabulary_of(problems)
    Ensemble.of(vocabulary, [fit(epochs=1, seed=1), fit(epochs=16, seed=0)]).save(tmp_path)
    ensemble = Ensemble.load(tmp_path)
    network = Network(len(vocabulary)).eval()
    network.load_state_dict({k: torch.tensor(v) for k, v in ensemble.members()[1].items()})
    lengths = []
    for problem in problems:
        for found in search(ensemble, problem.encoding).derivations:
            if found.program == problem.program and found.chances[1] > 0.1:
                _, expected = network([make_lesson(problem.encoding, found.program, vocabulary)])
                assert found.chances[1] == pytest.approx(expected.exp().item(), rel=1e-3)
                lengths.append(len(found.program))
    assert len(lengths) > len(problems) / 3 and max(lengths) > 1
