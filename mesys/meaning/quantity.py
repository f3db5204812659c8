"""The reading of a problem: quantities with role tags, and the question."""

from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction
from typing import Any, NamedTuple

from mesys.language.lexicon import Action as Action
from mesys.language.word import Word as Word
from mesys.text.message import Number, Problem, Span


class VerbClass(StrEnum):
    """What a verb does to the amount that its subject holds."""

    POSITIVE = "positive"
    NEGATIVE = "negative"
    STATIVE = "stative"


class Stage(StrEnum):
    """When in the story an amount is held, where the text says."""

    START = "start"
    END = "end"


class Comparison(StrEnum):
    MORE = "more"
    LESS = "less"
    TIMES = "times"
    TIMES_FEWER = "times_fewer"
    #: "What is the difference": either side may be the larger.
    DIFFERENCE = "difference"


class Mark(StrEnum):
    """What the wording around an amount says of it."""

    TOTAL = "total"  # "in all", "together"
    LEFT = "left"  # "left", "still", "remain"
    FURTHER = "further"  # "3 more", "another 3", with no "than"
    WANTED = "wanted"  # needed, planned or hoped for, and not yet so
    POSSIBLE = "possible"  # "can", "could"
    PARTITIVE = "partitive"  # "3 of them", "3 are red"
    REST = "rest"  # "the rest", "the others"
    VAGUE = "vague"  # "some"
    EQUALLY = "equally"  # "evenly", "the same number"
    EACH = "each"  # a rate that the text spells out with "each", "every" or "per"
    DISTRIBUTED = "distributed"  # the 5 of "each of 5 friends" or "for every 5 cans"
    DEFINITE = "definite"  # "the 5 boxes", "her 5 friends"
    ELIDED = "elided"  # the noun was left out, and is taken from elsewhere
    PASSIVE = "passive"
    LABEL = "label"  # not an amount: "room 12", "3rd", "4:30", "in 2019"
    ANAPHORIC = "anaphoric"  # "which is 3 more": said of the amount before
    CHANGE = "change"  # money handed back


class Cues(NamedTuple):
    """All the lower-case content words that tell this amount from others, by what they tell."""

    who: frozenset[str] = frozenset()
    what: frozenset[str] = frozenset()
    verb: frozenset[str] = frozenset()
    when: frozenset[str] = frozenset()
    where: frozenset[str] = frozenset()

    def words(self) -> frozenset[str]:
        return self.who.union(self.what, self.verb, self.when, self.where)


_NO_CUES = Cues()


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
    #: A bare measure such as "$5" or "3 miles" has its unit for entity too.
    entity: str | None = None
    #: A measure or a container: "cup" in "2 cups of rice", "box" in "3 boxes of pens".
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
    #: The fine class of the verb.
    action: Action = Action.BE
    #: Where it stands in its clause: "subject", "object", or the preposition before it.
    role: str = "object"
    #: Clauses are numbered through the problem; "5 pens and 3 hats" are two phrases of one.
    clause: int = -1
    phrase: int = -1
    #: What the unit measures, or the question asks about: "money", "time", "length"...
    dimension: str | None = None
    #: Whether `object` or `place` is where the amount comes from, not where it goes.
    from_source: bool = False
    stage: Stage | None = None
    marks: frozenset[Mark] = frozenset()
    #: How this number, or the asked amount, compares its own clause with `reference`.
    comparison: Comparison | None = None
    reference: "Quantity | None" = None
    cues: Cues = _NO_CUES

    @property
    def counted(self) -> str | None:
        """What the value counts: boxes in "3 boxes of pens", pens in "3 pens"."""
        return self.unit or self.entity

    def but(self, **changes: Any) -> "Quantity":
        """A copy with some fields changed; several times faster than `dataclasses.replace`."""
        copy = object.__new__(Quantity)
        copy.__dict__.update(self.__dict__, **changes)
        if len(copy.__dict__) != len(self.__dict__):
            raise TypeError(f"Not all fields of a quantity: {', '.join(changes)}")
        return copy


@dataclass(frozen=True)
class Reading:
    problem: Problem
    words: tuple[Word, ...]
    #: One for each of `problem.numbers`, and one for each unknown; in text order.
    quantities: tuple[Quantity, ...]
    question: Quantity
