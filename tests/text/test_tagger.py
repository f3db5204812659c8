import numpy as np
import pytest

from mesys.text import stored, tagger


def test_the_exported_weights_score_as_the_trained_network_does():
    torch = pytest.importorskip("torch")
    from mesys.lab import punctuation

    [tokens] = punctuation.scanned(["Lena has 8 figs. She eats 3. How many are left?"])
    words = punctuation.labelled(tokens)
    assert [word.shape for word in words if word.mark] == ["figs", "<integer>", "left"]
    assert [word.shape for word in words if word.name] == ["lena"]

    network, vocabulary = punctuation.train([words] * 8, epochs=3, seed=0)
    exported = tagger.Tagger.from_arrays(network.arrays(vocabulary))
    seen = tagger.features([word.shape for word in words], [0] * len(words), exported.ids)
    with torch.no_grad():
        expected = network(*(torch.from_numpy(part)[None] for part in seen))[0].numpy()
    assert np.allclose(exported.scores(seen), expected, atol=2e-3)


def test_weights_of_another_format_are_refused(tmp_path, monkeypatch):
    np.savez(tmp_path / tagger.FILE_NAME, format=tagger.FORMAT_VERSION + 1)
    monkeypatch.setenv("MESYS_MODEL_DIR", str(tmp_path))
    with pytest.raises(ValueError, match="has format"):
        stored.load_arrays(tagger.FILE_NAME, tagger.FORMAT_VERSION)
