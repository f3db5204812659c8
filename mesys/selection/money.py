"""A result gives money in the major unit, unless the question asks for cents or pence."""

from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from mesys.language import lexicon
from mesys.logic.arithmetic import Operator
from mesys.logic.proof import KNOWN, Proof
from mesys.meaning.quantity import Quantity, Reading

_HUNDRED = Fraction(100)
_CENTS_PER_DOLLAR = Proof(
    _HUNDRED,
    Quantity(id="cent/dollar", value=_HUNDRED, entity="cent", unit="cent", per="dollar"),
    KNOWN,
)


def in_major_unit(proof: Proof, reading: Reading) -> Proof:
    """Adds the last conversion to a derivation that works in cents throughout."""
    question = reading.question
    if question.dimension != "money" or _asks_for_cents(reading) or not _is_in_cents(proof):
        return proof
    cents = question.but(id=f"{question.id}.in.cent", entity="cent", unit="cent")
    return Proof(
        proof.value / _HUNDRED,
        question.but(entity="dollar", unit="dollar"),
        "convert",
        Operator.DIVIDE,
        (replace(proof, quantity=cents) if proof.premises else proof, _CENTS_PER_DOLLAR),
        ("total", "size"),
        "count",
    )


def _asks_for_cents(reading: Reading) -> bool:
    """As "how many cents" and "in pence" do, and "at 5 cents each" does not."""
    return any(
        (lexicon.unit(word.lemma) == "cent" or word.lemma == "penny") and before.tag != "CD"
        for before, word in pairwise(reading.words)
        if word.sentence == reading.problem.question
    )


def _is_in_cents(proof: Proof) -> bool:
    if not proof.premises:
        return proof.quantity.unit == "cent"
    first, *rest = proof.premises
    if proof.operator is Operator.MULTIPLY:
        return any(map(_is_in_cents, proof.premises))
    if proof.operator in (Operator.DIVIDE, Operator.DIVIDE_DOWN, Operator.DIVIDE_UP):
        is_hundred = rest[0].rule == KNOWN and rest[0].value == _HUNDRED
        return _is_in_cents(first) and not _is_in_cents(rest[0]) and not is_hundred
    return all(map(_is_in_cents, proof.premises))
