"""Number patterns: a constant step, a constant factor, or steps that grow evenly."""

from itertools import pairwise

from mesys.logic.relation import Account
from mesys.rules.rule import Rule
from mesys.rules.topics import formulas
from mesys.rules.topics.lists import ordinal
from mesys.rules.topics.page import Page, sequence
from mesys.rules.topics.topic import for_the_question
from mesys.rules.topics.working import SURE, Amount, accounts, given, known

_FEWEST_TERMS = 3
_MOST_STEPS_AHEAD = 3


def _read(page: Page) -> list[Account]:
    if len(page.amounts) < _FEWEST_TERMS or not page.find("pattern.word"):
        return []
    if page.question.comparison or page.asks("common.sum"):
        return []
    places = list(page.amounts)
    beyond = [at for at in page.amounts_in(page.asking) if page.text(at - 1) in ("day", "week")]
    places = [at for at in places if at not in beyond]
    for listed in (places, [at for at in places if _like_the_last(page, at, places[-1])]):
        terms = [given(page.amounts[at]) for at in listed]
        ahead = _steps_ahead(page, len(terms))
        if len(terms) >= _FEWEST_TERMS and ahead > 0 and (answer := _extend(terms, ahead)):
            return accounts(answer, page.question, SURE, "pattern")
    return []


def _like_the_last(page: Page, at: int, last: int) -> bool:
    return page.amounts[at].counted == page.amounts[last].counted and at in page.sentence(last)


def _steps_ahead(page: Page, told: int) -> int:
    """How far past the last term the question looks."""
    before = [at for at in page.everything if at not in page.asking]
    for at in page.asking:
        numbered = at in page.numbers and at not in page.amounts
        if nth := int(page.numbers[at].value or 0) if numbered else ordinal(page, at):
            last = max((ordinal(page, place) or 0 for place in before), default=0)
            return nth - max(last, told)
        for cycle in (sequence("weekdays"), sequence("months")):
            earlier = [page.texts[place] for place in before if page.texts[place] in cycle]
            if page.texts[at] in cycle and earlier:
                return (cycle.index(page.texts[at]) - cycle.index(earlier[-1])) % len(cycle)
    return 1 if page.find("pattern.next", page.asking_sentence) else 0


def _is_constant(amounts: list[Amount]) -> bool:
    return len(amounts) > 1 and len({a.value for a in amounts}) == 1 and bool(amounts[0].value)


def _extend(terms: list[Amount], ahead: int) -> Amount | None:
    last = terms[-1]
    rising = (last.value or 0) > (terms[0].value or 0)
    pairs = [pair if rising else pair[::-1] for pair in pairwise(terms)]
    move = formulas.PATTERN_RISE if rising else formulas.PATTERN_FALL
    advance = move.of if rising else move.first
    steps = [move.second(larger, smaller) for smaller, larger in pairs]
    if _is_constant(steps):
        jumps = formulas.PATTERN_JUMPS.of(known(ahead, "step"), steps[-1])
        return advance(last, steps[-1] if ahead == 1 else jumps)
    factors = [formulas.PATTERN_FACTOR.second(larger, smaller) for smaller, larger in pairs]
    if _is_constant(factors) and ahead <= _MOST_STEPS_AHEAD:
        scale = formulas.PATTERN_FACTOR.of if rising else formulas.PATTERN_FACTOR.first
        for _ in range(ahead):
            last = scale(last, factors[-1])
        return last
    if ahead > 1:
        return None
    growing = (steps[-1].value or 0) > (steps[0].value or 0)
    ordered = [pair if growing else pair[::-1] for pair in pairwise(steps)]
    growths = [formulas.PATTERN_GROWTH.second(larger, smaller) for smaller, larger in ordered]
    if _is_constant(growths):
        grow = formulas.PATTERN_GROWTH.of if growing else formulas.PATTERN_GROWTH.first
        return advance(last, grow(steps[-1], growths[-1]))
    multiples = [formulas.PATTERN_FACTOR.second(b, a) for a, b in pairwise(steps)]
    if _is_constant(multiples):
        return advance(last, formulas.PATTERN_FACTOR.of(steps[-1], multiples[-1]))
    return None


PATTERN = Rule(
    name="pattern",
    relate=for_the_question(_read),
    examples={
        "What is the next number in the pattern 41, 35, 29, 23?": "23 - (29 - 23)",
        "A vine had 2 buds in March, 6 buds in April and 18 buds in May. "
        "If the pattern goes on, how many buds will it have in June?": "18 * (18 / 6)",
    },
    rejects=("Li's pattern has 3 red, 5 blue and 7 green beads. How many beads are there in all?",),
)
