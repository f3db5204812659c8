"""Which problems each model may learn from."""

import json
import zlib
from collections.abc import Sequence
from dataclasses import replace

from mesys import paths
from mesys.lab import datasets, equations, twins
from mesys.lab.example import Example

#: GSM8K is cut by position: this many for training, the next for calibration, the last 1,000
#: for scoring alone.
_GSM8K_TRAINING = 4000
_GSM8K_CALIBRATION = 2473
_GSM8K_HELD_OUT = 1000
#: Longer GSM8K problems cost more to train on than they teach about primary-school ones.
_MOST_WORDS, _MOST_NUMBERS = 48, 4
#: The kind of the GSM8K problems among the calibration problems.
HARD = "hard"


def corpus(part: str) -> list[Example]:
    """Our own problems: "train", "tuning", "calibration" or "blind"."""
    return datasets.load(str(paths.bundled("corpus") / part))


def public() -> list[Example]:
    return [example for name in datasets.PRIMARY for example in datasets.load(name)]


def foundation() -> list[Example]:
    """What the networks learn first. It has no twin of any problem in the sets with folds."""
    short = [
        example
        for example in datasets.load("gsm8k")[:_GSM8K_TRAINING]
        if example.equation
        and len(example.text.split()) <= _MOST_WORDS
        and len(equations.constants(example.equation)) <= _MOST_NUMBERS
    ]
    return twins.without_twins_of([*datasets.load("own"), *short], public())


def calibration() -> list[Example]:
    """For the ranker and the calibrator: text that no source of candidates has trained on."""
    unseen = datasets.load("gsm8k")[_GSM8K_TRAINING:][:_GSM8K_CALIBRATION]
    hard = [replace(example, kind=HARD) for example in unseen]
    return twins.without_twins_of([*corpus("calibration"), *hard], public())


def held_out_gsm8k() -> list[Example]:
    return datasets.load("gsm8k")[-_GSM8K_HELD_OUT:]


def sample(examples: Sequence[Example], share: float, salt: str = "") -> list[Example]:
    """About `share` of the stories, the same ones every time; a smaller share is a subset."""
    return [
        example
        for example in examples
        if zlib.crc32(json.dumps([salt, example.family or example.id]).encode()) < share * 2**32
    ]
