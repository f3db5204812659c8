"""Reads a problem into quantities with role tags."""

from collections.abc import Sequence

from mesys.language import parser, pronouns
from mesys.language.repair import repair
from mesys.language.word import Word
from mesys.meaning import clauses, ellipsis, mentions, stretches, tagging
from mesys.meaning.comparisons import with_comparison
from mesys.meaning.quantity import Mark, Quantity, Reading
from mesys.meaning.rates import with_rate
from mesys.text.message import Problem

QUESTION_ID = "asked"
_ORDINALS = ("first", "second", "third", "fourth")


def read(problem: Problem) -> Reading:
    return read_many([problem])[0]


def read_many(problems: Sequence[Problem]) -> list[Reading]:
    """As `read`, but faster, since the parser takes the problems in batches."""
    parses = parser.parse(problems)
    return [interpret(problem, words) for problem, words in zip(problems, parses, strict=True)]


def interpret(problem: Problem, parsed: Sequence[Word]) -> Reading:
    """The reading of a problem whose words `parser.parse` has already given."""
    if not parsed:
        return Reading(problem, (), (), Quantity(id=QUESTION_ID))
    words = pronouns.resolve(repair(problem, parsed))
    found = mentions.find(problem, words)
    pairs = list(zip(found, stretches.divide(words, clauses.split(words), found), strict=True))
    asked = next(index for index, mention in enumerate(found) if mention.asked)
    tagged: list[Quantity] = []
    for index, (mention, stretch) in enumerate(pairs):
        around = tagging.setting(words, mention, stretch)
        quantity = tagging.tag(words, mention, stretch, around)
        quantity = quantity.but(id=QUESTION_ID if mention.asked else f"q{index + (index < asked)}")
        siblings = [
            other
            for other, its in pairs
            if its is stretch and other is not mention and other.number is not None
            if Mark.LABEL not in other.marks
        ]
        tagged.append(with_rate(words, quantity, mention, stretch, around, siblings))
    compared = [
        with_comparison(words, quantity, mention, stretch, tagged)
        for quantity, (mention, stretch) in zip(tagged, pairs, strict=True)
    ]
    sized = compared[asked + 1] if asked + 1 < len(compared) else None
    if (
        sized
        and sized.per
        and compared[asked].entity is None
        and found[asked + 1].start == found[asked].end
    ):
        # "How many 7 cm pieces" asks for pieces.
        compared[asked] = compared[asked].but(entity=sized.per)
    quantities = ellipsis.fill(words, compared, asked)
    question = quantities.pop(asked)
    question = _with_its_numbers(question, quantities)
    return Reading(problem, words, tuple(_in_order(quantities, question)), question)


def _with_its_numbers(question: Quantity, quantities: list[Quantity]) -> Quantity:
    """The question "how much cloth for 7 skirts" is about skirts."""
    beside = [q for q in quantities if q.clause == question.clause and Mark.LABEL not in q.marks]
    named = frozenset().union(*(q.cues.what for q in beside if q.entity != question.entity))
    return question.but(cues=question.cues._replace(where=question.cues.where | named))


def _in_order(quantities: list[Quantity], question: Quantity) -> list[Quantity]:
    """Numbers the events where the question says "the second time" and the story does not."""
    asked = question.cues.words() | (
        question.reference.cues.words() if question.reference else set()
    )
    told = frozenset().union(*(quantity.cues.words() for quantity in quantities))
    if asked.isdisjoint(_ORDINALS) or not told.isdisjoint(_ORDINALS) or question.stage:
        return quantities
    events = [q.id for q in quantities if q.verb == question.verb and q.counted == question.counted]
    ordinals = dict(zip(events, _ORDINALS, strict=False)) if len(events) > 1 else {}
    return [
        q.but(cues=q.cues._replace(where=q.cues.where | {ordinals[q.id]}))
        if q.id in ordinals
        else q
        for q in quantities
    ]
