"""What a derivation may start from: the story's numbers, and what goes without saying."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import islice

from mesys.language import lexicon
from mesys.logic.arithmetic import Operator
from mesys.logic.proof import GUESSED, KNOWN, Proof
from mesys.meaning.quantity import Quantity, Reading
from mesys.text.message import Form

MAX_KNOWN = 5


def constant(value: Fraction) -> Proof:
    return Proof(value, Quantity(id=f"k{value}", value=value), KNOWN)


def stated_amounts(reading: Reading) -> list[tuple[int, Proof]]:
    """Each number of the text, with the index of its word."""
    index_at = {word.start: index for index, word in enumerate(reading.words)}
    return [
        (index_at[quantity.number.span[0]], Proof(quantity.number.value, quantity))
        for quantity in reading.quantities
        if quantity.number is not None and quantity.number.span[0] in index_at
    ]


def implied_amounts(reading: Reading, stated: list[tuple[int, Proof]]) -> list[tuple[int, Proof]]:
    """Percentages as shares, and everyday facts about the nouns, each with the word behind it."""
    shares = [
        (index, _as_share(given))
        for index, given in stated
        if given.quantity.number and given.quantity.number.form is Form.PERCENT
    ]
    return shares + list(islice(_everyday_facts(reading), MAX_KNOWN))


def _as_share(percentage: Proof) -> Proof:
    value, hundred = percentage.value / 100, constant(Fraction(100))
    share = Quantity(id=f"{percentage.quantity.id}/100", value=value)
    return Proof(value, share, GUESSED, Operator.DIVIDE, (percentage, hundred))


def _everyday_facts(reading: Reading) -> Iterator[tuple[int, Proof]]:
    nouns: dict[str, int] = {}
    for index, word in enumerate(reading.words):
        if word.is_noun or word.text == "$":
            nouns.setdefault(lexicon.unit(word.lemma) or word.lemma, index)
    parts = list(nouns)
    if not nouns.keys().isdisjoint(lexicon.COINS):
        parts += [unit for unit in ("dollar", "cent") if unit not in nouns]
    numbered = {number.span[0] for number in reading.problem.numbers}
    for whole, index in nouns.items():
        sizes: list[tuple[str | None, Fraction | None]] = [
            (part, lexicon.how_many(part, whole)) for part in parts if part != whole
        ]
        if whole in lexicon.GROUPS and reading.words[index].start not in numbered:
            sizes.append((None, Fraction(lexicon.GROUPS[whole])))
        for part, size in sizes:
            if size is not None and (size > 1 or whole in lexicon.COINS):
                unit = lexicon.unit(part)
                fact = Quantity(id=f"{part}/{whole}", value=size, entity=part, unit=unit, per=whole)
                yield index, Proof(size, fact, KNOWN)
