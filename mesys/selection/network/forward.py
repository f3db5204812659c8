"""The network's arithmetic. Every array has a leading axis over the members of the ensemble."""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from mesys.selection.network.encoding import Encoding, Vocabulary
from mesys.selection.network.moves import FIRST_AMOUNT, slot_pairs

FORMAT_VERSION = 1
FILE_NAME = "network.npz"
HEADS = 4

Array = NDArray[np.float32]


class Ensemble:
    """Networks trained apart on one vocabulary, evaluated together."""

    def __init__(self, vocabulary: Vocabulary, weights: Mapping[str, Array]) -> None:
        self.vocabulary = vocabulary
        self._weights = {name: array.astype(np.float32) for name, array in weights.items()}
        self._matrices = {
            name.removesuffix(".weight"): np.ascontiguousarray(array.transpose(0, 2, 1))
            for name, array in self._weights.items()
            if name.endswith(".weight") and name != "embedding.weight"
        }
        self._recurrent = {name: _Recurrent(self._weights, name) for name in ("first", "second")}
        self._constants = self._linear("operand", self._weights["constants"])

    @classmethod
    def of(cls, vocabulary: Vocabulary, members: Sequence[Mapping[str, Array]]) -> "Ensemble":
        # Rounded as the file stores them, so that a saved ensemble behaves like this one.
        stacked = {name: np.stack([m[name] for m in members]) for name in members[0]}
        return cls(vocabulary, {name: a.astype(np.float16) for name, a in stacked.items()})

    @classmethod
    def load(cls, folder: Path) -> "Ensemble":
        with np.load(folder / FILE_NAME) as stored:
            header = json.loads(stored["header"].tobytes())
            if header["format_version"] != FORMAT_VERSION:
                raise ValueError(f"{folder / FILE_NAME} has a format that this MeSys cannot read")
            weights = {name: stored[name] for name in stored.files if name != "header"}
        return cls(Vocabulary(header["vocabulary"]), weights)

    def save(self, folder: Path) -> None:
        header = {"format_version": FORMAT_VERSION, "vocabulary": self.vocabulary.names}
        arrays = {name: array.astype(np.float16) for name, array in self._weights.items()}
        encoded = np.frombuffer(json.dumps(header).encode(), dtype=np.uint8)
        np.savez(folder / FILE_NAME, allow_pickle=False, header=encoded, **arrays)

    def members(self) -> list[Mapping[str, Array]]:
        count = len(self._weights["known"])
        return [{name: a[index] for name, a in self._weights.items()} for index in range(count)]

    def read(self, encoding: Encoding) -> tuple[Array, Array, Array]:
        """The vector of each operand slot and of the whole problem, and for each amount the
        log-probability of each part that it may play."""
        features, starts = self.vocabulary.ids(encoding)
        x = np.add.reduceat(self._weights["embedding.weight"].take(features, 1), starts, 1)
        x = _normalised(x * np.float32(0.5) + self._recurrent["first"](x) * np.float32(3))
        members, length, _ = x.shape
        query, key, value = (
            self._linear("attention", x)
            .reshape(members, length, 3, HEADS, -1)
            .transpose(2, 0, 3, 1, 4)
        )
        scores = query @ key.swapaxes(2, 3) * query.shape[-1] ** -0.5
        scores += (8 * self._weights["links"].swapaxes(1, 2)).take(encoding.links, axis=2)
        weights = np.exp(scores - scores.max(-1, keepdims=True))
        mixed = (weights @ value) / weights.sum(-1, keepdims=True)
        x = x + self._linear("attended", mixed.swapaxes(1, 2).reshape(members, length, -1))
        x = _normalised(0.3 * x + self._recurrent["second"](x) * 3)
        pooled = np.concatenate([x[:, slice(*encoding.question)].max(1), x.max(1)], -1)
        known = np.array(encoding.known, dtype=np.float32)[:, None]
        amounts = x[:, list(encoding.anchors)] + known * self._weights["known"][:, None]
        context = _normalised(self._linear("question", pooled[:, None] - 1.5))
        gate, content = np.split(
            self._linear("asked", amounts) + self._linear("asking", context), 2, -1
        )
        amounts = _normalised(amounts + self._linear("answering", np.maximum(gate, 0) * content))
        parts = self._linear("parts", amounts)
        parts -= np.logaddexp.reduce(parts, -1, keepdims=True)
        slots = np.concatenate([self._constants, self._linear("operand", amounts)], 1)
        return slots, context, parts.mean(0)

    def choose(
        self, slots: Array, state: Array, features: NDArray[np.bool_], used: NDArray[np.bool_]
    ) -> tuple[Array, Array]:
        """Each member's probability for every pair and action, and each pair's vector."""
        earlier, later = slot_pairs(slots.shape[1])
        as_earlier, as_later, as_unused = np.split(slots, 3, -1)
        unused = np.maximum(as_unused[:, FIRST_AMOUNT:][:, ~used[FIRST_AMOUNT:]], 0)
        state = state + self._linear("unused", unused.sum(1, keepdims=True) * 0.5)
        joined = as_earlier[:, earlier] + (as_later + state)[:, later]
        joined += self._linear("pair", features.astype(np.float32) * 3)
        hidden = np.maximum(self._linear("hidden", np.maximum(joined, 0)), 0)
        logits = self._linear("actions", hidden)
        odds = np.exp(logits - logits.max((1, 2), keepdims=True))
        return odds / odds.sum((1, 2), keepdims=True), np.concatenate([joined, hidden], -1)

    def advance(
        self, slots: Array, context: Array, pair: Array, action: int
    ) -> tuple[Array, Array]:
        """The slots and the state after a move."""
        result = self._linear("result", pair[:, None]) + self._weights["taken"][:, [action]]
        result = _normalised(result)
        slots = np.concatenate([slots, self._linear("operand", result)], 1)
        return slots, context + self._linear("progress", result)

    def _linear(self, name: str, x: Array) -> Array:
        return x @ self._matrices[name] + self._weights[f"{name}.bias"][:, None]


