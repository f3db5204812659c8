"""Stories that cannot be true."""

from collections.abc import Iterator
from fractions import Fraction

from mesys.language import lexicon, wordnet
from mesys.logic.arithmetic import Operator
from mesys.logic.proof import Proof
from mesys.meaning.quantity import Action, Comparison, Mark, Quantity, Stage
from mesys.rules.checks.finding import Finding, finding, is_topical, signs
from mesys.rules.matching import STATES, other_people, same_kind
from mesys.rules.topics.page import Page
from mesys.text.message import Form

_OUTGOING = (Action.GIVE, Action.SELL, Action.PAY, Action.LOSE, Action.LEAVE)
_SHARES = (Form.FRACTION, Form.PERCENT)


def check(page: Page, proof: Proof | None) -> Iterator[Finding]:
    yield from _zero_divisor(page, proof)
    yield from _broken_counts(page, proof)
    yield from _shares_above_one(page)
    if page.find(signs("impossible.signed")):
        return
    for at, quantity in page.amounts.items():
        if _value(quantity) < 0:
            yield finding(page, "negative_amount", quantity.span, quantity.counted)
        elif (
            page.text(at - 1) == "minus"
            and page.tag(at - 2)[:2] in ("VB", "CC")
            and page.tag(at + 1) == "NNS"
        ):
            yield finding(page, "negative_amount", range(at - 1, at + 2), True)
        elif quantity.dimension == "time" and Mark.EACH in quantity.marks and quantity.unit:
            most = lexicon.how_many(quantity.unit, quantity.per or "")
            if most and 1 < most < _value(quantity):
                yield finding(page, "part_above_whole", quantity.span, len(quantity.subject) == 1)
    if not is_topical(proof) and Form.GROUP not in page.forms:
        yield from _wrong_way(page)
        yield from _swapped(page, proof)
        yield from _total_below_part(page)
        yield from _short_payment(page)
        yield from _part_above_whole(page)
        yield from _takes_too_many(page)
        yield from _less_than_nothing(page)
    if proof is not None and any(step.value < 0 for step in proof.steps()):
        step = next(step for step in proof.steps() if step.value < 0)
        yield finding(page, "takes_too_many", step.premises[-1].quantity.span, proof.value < 0)


def _value(quantity: Quantity) -> Fraction:
    return quantity.value or Fraction(0)


def _zero_divisor(page: Page, proof: Proof | None) -> Iterator[Finding]:
    zeros = [at for at, quantity in page.amounts.items() if quantity.value == 0]
    for at in zeros:
        shared = page.find(signs("impossible.sharing")) or page.question.per
        lead = page.ends_with(signs("impossible.divisor"), at)
        leaves = proof.leaves() if proof else ()
        scaled = (
            any(step.operator is Operator.MULTIPLY for step in proof.steps()) if proof else True
        )
        unused = all(leaf.value for leaf in leaves)
        if (shared and (lead or len(page.amounts) == 2)) or unused or scaled:
            certain = shared and (lead or len(page.amounts) == 2)
            yield finding(page, "division_by_zero", page.amounts[at].span, certain)


def _is_indivisible(noun: str | None) -> bool:
    if noun is None or lexicon.unit(noun):
        return False
    return noun in signs("impossible.whole") or wordnet.supersense(noun) == "noun.person"


def _broken_counts(page: Page, proof: Proof | None) -> Iterator[Finding]:
    if page.find(signs("impossible.averaged")):
        return
    for at, quantity in page.amounts.items():
        broken = _value(quantity).denominator > 1 and _value(quantity) > 1
        if not broken or page.text(at - 1) == "$":
            continue
        # Half a duck can be eaten, but cannot swim or be kept.
        alive = quantity.role == "subject" or quantity.action in STATES
        alive = alive and wordnet.supersense(quantity.counted or "") == "noun.animal"
        if alive or (page.tag(at + 1) == "NNS" and _is_indivisible(page.lemma(at + 1))):
            yield finding(page, "broken_count", range(at, at + 2), True)
    asked = page.question
    if proof and proof.value.denominator > 1 and asked.counted and not asked.dimension:
        whole = all(leaf.value.denominator == 1 for leaf in proof.leaves())
        if whole and page.asks(signs("gaps.how_many")) and asked.counted != "time":
            yield finding(page, "uneven_result", asked.span, False)


