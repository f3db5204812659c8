"""Gradient descent for one member of the ensemble."""

import random
from collections.abc import Mapping, Sequence

import torch

from mesys.lab.progress import progress
from mesys.lab.ranking.network import Lesson, Network, Tensor
from mesys.selection.network.forward import Array

BATCH = 128
#: Matrices learn by Muon, which needs far fewer passes than Adam; the rest learn by Adam.
MATRIX_RATE = 0.015
ADAM_RATE = 0.008
WEIGHT_DECAY = 0.08
MOMENTUM = 0.9
WARM_UP = 0.04
#: The share of the rates used when training goes on from trained weights.
GENTLY = 0.3

Weights = Mapping[str, Array]


def fit_network(
    lessons: Sequence[Lesson],
    vocabulary_size: int,
    *,
    epochs: int,
    seed: int,
    start: Weights | None = None,
) -> Weights:
    """Trains from scratch, or onward from `start`. One thread keeps it reproducible."""
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    torch.manual_seed(seed)
    order = random.Random(seed)
    network = Network(vocabulary_size)
    if start is not None:
        network.load_state_dict({name: torch.tensor(array) for name, array in start.items()})
    matrices: list[Tensor] = []
    others: list[Tensor] = []
    for name, parameter in network.named_parameters():
        inner = ".weight" in name and not name.startswith(("embedding", "actions", "pair", "parts"))
        (matrices if inner else others).append(parameter)
    momenta = [torch.zeros_like(matrix) for matrix in matrices]
    adam = torch.optim.AdamW(others, betas=(0.9, 0.98), weight_decay=WEIGHT_DECAY, fused=True)
    batches = [batch for _ in range(epochs) for batch in _batches(lessons, order)]
    for step, batch in enumerate(progress(batches, "Training a network")):
        done = (step + 0.5) / len(batches)
        scale = min(done / WARM_UP, (1 - done) / (1 - WARM_UP)) * (1 if start is None else GENTLY)
        loss, _ = network(batch)
        network.zero_grad()
        loss.backward()
        torch.nn.utils.clip_grad_norm_(network.parameters(), 2.0, foreach=True)
        adam.param_groups[0]["lr"] = ADAM_RATE * scale
        adam.step()
        with torch.no_grad():
            for matrix, momentum in zip(matrices, momenta, strict=True):
                _muon_step(matrix, momentum, MATRIX_RATE * scale)
    return {name: tensor.numpy() for name, tensor in network.state_dict().items()}


def _muon_step(matrix: Tensor, momentum: Tensor, rate: float) -> None:
    """PyTorch's own Muon works in bfloat16, which most CPUs emulate slowly."""
    if matrix.grad is None:
        return
    momentum.mul_(MOMENTUM).add_(matrix.grad)
    update = matrix.grad.add(momentum, alpha=MOMENTUM)
    tall = update.shape[0] > update.shape[1]
    x = (update.T if tall else update) / (update.norm() + 1e-7)
    for _ in range(4):  # Newton-Schulz: brings every singular value near one
        gram = x @ x.T
        x = torch.addmm(x, torch.addmm(gram, gram, gram, beta=-4.775, alpha=2.0315), x, beta=3.4445)
    size = max(1.0, update.shape[0] / update.shape[1]) ** 0.5
    matrix.mul_(1 - rate * WEIGHT_DECAY).add_(x.T if tall else x, alpha=-rate * size)


def _batches(lessons: Sequence[Lesson], order: random.Random) -> list[list[Lesson]]:
    """Lessons of about one length share a batch, so that there is next to no padding."""
    by_length = sorted(lessons, key=lambda lesson: (len(lesson.starts), order.random()))
    batches = [by_length[start : start + BATCH] for start in range(0, len(by_length), BATCH)]
    order.shuffle(batches)
    return batches
