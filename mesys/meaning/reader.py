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
    quantities = ellipsis.fill(words, compared, asked)
    question = quantities.pop(asked)
    return Reading(problem, words, tuple(quantities), question)
