"""Twins: problems whose word trigrams, numbers masked, overlap by more than half (Jaccard)."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import groupby

import numpy as np

from mesys.lab.example import Example

THRESHOLD = 0.5

Trigram = tuple[str, ...]


def trigrams(text: str) -> set[Trigram]:
    runs = groupby(text.lower(), key=lambda c: "#" if c.isdigit() else c.isalpha())
    tokens = ["#" if kind == "#" else "".join(run) for kind, run in runs if kind]
    # "2.5" and "1,000" come apart at the mark; a run of masks is one number.
    words = [w for i, w in enumerate(tokens) if w != "#" or not i or tokens[i - 1] != "#"]
    return {tuple(words[i : i + 3]) for i in range(max(1, len(words) - 2))}


class TwinIndex:
    """An inverted index from trigrams to the texts that hold them."""

    def __init__(self, texts: Iterable[str]) -> None:
        holders: defaultdict[Trigram, list[int]] = defaultdict(list)
        sizes = []
        for position, text in enumerate(texts):
            found = trigrams(text)
            sizes.append(len(found))
            for trigram in found:
                holders[trigram].append(position)
        self._holders = {trigram: np.array(held) for trigram, held in holders.items()}
        self._sizes = np.array(sizes)

    def twins(self, text: str) -> list[int]:
        """The positions of the indexed texts that are twins of this one."""
        own = trigrams(text)
        hits = [self._holders[trigram] for trigram in own if trigram in self._holders]
        if not hits:
            return []
        shared = np.bincount(np.concatenate(hits), minlength=len(self._sizes))
        union = self._sizes + len(own) - shared
        return [int(position) for position in np.flatnonzero(shared > THRESHOLD * union)]


def without_twins_of(examples: Sequence[Example], held_out: Iterable[Example]) -> list[Example]:
    index = TwinIndex(example.text for example in held_out)
    return [example for example in examples if not index.twins(example.text)]


def distinct(examples: Sequence[Example]) -> list[Example]:
    """Each example that has no twin among those kept before it."""
    index = TwinIndex(example.text for example in examples)
    kept: set[int] = set()
    for position, example in enumerate(examples):
        if kept.isdisjoint(index.twins(example.text)):
            kept.add(position)
    return [examples[position] for position in sorted(kept)]


def twin_groups(examples: Sequence[Example]) -> list[int]:
    """A group number for each example, shared by twins and by members of a family."""
    index = TwinIndex(example.text for example in examples)
    parent = list(range(len(examples)))

    def root(position: int) -> int:
        while parent[position] != position:
            parent[position] = parent[parent[position]]
            position = parent[position]
        return position

    first_of_family: dict[str, int] = {}
    for position, example in enumerate(examples):
        kin = first_of_family.setdefault(example.family, position) if example.family else position
        for other in (kin, *index.twins(example.text)):
            parent[root(position)] = root(other)
    return [root(position) for position in range(len(examples))]
