"""The network in PyTorch, for training. `mesys.selection.network.forward` is its numpy twin."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import torch
from numpy.typing import NDArray
from torch import nn

from mesys.meaning.quantity import Quantity
from mesys.selection.justification import as_proof
from mesys.selection.network.encoding import LINK_KINDS, Encoding, Vocabulary
from mesys.selection.network.forward import HEADS
from mesys.selection.network.moves import (
    ACTIONS,
    FIRST_AMOUNT,
    MAX_MOVES,
    NO_ANSWER,
    PAIR_COLUMNS,
    Program,
    pair_features,
    slot_pairs,
    used_slots,
)
from mesys.selection.network.parts import Part, parts_played

WIDTH = 128
DROPOUT = 0.15
#: How often a feature is hidden, so that no one word or role tag is relied on alone.
FEATURE_DROPOUT = 0.13
SMOOTHING = 0.02
PARTS_WEIGHT = 0.5
_UNLABELLED = -100
#: Where the CPU has it, bfloat16 trains about a quarter faster. Elsewhere it is emulated, slowly.
_HAS_BFLOAT16 = bool(torch.cpu.get_capabilities().get("avx512_bf16"))

Tensor = Any


@dataclass(frozen=True)
class Choice:
    """One move of a known derivation, among the pairs that were open."""

    slots: int
    features: NDArray[np.bool_]
    unused: NDArray[np.bool_]
    pair: int
    action: int


@dataclass(frozen=True)
class Lesson:
    features: NDArray[np.intp]
    #: Where each word's features begin.
    starts: NDArray[np.intp]
    #: Without its words and proofs, which would only slow the way to a training process.
    encoding: Encoding
    choices: tuple[Choice, ...]
    parts: Sequence[Part]


def make_lesson(encoding: Encoding, program: Program, vocabulary: Vocabulary) -> Lesson:
    values = list(encoding.values)
    choices = []
    for done, move in enumerate(program):
        earlier, later = slot_pairs(len(values))
        choices.append(
            Choice(
                len(values),
                pair_features(encoding.tag_matches, values, program[:done]),
                ~used_slots(len(values), program[:done])[FIRST_AMOUNT:],
                int(np.flatnonzero((earlier == move.earlier) & (later == move.later))[0]),
                ACTIONS.index(move.action),
            )
        )
        result = move.result(values)
        assert result is not None
        values.append(result)
    proof = as_proof(program, encoding, Quantity(id="asked"))
    parts = [] if program == NO_ANSWER else parts_played(proof, encoding.stated)
    return Lesson(
        *vocabulary.ids(encoding), replace(encoding, words=(), amounts=()), tuple(choices), parts
    )


class Network(nn.Module):  # type: ignore[misc]
    def __init__(self, vocabulary_size: int) -> None:
        super().__init__()
        self.embedding = nn.EmbeddingBag(vocabulary_size, WIDTH, mode="sum", padding_idx=0)
        nn.init.normal_(self.embedding.weight[1:], std=0.25)
        self.first = nn.LSTM(WIDTH, WIDTH // 2, bidirectional=True, batch_first=True)
        self.attention = nn.Linear(WIDTH, 3 * WIDTH)
        self.attended = nn.Linear(WIDTH, WIDTH)
        self.links = nn.Parameter(torch.zeros(LINK_KINDS, HEADS))
        self.second = nn.LSTM(WIDTH, WIDTH // 2, bidirectional=True, batch_first=True)
        self.constants = nn.Parameter(torch.randn(FIRST_AMOUNT, WIDTH) * 0.5)
        self.known = nn.Parameter(torch.randn(WIDTH) * 0.5)
        self.question = nn.Linear(2 * WIDTH, WIDTH)
        self.asked = nn.Linear(WIDTH, 2 * WIDTH)
        self.asking = nn.Linear(WIDTH, 2 * WIDTH)
        self.answering = nn.Linear(WIDTH, WIDTH)
        self.parts = nn.Linear(WIDTH, len(Part))
        self.operand = nn.Linear(WIDTH, 3 * WIDTH)
        self.unused = nn.Linear(WIDTH, WIDTH)
        self.pair = nn.Linear(PAIR_COLUMNS, WIDTH)
        self.hidden = nn.Linear(WIDTH, WIDTH)
        self.actions = nn.Linear(WIDTH, len(ACTIONS))
        self.taken = nn.Parameter(torch.randn(len(ACTIONS), WIDTH) * 0.5)
        self.result = nn.Linear(2 * WIDTH, WIDTH)
        self.progress = nn.Linear(WIDTH, WIDTH)

    def _drop(self, x: Tensor) -> Tensor:
        """One mask for all positions: as good as plain dropout here, and far cheaper on a CPU."""
        if not self.training:
            return x
        return x * (torch.rand(x.shape[0], 1, x.shape[2]) > DROPOUT) / (1 - DROPOUT)

    def _read(self, lessons: Sequence[Lesson]) -> tuple[Tensor, Tensor]:
        """Each word in its context, and the problem as a whole."""
        count, length = len(lessons), max(len(lesson.starts) for lesson in lessons)
        starts = np.zeros((count, length), dtype=np.int64)
        offset = 0
        links = np.zeros((count, length, length), dtype=np.int64)
        hidden = np.full((2, count, length), -1e4, dtype=np.float32)
        for row, lesson in enumerate(lessons):
            size = len(lesson.starts)
            starts[row, :size] = lesson.starts + offset
            offset += len(lesson.features)
            starts[row, size:] = offset
            links[row, :size, :size] = lesson.encoding.links
            hidden[0, row, :size] = 0
            hidden[1, row, slice(*lesson.encoding.question)] = 0
        ids = torch.from_numpy(np.concatenate([lesson.features for lesson in lessons]))
        offsets = torch.from_numpy(starts).flatten()
        padding, outside_question = torch.from_numpy(hidden)
        if self.training:
            ids *= torch.rand(len(ids)) > FEATURE_DROPOUT
        x = self.embedding(ids, offsets).view(count, length, -1)
        x = _normalised(0.5 * x + self.first(self._drop(x))[0] * 3)
        query, key, value = (
            self.attention(x).view(count, length, 3, HEADS, -1).permute(2, 0, 3, 1, 4)
        )
        # Links start at zero and must grow large, so they learn on a larger scale.
        bias = nn.functional.one_hot(torch.from_numpy(links), LINK_KINDS).float() @ (8 * self.links)
        scores = query @ key.transpose(2, 3) * query.shape[-1] ** -0.5
        scores = scores + bias.permute(0, 3, 1, 2) + padding[:, None, None]
        mixed = (scores.softmax(-1) @ value).transpose(1, 2).flatten(2)
        x = x + self._drop(self.attended(mixed))
        x = self._drop(_normalised(0.3 * x + self.second(x)[0] * 3))
        pooled = [(x + mask[:, :, None]).max(1).values for mask in (outside_question, padding)]
        return x, _normalised(self.question(torch.cat(pooled, -1) - 1.5))

    def forward(self, lessons: Sequence[Lesson]) -> tuple[Tensor, Tensor]:
        """The smoothed loss, and the log-probability of each lesson's derivation."""
        with torch.autocast("cpu", torch.bfloat16, enabled=self.training and _HAS_BFLOAT16):
            words, context = (tensor.float() for tensor in self._read(lessons))
        count = len(lessons)
        room = max(len(lesson.encoding.anchors) for lesson in lessons) + 1
        anchors = np.zeros((count, room), dtype=np.int64)
        known = np.zeros((count, room, 1), dtype=np.float32)
        parts = np.full((count, room), _UNLABELLED)
        for row, lesson in enumerate(lessons):
            size = len(lesson.encoding.anchors)
            parts[row, : len(lesson.parts)] = lesson.parts
            anchors[row, :size] = lesson.encoding.anchors
            known[row, :size, 0] = lesson.encoding.known
        amounts = words[torch.arange(count)[:, None], torch.from_numpy(anchors)]
        amounts = amounts + torch.from_numpy(known) * self.known
        constants = self.operand(self.constants).expand(count, -1, -1)
        gate, content = (self.asked(amounts) + self.asking(context)[:, None]).chunk(2, -1)
        amounts = _normalised(amounts + self.answering(gate.relu() * content))
        parts_loss = nn.functional.cross_entropy(
            self.parts(amounts).flatten(0, 1),
            torch.from_numpy(parts).flatten(),
            ignore_index=_UNLABELLED,
            reduction="sum",
            label_smoothing=SMOOTHING,
        )
        slots = torch.cat([constants, self.operand(amounts)], 1)
        state = context
        live = list(range(count))
        likelihood = torch.zeros(count)
        spread = torch.zeros(())
        for depth in range(MAX_MOVES):
            choices = [lessons[row].choices[depth] for row in live]
            chosen, others, pairs = self._choose(choices, slots, state)
            likelihood = likelihood.index_add(0, torch.tensor(live), chosen)
            spread = spread + others.sum()
            going = [i for i, row in enumerate(live) if len(lessons[row].choices) > depth + 1]
            if not going:
                break
            actions = torch.tensor([choices[i].action for i in going])
            result = _normalised(self.result(pairs[going]) + self.taken[actions])
            target = torch.tensor([choices[i].slots for i in going])
            slots = nn.functional.pad(slots[going], (0, 0, 0, 1))
            slots = slots.index_put((torch.arange(len(going)), target), self.operand(result))
            context = context[going]
            state = context + self.progress(result)
            live = [live[i] for i in going]
        moves_loss = -(1 - SMOOTHING) * likelihood.sum() - SMOOTHING * spread
        return (moves_loss + PARTS_WEIGHT * parts_loss) / count, likelihood

    def _choose(
        self, choices: Sequence[Choice], slots: Tensor, state: Tensor
    ) -> tuple[Tensor, Tensor, Tensor]:
        """Log-probabilities of the known move and of the mean move, and that move's vector."""
        count, room = slots.shape[:2]
        open_pairs = [slot_pairs(choice.slots) for choice in choices]
        sizes = np.array([len(earlier) for earlier, _ in open_pairs])
        owner = torch.from_numpy(np.repeat(np.arange(count), sizes))
        earlier, later = (
            torch.from_numpy(np.concatenate(side)) + owner * room
            for side in zip(*open_pairs, strict=True)
        )
        unused = np.zeros((count, 1, room), dtype=np.float32)
        for row, choice in enumerate(choices):
            unused[row, 0, FIRST_AMOUNT : choice.slots] = choice.unused
        as_earlier, as_later, as_unused = slots.chunk(3, -1)
        state = state + self.unused((torch.from_numpy(unused) @ as_unused.relu())[:, 0] * 0.5)
        features = torch.from_numpy(np.concatenate([choice.features for choice in choices]))
        joined = (
            as_earlier.flatten(0, 1).index_select(0, earlier)
            + (as_later + state[:, None]).flatten(0, 1).index_select(0, later)
            + self.pair(features.float() * 3)
        )
        hidden = self.hidden(joined.relu()).relu()
        logits = self.actions(hidden)
        by_pair = logits.logsumexp(-1)
        top = torch.full((count,), -1e9).scatter_reduce(0, owner, by_pair.detach(), "amax")
        total = torch.zeros(count).index_add(0, owner, (by_pair - top[owner]).exp()).log() + top
        rows = torch.from_numpy(np.cumsum(sizes) - sizes + [choice.pair for choice in choices])
        chosen = logits[rows, torch.tensor([choice.action for choice in choices])] - total
        mean = torch.zeros(count).index_add(0, owner, logits.mean(-1)) / torch.from_numpy(sizes)
        return chosen, mean - total, torch.cat([joined[rows], hidden[rows]], -1)


def _normalised(x: Tensor) -> Tensor:
    return nn.functional.layer_norm(x, x.shape[-1:])
