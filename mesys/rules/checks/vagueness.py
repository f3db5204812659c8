"""Amounts that the answer needs, but that the story gives only as "some" or "fewer than 20"."""

from collections.abc import Iterator

from mesys.language import lexicon
from mesys.logic.arithmetic import Operator
from mesys.logic.proof import Proof
from mesys.meaning.quantity import Action, Mark, Quantity, Stage
from mesys.rules.checks.finding import Finding, finding, is_topical, signs, uses
from mesys.rules.matching import STATES, counts, same_kind
from mesys.rules.topics.page import Page


def check(page: Page, proof: Proof | None) -> Iterator[Finding]:
    yield from _unequal_shares(page, proof)
    if not is_topical(proof) or uses(proof, "fraction_of"):
        yield from _bounds(page, proof)
    if is_topical(proof):
        return
    yield from _rest_of_nothing(page, proof)
    for hedge in page.find_all(signs("vague.hedge")):
        if hedge.start in page.asking or page.text(hedge.start - 1) in signs("vague.not_after"):
            continue
        if hedge.stop in page.numbers or page.match(signs("vague.not_before"), hedge.stop):
            continue
        start, end = page.span(hedge)
        unknowns = (q for q in page.reading.quantities if q.value is None)
        vague = next(
            (q for q in unknowns if q.span and q.span[0] < end and start < q.span[1]), None
        )
        if _could_be_found(page, hedge, vague) or _is_a_purpose(page, hedge):
            continue
        if vague is None:
            yield finding(page, "vague_amount", hedge, False)
        else:
            yield finding(page, "vague_amount", vague.span, _is_needed(page, vague))
    for word in page.find_all(signs("vague.comparative")):
        around = range(max(word.start - 4, page.sentence(word.start).start), word.start)
        if (
            word.start not in page.asking
            and not any(at in page.numbers for at in around)
            and not page.find(signs("vague.hedge"), around)
            and page.text(word.stop) != "than"
            and not _could_be_found(page, word, None)
        ):
            yield finding(page, "vague_amount", word, False)


def _unequal_shares(page: Page, proof: Proof | None) -> Iterator[Finding]:
    """The proof shares a whole equally, and the story says that the shares differ."""
    if proof is None or proof.operator is not Operator.DIVIDE:
        return
    said = page.find(signs("unequal.said"))
    if said and not page.find(signs("unequal.evened")):
        yield finding(page, "unequal_shares", said, len(page.amounts) == 2)


def _rest_of_nothing(page: Page, proof: Proof | None) -> Iterator[Finding]:
    """The story has a "rest", and the proof only adds up the other parts."""
    if proof is not None and proof.operator is Operator.ADD and len(proof.steps()) == 1:
        for quantity in page.reading.quantities:
            if quantity.value is None and Mark.REST in quantity.marks:
                yield finding(page, "vague_amount", quantity.span, False)


def _bounds(page: Page, proof: Proof | None) -> Iterator[Finding]:
    if page.find(signs("vague.extreme"), page.asking_sentence):
        return
    used = {leaf.quantity.id for leaf in proof.leaves()} if proof else None
    for at, quantity in page.amounts.items():
        start = at - (page.text(at - 1) == "$")
        bound = page.ends_with(signs("vague.bound"), start)
        if not bound or quantity.value == 1 or (used is not None and quantity.id not in used):
            continue
        # In "3 more than 5" and "2 pens more than 5" the number is exact.
        if any(place in page.numbers for place in range(bound.start - 2, bound.start)):
            continue
        if page.text(bound.start - 1) in ("many", "much") or at in page.asking:
            continue
        multiple = page.text(at + 1) in ("times", "of") or page.text(at) in (
            "twice",
            "half",
            "double",
        )
        if (multiple and page.text(bound.stop - 1) == "than") or page.lemma(
            bound.start - 1
        ) == "add":
            continue
        if page.text(bound.start) in ("over", "under") and page.lemma(bound.start - 1) not in signs(
            "vague.measuring"
        ):
            continue
        wished = quantity.marks & {Mark.POSSIBLE, Mark.WANTED}
        limit = wished or page.find(signs("vague.limit"), page.sentence(at))
        strict = page.match(signs("vague.strict"), bound.start) and len(page.amounts) < 4
        if not limit or page.text(bound.start) in ("nearly", "almost"):
            yield finding(page, "bounded_amount", range(bound.start, at + 1), strict)


