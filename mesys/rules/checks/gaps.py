"""Facts that the question needs, and that the story leaves out without a word."""

from collections.abc import Iterator

from mesys.language import lexicon
from mesys.logic.proof import Proof
from mesys.meaning.quantity import Action, Mark, Stage
from mesys.rules.checks.finding import Finding, finding, is_topical, signs
from mesys.rules.matching import STATES, counts
from mesys.rules.topics.page import Page
from mesys.text.message import Form

_OUTGOING = (Action.GIVE, Action.SELL, Action.PAY, Action.LOSE, Action.LEAVE)
_TIMES = {"time", "calendar"}


def check(page: Page, proof: Proof | None) -> Iterator[Finding]:
    if found := page.find(signs("gaps.figure")):
        yield finding(page, "missing_figure", found, len(page.amounts) < 2)
    if is_topical(proof):
        return
    yield from _lone_comparison(page)
    yield from _missing_measure(page)
    yield from _missing_start(page)
    yield from _missing_count(page)
    given = [leaf for leaf in proof.leaves() if leaf.quantity.number] if proof else []
    if len(page.amounts) < 2 and (proof is None or len(given) == len(list(proof.leaves()))):
        yield finding(page, "too_few_numbers", page.question.span, False)


def _lone_comparison(page: Page) -> Iterator[Finding]:
    amounts = list(page.amounts.values())
    compared = [amount for amount in amounts if amount.comparison]
    if not compared or page.question.comparison:
        return
    first = compared[0]
    others = [amount for amount in amounts if not amount.comparison]
    if len(compared) == 1 and not any(other.dimension == first.dimension for other in others):
        alone = len(page.numbers) == 1 and not page.find(signs("gaps.implied"))
        yield finding(page, "lone_comparison", first.span, alone)


def _missing_measure(page: Page) -> Iterator[Finding]:
    """The question asks for money, a weight or the like, and no number is one."""
    wanted = page.question.dimension
    if wanted is None or Form.CLOCK in page.forms:
        return
    told = [at for at in page.everything if at not in page.asking or at - 1 in page.numbers]
    found = {lexicon.dimension(lexicon.unit(page.lemmas[at])) for at in told}
    found |= {lexicon.dimension(page.unit(at)) for at in page.numbers}
    found |= {lexicon.dimension(lexicon.PERIODS.get(page.texts[at])) for at in told}
    found |= {"money"} if not page.vocabulary.isdisjoint(lexicon.COINS) else set()
    found |= {"money"} if "pound" in page.vocabulary else set()
    found |= _TIMES if found & _TIMES else set()
    if wanted in found:
        return
    if any(lexicon.dimension_asked(page.lemmas[at]) == wanted for at in told if _bare(page, at)):
        return
    # A number with no noun, or with a noun that is no known unit, may be in the unit asked.
    plain = all(page.unit(at) or page.tag(at + 1)[:2] in ("NN", "JJ") for at in page.amounts)
    spoken = any(lexicon.dimension_asked(page.lemmas[at]) == wanted for at in told)
    named = page.asks(signs(f"measure.{wanted}")) if wanted in ("money", "mass") else None
    named = named or page.question.unit in page.lemmas[page.asking.start : page.asking.start + 3]
    certain = plain and named and not spoken and wanted in ("money", "mass", "length", "volume")
    yield finding(page, "missing_measure", page.question.span, certain, wanted)


def _bare(page: Page, at: int) -> bool:
    """Whether a number with no noun stands in the same sentence."""
    return any(
        page.tag(place + 1)[:2] not in ("NN", "JJ") for place in page.amounts_in(page.sentence(at))
    )


def _missing_start(page: Page) -> Iterator[Finding]:
    """What is left cannot be told from changes alone."""
    asked, amounts = page.question, list(page.amounts.values())
    if asked.action not in STATES or asked.comparison or not amounts:
        return
    if Mark.LEFT not in asked.marks and asked.stage is None:
        return
    if any(amount.marks & {Mark.LEFT, Mark.TOTAL, Mark.PARTITIVE} for amount in amounts):
        return
    if any(page.form(at) in (Form.FRACTION, Form.PERCENT) for at in page.amounts):
        return
    if all(amount.action in _OUTGOING for amount in amounts):
        same = len({amount.action for amount in amounts}) == 1 and asked.stage is not Stage.START
        exact = not any(amount.marks & {Mark.DEFINITE, Mark.WANTED} for amount in amounts)
        paid = any(amount.action is Action.PAY for amount in amounts)
        yield finding(page, "missing_start", asked.span, same and exact and not paid)
    elif amounts[0].action in (*_OUTGOING, Action.ARRIVE):
        if not any(amount.action in STATES for amount in amounts):
            yield finding(page, "missing_start", asked.span, False)


def _missing_count(page: Page) -> Iterator[Finding]:
    """So many for each box, or a question about each box, and no number of boxes."""
    asked, amounts = page.question, list(page.amounts.values())
    if asked.per and not any(counts(a, asked.per) or a.per for a in amounts):
        if not lexicon.dimension(asked.per) or not any(a.dimension in _TIMES for a in amounts):
            if sum(amount.counted != asked.counted for amount in amounts) == 0:
                yield finding(page, "missing_count", asked.span, False, asked.per)
    for rate in amounts:
        if Mark.EACH not in rate.marks or not rate.per or rate.per == asked.per:
            continue
        if counts(asked, rate.per) or (lexicon.dimension(rate.per) and asked.dimension in _TIMES):
            partners = [a for a in amounts if a.dimension == rate.dimension and not a.per]
        else:
            partners = [a for a in amounts if a is not rate and a.counted != rate.counted]
            partners = [a for a in partners if not a.per or a.per != rate.per]
        if not partners:
            yield finding(page, "missing_count", rate.span, False, rate.per)
