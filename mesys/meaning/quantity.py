"""The reading of a problem: quantities with role tags, and the question."""

from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction

from mesys.text.message import Number, Problem, Span


class VerbClass(StrEnum):
    """What a verb does to the amount that its subject holds."""

    POSITIVE = "positive"
    NEGATIVE = "negative"
    STATIVE = "stative"


@dataclass(frozen=True, kw_only=True)
class Quantity:
    """An amount that the story gives, hints at or asks for. Words are lower-case lemmas,
    except names, which keep their capital. Pronouns and left-out nouns are resolved."""

    id: str
    value: Fraction | None = None
    #: The number of the text that gives the value, if one does.
    number: Number | None = None
    #: The phrase in the clean text: "6 red stickers", "some pens", "How many eggs".
    span: Span | None = None
    sentence: int = 0
    entity: str | None = None
    unit: str | None = None
    modifiers: tuple[str, ...] = ()
    verb: str | None = None
    verb_class: VerbClass = VerbClass.STATIVE
    #: Several for "Ann and Bo" or "they".
    subject: tuple[str, ...] = ()
    #: The other party: who is given to, or taken from.
    object: str | None = None
    place: str | None = None
    temporal: str | None = None
    xcomp: str | None = None
    #: Tense and aspect on the paper's scale: past 2, present 4, future 6; perfect -1,
    #: progressive +1.
    time: int = 4
    negated: bool = False
    #: For a rate, what there is one of: "box" in "6 eggs in each box".
    per: str | None = None


@dataclass(frozen=True)
class Word:
    """A token of the repaired parse, as plain data."""

    text: str
    lemma: str
    tag: str
    dep: str
    head: int
    sentence: int
    start: int
    #: For a pronoun, whom or what it stands for.
    referents: tuple[str, ...] = ()


@dataclass(frozen=True)
class Reading:
    problem: Problem
    words: tuple[Word, ...]
    #: One for each of `problem.numbers`, and one for each unknown; in text order.
    quantities: tuple[Quantity, ...]
    question: Quantity