class _Recurrent:
    """A bidirectional LSTM. All members and both directions advance in one numpy call."""

    def __init__(self, weights: Mapping[str, Array], name: str) -> None:
        def stacked(part: str) -> Array:
            both = [weights[f"{name}.{part}_l0{direction}"] for direction in ("", "_reverse")]
            entry, forget, fresh, exit_ = np.split(np.stack(both, 1), 4, axis=2)
            # sigmoid(x) = (tanh(x / 2) + 1) / 2, so one tanh serves all four gates.
            return np.concatenate([entry / 2, forget / 2, exit_ / 2, fresh], 2)

        self._input = np.ascontiguousarray(stacked("weight_ih").swapaxes(2, 3))
        self._loop = np.ascontiguousarray(stacked("weight_hh").swapaxes(2, 3))
        self._bias = (stacked("bias_ih") + stacked("bias_hh"))[:, :, None]

    def __call__(self, x: Array) -> Array:
        members, length, _ = x.shape
        size = self._loop.shape[2]
        inputs = np.stack([x, x[:, ::-1]], 1) @ self._input + self._bias
        inputs = np.ascontiguousarray(inputs.transpose(2, 0, 1, 3))[:, :, :, None]
        outputs = np.zeros((length + 1, members, 2, 1, size), dtype=np.float32)
        cell = np.zeros_like(outputs[0])
        raw = np.empty_like(inputs[0])
        # Gate by gate in memory, since numpy is quickest on contiguous arrays.
        gates = np.empty((4, *cell.shape), dtype=np.float32)
        by_gate = raw.reshape(members, 2, 1, 4, size).transpose(3, 0, 1, 2, 4)
        entry, forget, exit_, fresh = gates
        sigmoids, half = gates[:3], np.float32(0.5)
        for step, before, after in zip(inputs, outputs, outputs[1:], strict=False):
            np.matmul(before, self._loop, out=raw)
            raw += step
            gates[:] = by_gate
            np.tanh(gates, out=gates)
            sigmoids *= half
            sigmoids += half
            cell *= forget
            fresh *= entry
            cell += fresh
            np.tanh(cell, out=after)
            after *= exit_
        onward, backward = outputs[1:, :, :, 0].transpose(2, 1, 0, 3)
        return np.concatenate([onward, backward[:, ::-1]], -1)


def _normalised(x: Array) -> Array:
    # `mean` would spend longer on its checks than on these few numbers.
    share = np.float32(1 / x.shape[-1])
    centred = x - np.add.reduce(x, -1, keepdims=True) * share
    spread = np.add.reduce(centred * centred, -1, keepdims=True) * share
    scaled: Array = centred / np.sqrt(spread + 1e-5)
    return scaled
