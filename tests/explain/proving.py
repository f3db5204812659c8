"""Decisions from the reader and the rules alone, so that no trained model sways these tests."""

from fractions import Fraction
from functools import cache

from mesys.explain.results import to_result
from mesys.explain.story import Story
from mesys.explain.voice import Voice
from mesys.logic.arithmetic import Operator, calculate
from mesys.logic.proof import GUESSED, Proof
from mesys.meaning.reader import read
from mesys.rules.prover import prove
from mesys.selection.decision import Decision
from mesys.text.normalise import normalise

STICKERS = (
    "Tara had 50 beads and 14 buttons. She gave 7 beads to each of her 4 cousins. "
    "How many beads does she have left?"
)
STAMPS = "Ines has 8 more stamps than Omar. Ines has 21 stamps. How many does Omar have?"


@cache
def reading_of(text):
    return read(normalise(text).problems[0])


def story_of(text):
    return Story(reading_of(text))


@cache
def decided(text):
    proof, *rivals = prove(reading_of(text))
    return Decision(reading=reading_of(text), proof=proof, sure=True, rivals=tuple(rivals))


def voice_of(text):
    return Voice(reading_of(text), decided(text).proof)


def result_of(text):
    return to_result(decided(text))


def guessed(text, operator, *values, sure=True):
    """The decision of a statistical model to apply an operator to these numbers of the story."""
    reading = reading_of(text)
    given = {each.value: Proof(each.value, each) for each in reading.quantities if each.number}
    premises = tuple(given[Fraction(value)] for value in values)
    value = calculate(Operator(operator), [premise.value for premise in premises])
    proof = Proof(value, reading.question, GUESSED, Operator(operator), premises)
    return Decision(reading=reading, proof=proof, sure=sure)
