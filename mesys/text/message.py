"""A message after normalisation: what every later stage reads."""

from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction

from mesys.refusal import Refusal

Span = tuple[int, int]


class Form(StrEnum):
    """How a number was written. In the clean text each number is a single token."""

    INTEGER = "integer"  # digits or words; "240"
    DECIMAL = "decimal"  # "2.5"
    FRACTION = "fraction"  # "3/4", and "5/2" for two and a half; a bare "half" stays "half"
    PERCENT = "percent"  # "15", followed by the word "percent"; the value is 15
    MULTIPLE = "multiple"  # the word stays: "twice", "doubled", "triple"
    GROUP = "group"  # the word stays: "dozen"
    CLOCK = "clock"  # "3:40"; the value is minutes since midnight
    ORDINAL = "ordinal"  # "3rd"; ordinal words stay words and are not numbers


@dataclass(frozen=True)
class Number:
    value: Fraction
    span: Span
    #: As the user typed it, with any currency sign: "two hundred", "£1.50", "2 1/2".
    typed: str
    form: Form = Form.INTEGER


@dataclass(frozen=True)
class Problem:
    """One story and one question, in clean, capitalised, punctuated English.

    Money in any currency reads "$5", "50 cents" or "dollars"; `currency` keeps the user's own.
    """

    text: str
    sentences: tuple[Span, ...]
    #: The index of the sentence that asks, wherever it stands.
    question: int
    numbers: tuple[Number, ...]
    #: The sign of the major unit as the user would write it: "$", "£", "Rs ".
    currency: str | None = None


@dataclass(frozen=True)
class Arithmetic:
    """A bare calculation such as "12 x 7", as a tree. Operators are + - * /."""

    operator: str
    left: "Arithmetic | Number"
    right: "Arithmetic | Number"


@dataclass(frozen=True)
class Message:
    """Exactly one of `problems`, `arithmetic` and `refusal` is filled."""

    #: One for each question asked; they share the story.
    problems: tuple[Problem, ...] = ()
    arithmetic: Arithmetic | None = None
    refusal: Refusal | None = None
    #: Sentences for the user on how ambiguous forms were read.
    notes: tuple[str, ...] = ()
