"""Turns labelled problems into what the network trains on."""

import random
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from mesys.lab.example import Example
from mesys.lab.noise import add_noise
from mesys.lab.progress import progress
from mesys.lab.ranking.alignment import align
from mesys.lab.ranking.material import sample
from mesys.lab.ranking.variants import with_gap, with_stated_answer
from mesys.lab.readings import read_texts
from mesys.selection.network.encoding import Encoding, Vocabulary, encode
from mesys.selection.network.moves import NO_ANSWER, Program

#: A feature must occur in this many stories to be learnt.
_LEAST_STORIES = 7
#: The shares of stories that are also shown with a fact missing, with one too many, and with a
#: question that needs no calculation. Not every story allows each.
_GAPS, _NOISE, _STATED = 0.12, 0.08, 0.5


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
    variants = []
    for vary, share in ((with_gap, _GAPS), (with_stated_answer, _STATED)):
        chosen = [e for e in sample(examples, share, vary.__name__) if e.answer is not None]
        for example, reading in zip(chosen, read_texts([e.text for e in chosen]), strict=True):
            if reading and (variant := vary(example, reading, chance)):
                variants.append(variant)
    return [*examples, *variants, *add_noise(sample(examples, _NOISE, "noise"), seed)]


def vocabulary_of(problems: Sequence[Aligned]) -> Vocabulary:
    stories = defaultdict(list)
    for problem in problems:
        stories[problem.example.family or problem.example.id].append(problem.encoding)
    return Vocabulary.of(stories.values(), _LEAST_STORIES)