def _could_be_found(page: Page, hedge: range, vague: Quantity | None) -> bool:
    """Whether an outcome could fix the vague amount, or the numbers that follow spell it out."""
    asked = page.question
    later = [amount for at, amount in page.amounts.items() if at > hedge.start]
    if any(_is_outcome(amount) for amount in page.amounts.values()):
        # One outcome fixes one unknown: not two changes, nor a change and the start.
        changes = [
            q for q in page.reading.quantities if Mark.VAGUE in q.marks and q.action not in STATES
        ]
        starts = asked.stage is Stage.START and not page.amounts_in(range(hedge.start))
        return len(changes) + starts < 2 or not later
    if vague is None:
        return False
    if (
        vague.counted
        and not same_kind(asked, vague)
        and not asked.dimension
        and asked.counted
        and asked.per != vague.counted
        and not lexicon.how_many(asked.counted, vague.counted)
    ):
        return True
    if any(a.per == vague.counted for a in page.amounts.values()) and counts(asked, vague.counted):
        return len(page.amounts) > 1
    if asked.per is not None and vague.counted == asked.per:
        return any(amount.counted == vague.counted for amount in page.amounts.values())
    if any(a.verb == vague.verb and same_kind(vague, a) for a in later) and len(later) == len(
        page.amounts
    ):
        return True
    same = asked.verb == vague.verb and same_kind(asked, vague) and Mark.TOTAL not in asked.marks
    if same or asked.stage is Stage.START or asked.comparison:
        return len(page.amounts) > 1 and any(a.action in STATES or a.per for a in later)
    return False


def _is_a_purpose(page: Page, hedge: range) -> bool:
    """As in "used 6 tokens to buy some toys", where the question is not about toys."""
    asked = {page.stem(at) for at in page.asking}
    things = [at for at in range(hedge.stop, hedge.stop + 2) if page.tag(at) == "NNS"]
    return (
        page.tag(hedge.start - 2) == "TO"
        and any(at in page.amounts for at in range(hedge.start - 5, hedge.start))
        and any(page.stem(at) not in asked for at in things)
    )


def _is_outcome(amount: Quantity) -> bool:
    return bool(amount.marks & {Mark.TOTAL, Mark.LEFT}) or amount.stage is Stage.END


def _is_needed(page: Page, vague: Quantity) -> bool:
    """Whether the question asks for an outcome to which the vague amount plainly contributes."""
    asked, amounts = page.question, list(page.amounts.values())
    if (
        asked.comparison
        or not (same_kind(asked, vague) or _is_money(asked, vague))
        or asked.stage is Stage.START
    ):
        return False
    if not (asked.marks & {Mark.TOTAL, Mark.LEFT} or asked.stage is Stage.END):
        return False
    if any(amount.per or amount.comparison for amount in amounts) or asked.per:
        return False
    if (asked.modifiers and asked.modifiers != vague.modifiers) or any(map(_is_outcome, amounts)):
        return False
    alike = [a for a in amounts if same_kind(vague, a) or _is_money(vague, a)]
    before = [a for a in alike if a.span and vague.span and a.span < vague.span]
    after = [amount for amount in alike if amount not in before]
    # "She picked some flowers: 3 roses and 4 tulips" only announces the numbers that follow.
    if not before:
        events = all(a.action not in STATES and a.verb != vague.verb for a in after)
        return bool(after) and events and asked.action in STATES and vague.action is not Action.DO
    if Mark.TOTAL in asked.marks and vague.verb == asked.verb and not after:
        return True
    changes = vague.action not in (*STATES, Action.DO)
    restated = any(a.action in (*STATES, vague.action) or Mark.FURTHER in a.marks for a in after)
    return changes and not restated and asked.action in STATES


def _is_money(*quantities: Quantity) -> bool:
    return all("money" in (quantity.dimension, quantity.entity) for quantity in quantities)
