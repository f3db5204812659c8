"""What the solver returns. Plain data, importable without loading the parser."""

from dataclasses import asdict, dataclass
from enum import StrEnum
from typing import Any


class SetupError(Exception):
    """The parser or the trained models cannot be loaded. The message says what to do."""


class Status(StrEnum):
    ANSWERED = "answered"
    UNSURE = "unsure"
    DECLINED = "declined"


class Reason(StrEnum):
    NOT_A_PROBLEM = "not_a_problem"
    NOT_ENGLISH = "not_english"
    NO_QUESTION = "no_question"
    MISSING_INFORMATION = "missing_information"
    INCONSISTENT = "inconsistent"
    UNSUPPORTED = "unsupported"
    TOO_LONG = "too_long"
    LOW_CONFIDENCE = "low_confidence"
    BAD_INPUT = "bad_input"
    ERROR = "error"


@dataclass(frozen=True)
class Step:
    text: str
    expression: str
    value: int | float


@dataclass(frozen=True)
class Ignored:
    text: str
    reason: str


@dataclass(frozen=True, kw_only=True)
class Result:
    status: Status
    answer: int | float | None = None
    display: str | None = None
    equation: str | None = None
    steps: tuple[Step, ...] = ()
    ignored: tuple[Ignored, ...] = ()
    confidence: float = 0.0
    reason: Reason | None = None
    #: The short reply: the answer with its reason, or why there is none.
    message: str = ""
    #: How ambiguous forms were read.
    notes: tuple[str, ...] = ()
    #: Results for the second and later questions on the same story.
    further: tuple["Result", ...] = ()
    #: The stage that stopped short of an answer: text, meaning, logic or selection.
    stage: str | None = None
    #: The logic form and the inference, in the paper's notation.
    trace: str = ""
    model_version: str = ""

    def to_dict(self) -> dict[str, Any]:
        return asdict(self)
