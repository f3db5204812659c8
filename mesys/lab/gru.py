"""Section 4's rival solution type identifier: a bidirectional GRU with attention. Needs PyTorch."""

import io
import json
import random
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path

import numpy as np
import torch
from torch import nn
from torch.nn.utils.rnn import pad_sequence

from mesys.lab.files import write_atomically
from mesys.lab.progress import progress
from mesys.meaning.quantity import Reading
from mesys.paper.solution_type import SolutionType

_TYPES = list(SolutionType)
_PADDING, _UNKNOWN = 0, 1
#: A batch's gradient is summed over this many texts of like length at a time, to save padding.
_BUCKET = 43

#: The words of the body, and those of the question.
Words = tuple[list[str], list[str]]


@dataclass(frozen=True)
class Settings:
    """The paper's hyperparameters. It does not give the size of the embedding."""

    epochs: int = 100
    batch_size: int = 128
    learning_rate: float = 0.001
    hidden: int = 200
    dropout: float = 0.7
    embedding: int = 50


def words_of(reading: Reading) -> Words:
    numbers = {number.span[0] for number in reading.problem.numbers}
    first, last = reading.problem.sentences[reading.problem.question]
    body: list[str] = []
    question: list[str] = []
    for word in reading.words:
        part = question if first <= word.start < last else body
        part.append("<number>" if word.start in numbers else word.text.lower())
    return body or question, question or body


class _Network(nn.Module):  # type: ignore[misc]
    def __init__(self, vocabulary_size: int, settings: Settings) -> None:
        super().__init__()
        self.embed = nn.Embedding(vocabulary_size, settings.embedding, padding_idx=_PADDING)
        # Training never updates the unknown word, so it must not start as noise.
        nn.init.zeros_(self.embed.weight[_UNKNOWN])
        self.left_to_right = nn.GRU(settings.embedding, settings.hidden)
        self.right_to_left = nn.GRU(settings.embedding, settings.hidden)
        self.dropout = nn.Dropout(settings.dropout)
        self.output = nn.Linear(4 * settings.hidden, len(_TYPES))

    def forward(self, bodies: list[torch.Tensor], questions: list[torch.Tensor]) -> torch.Tensor:
        body, _ = self._encode(bodies)
        _, question = self._encode(questions)
        likeness = (body * question).sum(dim=2) / question.shape[1] ** 0.5
        attention = likeness.masked_fill(pad_sequence(bodies) == _PADDING, -torch.inf).softmax(0)
        attended = (attention.unsqueeze(2) * body).sum(dim=0)
        return self.output(self.dropout(torch.cat([attended, question], dim=1)))

    def _encode(self, texts: list[torch.Tensor]) -> tuple[torch.Tensor, torch.Tensor]:
        """Each word's state, and the last state of each direction.

        Each text is turned round within its own length, so that padding always comes last.
        Packed sequences would do the same, but on a CPU their gradient is far slower.
        """
        embedded = self.dropout(self.embed(pad_sequence(texts)))
        ends = torch.tensor([len(text) - 1 for text in texts])
        steps, columns = torch.arange(len(embedded)).unsqueeze(1), torch.arange(len(texts))
        mirrored = torch.where(steps <= ends, ends - steps, steps)
        ahead, _ = self.left_to_right(embedded)
        back, _ = self.right_to_left(embedded[mirrored, columns])
        states = torch.cat([ahead, back[mirrored, columns]], dim=2)
        return states, torch.cat([ahead[ends, columns], back[ends, columns]], dim=1)


class GruIdentifier:
    """Takes the place of the solution type SVM: see `PaperModel.choose`."""

    def __init__(self, vocabulary: Sequence[str], settings: Settings) -> None:
        self._settings = settings
        self._numbers = {word: number for number, word in enumerate(vocabulary, _UNKNOWN + 1)}
        self._network = _Network(len(vocabulary) + 2, settings).eval()

    @classmethod
    def train(
        cls, labelled: Sequence[tuple[Words, SolutionType]], settings: Settings, seed: int
    ) -> "GruIdentifier":
        torch.set_num_threads(1)
        torch.set_flush_denormal(True)
        torch.manual_seed(seed)
        vocabulary = sorted({word for words, _ in labelled for part in words for word in part})
        identifier = cls(vocabulary, settings)
        network = identifier._network.train()
        bodies = [identifier._numbered(body) for (body, _), _ in labelled]
        questions = [identifier._numbered(question) for (_, question), _ in labelled]
        labels = torch.tensor([_TYPES.index(label) for _, label in labelled])
        optimiser = torch.optim.Adam(network.parameters(), lr=settings.learning_rate)
        shuffler = random.Random(seed)
        for _ in progress(range(settings.epochs), "GRU epochs"):
            for batch in _batches([len(body) for body in bodies], settings.batch_size, shuffler):
                optimiser.zero_grad()
                for start in range(0, len(batch), _BUCKET):
                    some = batch[start : start + _BUCKET]
                    scores = network([bodies[i] for i in some], [questions[i] for i in some])
                    loss = nn.functional.cross_entropy(scores, labels[some], reduction="sum")
                    (loss / len(batch)).backward()
                optimiser.step()
        network.eval()
        return identifier

    def probabilities(self, words: Words) -> dict[SolutionType, float]:
        body, question = map(self._numbered, words)
        with torch.no_grad():
            scores = self._network([body], [question])[0]
        return dict(zip(_TYPES, scores.softmax(0).tolist(), strict=True))

    def save(self, path: Path) -> None:
        weights = {name: tensor.numpy() for name, tensor in self._network.state_dict().items()}
        about = json.dumps([list(self._numbers), asdict(self._settings)])
        content = io.BytesIO()
        np.savez(content, about=about, **weights)
        write_atomically(path, content.getvalue())

    @classmethod
    def load(cls, path: Path) -> "GruIdentifier":
        with np.load(path) as arrays:
            vocabulary, settings = json.loads(str(arrays["about"]))
            identifier = cls(vocabulary, Settings(**settings))
            weights = {name: torch.tensor(arrays[name]) for name in arrays if name != "about"}
        identifier._network.load_state_dict(weights)
        return identifier

    def _numbered(self, words: Sequence[str]) -> torch.Tensor:
        return torch.tensor([self._numbers.get(word, _UNKNOWN) for word in words])


def _batches(lengths: Sequence[int], size: int, shuffler: random.Random) -> Iterator[list[int]]:
    """Random batches, each in order of length."""
    order = shuffler.sample(range(len(lengths)), len(lengths))
    for start in range(0, len(order), size):
        yield sorted(order[start : start + size], key=lengths.__getitem__)
