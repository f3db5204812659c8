"""Linear models over named features, stored as JSON."""

import json
import math
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from pathlib import Path

FORMAT_VERSION = 1
FILE_NAME = "ranker.json"

Features = Mapping[str, float]


@dataclass(frozen=True)
class Linear:
    weights: Mapping[str, float]
    bias: float = 0.0

    def score(self, features: Features) -> float:
        """A feature that the weights do not know counts for nothing, so old files still serve."""
        weights = self.weights
        return self.bias + sum(weights.get(name, 0.0) * x for name, x in features.items())

    def probability(self, features: Features) -> float:
        return (1 + math.tanh(self.score(features) / 2)) / 2


@dataclass(frozen=True)
class Judge:
    """Which candidate is best, how likely it is to be right, and what to say at that likelihood."""

    ranker: Linear
    #: The chance that the story has an answer at all, and that the winner is then right.
    answerable: Linear
    correct: Linear
    #: The least confidence for `answered`, and the least chance of being right for `unsure`.
    answer_from: float
    guess_from: float

    def confidence(self, features: Features) -> float:
        return self.answerable.probability(features) * self.correct.probability(features)

    @classmethod
    def load(cls, folder: Path) -> "Judge":
        stored = json.loads((folder / FILE_NAME).read_text(encoding="utf-8"))
        if stored["format_version"] != FORMAT_VERSION:
            raise ValueError(f"{folder / FILE_NAME} has a format that this MeSys cannot read")
        return cls(
            Linear(**stored["ranker"]),
            Linear(**stored["answerable"]),
            Linear(**stored["correct"]),
            stored["answer_from"],
            stored["guess_from"],
        )

    def save(self, folder: Path) -> None:
        stored = {"format_version": FORMAT_VERSION, **asdict(self)}
        (folder / FILE_NAME).write_text(json.dumps(stored, indent=1) + "\n", encoding="utf-8")
