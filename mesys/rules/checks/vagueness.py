"""Amounts that the answer needs, but that the story gives only as "some" or "fewer than 20"."""

from collections.abc import Iterator

from mesys.logic.proof import Proof
from mesys.meaning.quantity import Action, Mark, Quantity, Stage
from mesys.rules.checks.finding import Finding, finding, is_topical, signs
from mesys.rules.matching import STATES, same_kind
from mesys.rules.topics.page import Page


def check(page: Page, proof: Proof | None) -> Iterator[Finding]:
    if is_topical(proof):
        return
    yield from _bounds(page, proof)
    for hedge in page.find_all(signs("vague.hedge")):
        if hedge.start in page.asking or page.text(hedge.start - 1) in signs("vague.not_after"):
            continue
        if hedge.stop in page.numbers or page.match(signs("vague.not_before"), hedge.stop):
            continue
        start, end = page.span(hedge)
        unknowns = (q for q in page.reading.quantities if q.value is None and q.span)
        vague = next(
            (q for q in unknowns if q.span and q.span[0] < end and start < q.span[1]), None
        )
        if vague is None:
            yield finding(page, "vague_amount", hedge, False)
        elif _matters(page, vague):
            yield finding(page, "vague_amount", vague.span, _is_needed(page, vague))


def _bounds(page: Page, proof: Proof | None) -> Iterator[Finding]:
    if page.find(signs("vague.extreme"), page.asking_sentence):
        return
    used = {leaf.quantity.id for leaf in proof.leaves()} if proof else None
    for at, quantity in page.amounts.items():
        start = at - (page.text(at - 1) == "$")
        bound = page.ends_with(signs("vague.bound"), start)
        if not bound or (used is not None and quantity.id not in used):
            continue
        # In "3 more than 5" and "2 pens more than 5" the number is exact.
        if any(place in page.numbers for place in range(bound.start - 2, bound.start)):
            continue
        if page.text(bound.start - 1) in ("many", "much") or at in page.asking:
            continue
        if page.text(at + 1) in ("times", "of") or page.text(at) in ("twice", "half", "double"):
            continue
        limit = quantity.marks & {Mark.POSSIBLE, Mark.WANTED}
        limit = limit or page.find(signs("vague.limit"), page.sentence(at))
        strict = page.match(signs("vague.strict"), bound.start)
        if not limit:
            yield finding(page, "bounded_amount", range(bound.start, at + 1), strict)


def _matters(page: Page, vague: Quantity) -> bool:
    """Whether nothing in the story could fix the vague amount, and it is not the one asked for."""
    asked = page.question
    if vague.counted == asked.per and asked.per is not None:
        return not any(q.counted == vague.counted for q in page.amounts.values())
    if asked.stage is Stage.START and vague.action in STATES:
        return False
    same = asked.verb == vague.verb and asked.action not in STATES and same_kind(asked, vague)
    if same and not asked.comparison and Mark.TOTAL not in asked.marks:
        return False
    return not any(_is_outcome(amount) for amount in page.amounts.values())


def _is_outcome(amount: Quantity) -> bool:
    return bool(amount.marks & {Mark.TOTAL, Mark.LEFT}) or amount.stage is Stage.END


def _is_needed(page: Page, vague: Quantity) -> bool:
    """Whether the question asks for an outcome to which the vague amount plainly contributes."""
    asked, amounts = page.question, list(page.amounts.values())
    if asked.comparison or not same_kind(asked, vague) or asked.stage is Stage.START:
        return False
    if not (asked.marks & {Mark.TOTAL, Mark.LEFT} or asked.stage is Stage.END):
        return False
    if any(amount.per or amount.comparison for amount in amounts) or asked.per:
        return False
    alike = [amount for amount in amounts if same_kind(vague, amount)]
    before = [a for a in alike if a.span and vague.span and a.span < vague.span]
    after = [amount for amount in alike if amount not in before]
    # "She picked some flowers: 3 roses and 4 tulips" only announces the numbers that follow.
    if not before:
        events = all(a.action not in STATES and a.verb != vague.verb for a in after)
        return bool(after) and events and asked.action in STATES and vague.action is not Action.DO
    if Mark.TOTAL in asked.marks and vague.verb == asked.verb and not after:
        return True
    changes = vague.action not in (*STATES, Action.DO)
    restated = any(a.action in STATES or a.action == vague.action for a in after)
    return changes and not restated and asked.action in STATES
