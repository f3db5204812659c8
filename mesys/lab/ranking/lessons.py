"""Turns labelled problems into what the network trains on."""

import random
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from mesys.lab.example import Example
from mesys.lab.noise import add_noise
from mesys.lab.progress import progress
from mesys.lab.ranking.alignment import align
from mesys.lab.ranking.gaps import with_gap
from mesys.lab.ranking.material import sample
from mesys.lab.readings import read_texts
from mesys.selection.network.encoding import Encoding, Vocabulary, encode
from mesys.selection.network.moves import NO_ANSWER, Program

#: A feature must occur in this many stories to be learnt.
_LEAST_STORIES = 7
#: The shares of stories that are also shown with a fact missing, and with one too many.
_GAPS, _NOISE = 0.12, 0.08


@dataclass(frozen=True)
class Aligned:
    example: Example
    encoding: Encoding
    program: Program


def aligned(examples: Sequence[Example]) -> list[Aligned]:
    """Leaves out the problems whose derivation is none that the network could make."""
    readings = read_texts([example.text for example in examples])
    found = []
    for example, reading in progress(
        zip(examples, readings, strict=True), "Aligning", len(examples)
    ):
        if reading is None:
            continue
        encoding = encode(reading)
        if example.answer is None:
            found.append(Aligned(example, encoding, NO_ANSWER))
        elif program := align(encoding, example.equation, example.answer):
            found.append(Aligned(example, encoding, program))
    return found


def with_variants(examples: Sequence[Example], seed: int) -> list[Example]:
    chance = random.Random(seed)
    chosen = sample(examples, _GAPS, "gaps")
    gaps = [
        gap
        for example, reading in zip(chosen, read_texts([e.text for e in chosen]), strict=True)
        if reading and (gap := with_gap(example, reading, chance))
    ]
    return [*examples, *gaps, *add_noise(sample(examples, _NOISE, "noise"), seed)]


def vocabulary_of(problems: Sequence[Aligned]) -> Vocabulary:
    stories = defaultdict(list)
    for problem in problems:
        stories[problem.example.family or problem.example.id].append(problem.encoding)
    return Vocabulary.of(stories.values(), _LEAST_STORIES)