def _shares_above_one(page: Page) -> Iterator[Finding]:
    """More than all of a thing is eaten, spent or taken off."""
    shares = {
        at: _value(quantity) / (100 if page.form(at) is Form.PERCENT else 1)
        for at, quantity in page.amounts.items()
        if page.form(at) in _SHARES
    }
    for at, share in shares.items():
        after = at + 1 + (page.form(at) is Form.PERCENT)
        of_all = page.match(signs("impossible.of_the_whole"), after) or page.text(after) == "are"
        if share > 1 and of_all:
            spent = page.amounts[at].action in _OUTGOING or page.amounts[at].role == "subject"
            if at not in page.asking and (spent or page.text(after) == "off"):
                certain = page.form(at) is Form.PERCENT or page.asks(signs("impossible.rest"))
                yield finding(page, "part_above_whole", range(at, after), certain)
    parts = {at: share for at, share in shares.items() if share < 1 and not page.unit(at)}
    if (
        len(parts) > 1
        and sum(parts.values()) > 1
        and page.asks(signs("impossible.rest"))
        and page.asks(signs("impossible.share"))
        and not page.find(signs("impossible.of_the_rest"))
    ):
        yield finding(page, "part_above_whole", page.amounts[max(parts)].span, False)


def _part_above_whole(page: Page) -> Iterator[Finding]:
    """As in "16 cakes, and 21 of them", where no other number could make the whole larger."""
    for at, part in page.amounts.items():
        if page.form(at) not in (Form.INTEGER, Form.DECIMAL):
            continue
        earlier = [quantity for place, quantity in page.amounts.items() if place < at]
        after = at + 1 + (page.tag(at + 1).startswith("NN"))
        stop = after + page.match(signs("impossible.of_its"), after)
        if stop > after and stop in page.amounts and page.form(stop) is Form.INTEGER:
            whole = page.amounts[stop]
            if after == at + 1 and _value(part) > _value(whole) > 1 and not page.unit(stop):
                yield finding(page, "part_above_whole", range(at, stop + 1), True)
        spelt_out = page.match(signs("impossible.of_them"), after)
        if not earlier or not (spelt_out or Mark.PARTITIVE in part.marks):
            continue
        wholes = [q for q in earlier if q.dimension == part.dimension and q.unit == part.unit]
        if (
            len(wholes) == len(earlier)
            and all(not q.per and not q.comparison for q in wholes)
            and _value(part) > sum(map(_value, wholes)) > 1
            and not _has_unknowns(page)
        ):
            plain = len(wholes) == 1 and same_kind(wholes[0], part) and not part.dimension
            plain = plain and part.stage is not Stage.END and not page.question.comparison
            plain = plain and Mark.LEFT not in part.marks and wholes[0].action not in _OUTGOING
            where = range(at, after + spelt_out)
            yield finding(page, "part_above_whole", where, spelt_out and plain)


def _has_unknowns(page: Page) -> bool:
    return any(Mark.VAGUE in quantity.marks for quantity in page.reading.quantities)


def _takes_too_many(page: Page) -> Iterator[Finding]:
    """A stock, then only losses of the same things, which come to more than the stock."""
    asked = page.question
    if len(page.amounts) < 2 or asked.comparison or _has_unknowns(page):
        return
    if not page.asks(signs("impossible.rest")) and asked.stage is not Stage.END:
        return
    stock, *later = page.amounts.values()
    if stock.action in _OUTGOING or stock.per or stock.comparison or Mark.LEFT in stock.marks:
        return
    if asked.stage is Stage.START or stock.stage is Stage.END or asked.action in _OUTGOING:
        return
    if stock.dimension == "money" and stock.action in (Action.BUY, Action.COST):
        return
    alike = [q for q in later if q.unit == stock.unit and same_kind(stock, q)]
    if not alike or any(q.comparison or q.per or q.action in STATES for q in alike):
        return
    if any(page.form(at) in _SHARES and not page.unit(at) for at in page.amounts):
        return
    losses = [q for q in alike if q.action in (*_OUTGOING, Action.TAKE, Action.DO, Action.PUT)]
    if len(losses) == len(alike) and sum(map(_value, losses)) > _value(stock):
        plain = all(_is_loss(stock, loss) for loss in losses) and len(alike) == len(later)
        plain = plain and all(loss.role not in ("of", "from") for loss in losses)
        yield finding(page, "takes_too_many", losses[-1].span, plain)


