"""A small two-way LSTM that says where marks, capitals and apostrophes were left out."""

import zlib
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from mesys.text.dictionary import Kind, kinds
from mesys.text.stored import load_arrays
from mesys.text.tokens import Token

FILE_NAME = "punctuation.npz"
FORMAT_VERSION = 1
MARKS = ("", ",", ".", "?")
LAYERS = 2
ENDINGS = 512
#: A word's own kinds, its stem's first three, four facts of the message, and a mark after it.
FLAGS = len(Kind) + 3 + 4 + len(MARKS)

Floats = NDArray[np.float32]


class Tags(NamedTuple):
    """Probabilities, one row for each word."""

    marks: Floats
    name: Floats
    possessive: Floats


class Features(NamedTuple):
    words: NDArray[np.int64]
    endings: NDArray[np.int64]
    flags: Floats


def is_seen(token: Token) -> bool:
    """Whether the tagger takes the token for a word."""
    return token.value is not None or token.text == "$" or token.text[0].isalnum()


def shape(token: Token) -> str:
    """The word, or for a number only what the grammar around it depends on."""
    if token.value is None or token.word.isalpha():
        return token.word
    return "<1>" if token.value == 1 else f"<{token.form}>"


def features(words: Sequence[str], marks: Sequence[int], ids: Mapping[str, int]) -> Features:
    """`marks` are those that were typed, as indices into `MARKS`."""
    bare = [word.removesuffix("'s") for word in words]
    counts = Counter(bare)
    bits = []
    for word, base, mark in zip(words, bare, marks, strict=True):
        stem = base[:-1] if base.endswith("s") else ""
        facts = (word != base, counts[base] > 1, stem in counts, base + "s" in counts)
        extra = (kinds(stem) & 7) | sum(fact << 3 + place for place, fact in enumerate(facts))
        bits.append(kinds(base) | (extra | 1 << 7 + mark) << len(Kind))
    return Features(
        np.array(
            [ids.get(word) or ids.get(base, 0) for word, base in zip(words, bare, strict=True)]
        ),
        np.array([zlib.crc32(word[-2:].encode(errors="replace")) % ENDINGS for word in words]),
        (np.array(bits)[:, None] >> np.arange(FLAGS) & 1).astype(np.float32),
    )


@dataclass(frozen=True)
class Tagger:
    ids: Mapping[str, int]
    weights: Mapping[str, Floats]

    @classmethod
    def from_arrays(cls, arrays: Mapping[str, NDArray[Any]]) -> "Tagger":
        ids = {word: index for index, word in enumerate(arrays["vocabulary"].tolist())}
        return cls(ids, {k: v.astype(np.float32) for k, v in arrays.items() if v.dtype.kind == "f"})

    def tag(self, words: Sequence[str], marks: Sequence[int]) -> Tags:
        scores = self.scores(features(words, marks, self.ids))
        odds = np.exp(scores[:, : len(MARKS)] - scores[:, : len(MARKS)].max(1, keepdims=True))
        name, possessive = _sigmoid(scores[:, len(MARKS) :]).T
        return Tags(odds / odds.sum(1, keepdims=True), name, possessive)

    def scores(self, seen: Features) -> Floats:
        weights = self.weights
        states = weights["words"][seen.words] + weights["endings"][seen.endings]
        states += seen.flags @ weights["flags"]
        for layer in range(LAYERS):
            states = self._both_ways(states, layer)
        return states @ weights["out"] + weights["out_bias"]

    def _both_ways(self, inputs: Floats, layer: int) -> Floats:
        """One layer. The two directions step together, which halves the calls into NumPy."""
        recurrent = self.weights[f"recurrent{layer}"]
        size = recurrent.shape[1]
        driven = np.stack([inputs, inputs[::-1]]) @ self.weights[f"input{layer}"]
        driven += self.weights[f"bias{layer}"]
        state = cell = np.zeros((2, 1, size), np.float32)
        states = np.empty((2, len(inputs), size), np.float32)
        for step in range(len(inputs)):
            gates = driven[:, step : step + 1] + state @ recurrent
            opened = _sigmoid(gates)
            fresh = np.tanh(gates[..., 2 * size : 3 * size])
            cell = opened[..., size : 2 * size] * cell + opened[..., :size] * fresh
            state = opened[..., 3 * size :] * np.tanh(cell)
            states[:, step : step + 1] = state
        return np.concatenate([states[0], states[1, ::-1]], axis=1)


def _sigmoid(values: Floats) -> Floats:
    squashed: Floats = np.tanh(values * 0.5) * 0.5 + 0.5
    return squashed


@cache
def shipped() -> Tagger:
    return Tagger.from_arrays(load_arrays(FILE_NAME, FORMAT_VERSION))
