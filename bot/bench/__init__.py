"""`mesys-bot bench`: the bot's own speed. `mesys bench` measures the solver's."""

import json
import math
import random
from collections.abc import Sequence

from mesys.paths import bundled


def problems(count: int) -> list[str]:
    """A seeded draw from the project's own problems."""
    texts = [
        json.loads(line)["text"]
        for path in sorted((bundled("corpus") / "train").glob("*.jsonl"))
        for line in path.read_text(encoding="utf-8").splitlines()
        if line.strip()
    ]
    return random.Random(0).choices(texts, k=count)


def percentile(values: Sequence[float], share: float) -> float:
    return sorted(values)[math.ceil(share * len(values)) - 1]