def _is_loss(stock: Quantity, change: Quantity) -> bool:
    if change.action is Action.TAKE:
        return change.from_source or not stock.subject or not lexicon.is_person(stock.subject[0])
    if change.action in (Action.GIVE, Action.PAY, Action.SELL) and change.subject != stock.subject:
        return False
    return change.action in _OUTGOING and not other_people(stock, change)


def _swapped(page: Page, proof: Proof | None) -> Iterator[Finding]:
    """What is left is asked for, and the proof takes the opening amount from a later one."""
    if proof is None or proof.operator is not Operator.SUBTRACT or page.question.comparison:
        return
    larger, smaller = (premise.quantity for premise in proof.premises)
    opening = next(iter(page.amounts.values()), None)
    if not larger.number or opening is None or smaller.id != opening.id:
        return
    if larger.marks & {Mark.TOTAL, Mark.WANTED} or larger.stage or larger.role == "of":
        return
    holds = opening.action in STATES or opening.role in ("of", "from")
    if (
        holds
        and Mark.LEFT not in opening.marks
        and page.question.action in STATES
        and page.asks(signs("impossible.rest"))
        and larger.action is not Action.COST
    ):
        yield finding(page, "takes_too_many", larger.span, False)


def _total_below_part(page: Page) -> Iterator[Finding]:
    if len(page.amounts) != 2 or page.question.comparison:
        return
    part, total = sorted(page.amounts.values(), key=_value, reverse=True)
    if (
        Mark.TOTAL in total.marks - part.marks
        and part.counted == total.counted
        and part.verb == total.verb
        and not (part.per or total.per or part.comparison)
    ):
        yield finding(page, "part_above_whole", part.span, False)


def _wrong_way(page: Page) -> Iterator[Finding]:
    """A stock that is larger after an unknown loss, or smaller after an unknown gain."""
    if len(page.amounts) != 2 or page.question.comparison:
        return
    before, after = page.amounts.values()
    if before.action not in STATES or after.action not in STATES or before.counted != after.counted:
        return
    if other_people(before, after) or before.per or after.per or before.stage is Stage.END:
        return
    if Mark.LEFT in before.marks or after.stage is Stage.START:
        return
    if not (Mark.LEFT in after.marks or after.stage is Stage.END or _has_unknowns(page)):
        return
    action = page.question.action
    lost = action in (Action.LOSE, Action.LEAVE) or (
        action in _OUTGOING and page.question.subject == before.subject
    )
    gained = (
        action in (Action.GET, Action.BUY, Action.ARRIVE)
        and page.question.subject == before.subject
    )
    if (lost and _value(after) > _value(before)) or (gained and _value(after) < _value(before)):
        yield finding(page, "impossible_change", after.span, lost)


def _short_payment(page: Page) -> Iterator[Finding]:
    """Change is asked for, from a note that is less than the one price."""
    if len(page.amounts) == 2 and page.asks(signs("price.change")):
        notes = [at for at in page.amounts if page.lemma(at + 1) in signs("price.note")]
        if (
            len(notes) == 1
            and all(page.unit(at) == "dollar" for at in page.amounts)
            and _value(page.amounts[notes[0]]) < max(map(_value, page.amounts.values()))
        ):
            yield finding(page, "takes_too_many", page.amounts[notes[0]].span, True)


def _less_than_nothing(page: Page) -> Iterator[Finding]:
    """One amount, and another that is said to be smaller by more than all of it."""
    if len(page.amounts) != 2:
        return
    base, gap = page.amounts.values()
    if gap.comparison is not Comparison.LESS or base.comparison or base.unit != gap.unit:
        return
    own = gap.cues.who - base.cues.words()
    if _value(gap) > _value(base) and own & page.question.cues.words():
        yield finding(page, "takes_too_many", gap.span, Mark.ANAPHORIC not in gap.marks)
