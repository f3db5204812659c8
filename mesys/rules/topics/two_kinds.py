"""Heads and legs: a known number of things of two kinds, and what they come to together."""

from mesys.language import lexicon
from mesys.logic.relation import Account
from mesys.rules.rule import Rule
from mesys.rules.topics import formulas
from mesys.rules.topics.lists import label
from mesys.rules.topics.page import Page, words
from mesys.rules.topics.topic import for_the_question
from mesys.rules.topics.working import LIKELY, SURE, Amount, accounts, given, known


def _read(page: Page) -> list[Account]:
    if len(page.amounts) == 2:
        return _by_knowledge(page)
    return _by_price(page) if len(page.amounts) == 4 else []


def _by_knowledge(page: Page) -> list[Account]:
    limbs = [at for at in page.amounts if page.lemma(at + 1) in words("kinds.limb")]
    if len(limbs) != 1:
        return []
    limb = page.lemma(limbs[0] + 1).replace("foot", "leg")
    count = next(at for at in page.amounts if at not in limbs)
    nouns = {page.stem(at) for at in page.everything if page.tag(at) in ("NNS", "NN")}
    sizes = {noun: size for noun in nouns if (size := lexicon.how_many(limb, noun))}
    sizes.pop(page.lemma(count + 1), None)
    asked = page.question.counted
    if len(sizes) != 2 or asked not in sizes:
        return []
    own = known(sizes.pop(asked), limb)
    other = known(sizes.popitem()[1], limb)
    answer = _swapped(given(page.amounts[count]), given(page.amounts[limbs[0]]), own, other)
    return accounts(answer, page.question, SURE, "kinds.limbs")


def _by_price(page: Page) -> list[Account]:
    money = [at for at in page.amounts if page.unit(at) == "dollar"]
    if len(money) != 3 or page.question.dimension or page.question.comparison:
        return []
    count = next(quantity for at, quantity in page.amounts.items() if at not in money)
    *prices, total = sorted(money, key=lambda at: page.amounts[at].value or 0)
    asked = page.content(page.asking)
    labels = {at: label(page, at, prices) for at in prices}
    named = [at for at in prices if labels[at] & asked]
    if len(named) != 1 or page.sentence(prices[0]) != page.sentence(prices[1]):
        return []
    if any(count.cues.what & own for own in labels.values()):
        return []
    own, other = (given(page.amounts[at]) for at in sorted(prices, key=lambda at: at not in named))
    answer = _swapped(given(count), given(page.amounts[total]), own, other)
    return accounts(answer, page.question, LIKELY, "kinds.prices")


def _swapped(count: Amount, total: Amount, own: Amount, other: Amount) -> Amount | None:
    """Suppose all to be of the other kind; each swap for the kind asked closes the gap a little."""
    supposed = formulas.SUPPOSE.of(count, other)
    order = 1 if (own.value or 0) > (other.value or 0) else -1
    surplus = formulas.COMPARE.second(*(total, supposed)[::order])
    answer = formulas.SWAP.first(surplus, formulas.COMPARE.second(*(own, other)[::order]))
    if answer.value is None or answer.value.denominator > 1:
        return None
    return answer if 0 < answer.value < (count.value or 0) else None


TWO_KINDS = Rule(
    name="kinds",
    relate=for_the_question(_read),
    examples={
        "A pen holds ducks and goats, with 11 heads and 30 legs. How many goats are there?": (
            "(30 - 11 * 2) / (4 - 2)"
        ),
        "Teas cost $2 and cocoas cost $5. Bo paid $26 for 7 drinks. How many cocoas did he buy?": (
            "(26 - 7 * 2) / (5 - 2)"
        ),
    },
    rejects=(
        "A field holds 3 ducks and some goats. The goats have 20 legs. How many goats are there?",
    ),
)
