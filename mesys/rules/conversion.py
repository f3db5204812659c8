"""Units of measure, coins, dozens, and what everyone knows: a week has 7 days, a cat 4 legs."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise

from mesys.language import lexicon
from mesys.logic.relation import Account, Relation
from mesys.meaning.quantity import Cues, Mark, Quantity
from mesys.rules import catalogue
from mesys.rules.matching import counts, is_a
from mesys.rules.rule import Rule
from mesys.rules.story import Story, known, unknown
from mesys.text.message import Form

_CLOCK_UNITS = frozenset({"second", "minute", "hour"})


def _group_size(story: Story, group: str, of: str) -> Quantity:
    """The 12 of "dozen", as the text's own number where it is one."""
    size = known(lexicon.GROUPS[group], of, group)
    for quantity in story.reading.quantities:
        if quantity.number and quantity.number.form is Form.GROUP and quantity.value == size.value:
            return size.but(id=quantity.id, number=quantity.number, span=quantity.span)
    return size


def _relation(story: Story, source: Quantity, target: Quantity) -> Relation | None:
    old, new = source.counted, target.counted
    if old is None or new is None or old == new:
        return None
    if old in lexicon.GROUPS:
        return catalogue.convert(_group_size(story, old, new), source, target)
    if new in lexicon.GROUPS:
        return catalogue.convert(_group_size(story, new, old), target, source)
    size = lexicon.how_many(new, old)
    if size is not None and (size >= 1 or old in lexicon.COINS):
        rule = "convert" if target.dimension else "groups"
        return catalogue.groups(known(size, new, old), source, target, rule)
    size = lexicon.how_many(old, new)
    if size is not None:
        rule = "convert" if source.dimension else "groups"
        return catalogue.groups(known(size, old, new), target, source, rule)
    return None


def _counting(quantity: Quantity, noun: str) -> Quantity:
    """The same amount, counted in other units."""
    unit = lexicon.unit(noun)
    stuff = quantity.entity if unit and quantity.unit and quantity.entity != quantity.unit else noun
    what = quantity.cues.what | ({noun} if not unit else set())
    return unknown(
        quantity,
        f"in.{noun}",
        entity=stuff,
        unit=unit,
        dimension=lexicon.dimension(unit),
        cues=quantity.cues._replace(what=what),
    )


def _imply(story: Story) -> None:
    for amount in {a.id: a for a in story.amounts + story.rates}.values():
        noun = _common_unit(story, amount)
        if noun is None or ".in." in amount.id or not story.first_time(f"convert {amount.id}"):
            continue
        converted = _counting(amount, noun)
        if relation := _relation(story, amount, converted):
            story.retire(amount, as_rate=True)
            story.add(converted)
            story.state(Account([relation], ("convert.stated",)), converted)
    for large, small in pairwise(list(story.amounts)):
        if _is_compound(large, small) and story.first_time(f"compound {large.id}"):
            whole = unknown(
                small, "with.larger", cues=Cues(*map(frozenset.union, large.cues, small.cues))
            )
            story.retire(large)
            story.retire(small)
            story.add(whole)
            relation = catalogue.part_whole([large, small], whole)
            story.state(Account([relation], ("convert.compound",)), whole)


def _is_compound(large: Quantity, small: Quantity) -> bool:
    """As "2 hours and 10 minutes", once the two are in one unit."""
    if not (large.span and small.span and large.dimension) or large.unit != small.unit:
        return False
    converted = (".in." in large.id) != (".in." in small.id)
    return (
        converted and large.entity == large.unit and small.span[0] - large.span[1] <= len(" and ")
    )


def _common_unit(story: Story, amount: Quantity) -> str | None:
    """The unit in which the amount can be reckoned with the rest of the story."""
    asked, own = story.question, amount.counted
    if own is None or (own == asked.counted and not amount.dimension):
        return None
    if any(rate.per == own for rate in story.rates) or own == asked.per:
        return None
    if own in lexicon.GROUPS:
        noun = amount.entity if amount.entity != own else asked.counted
        return noun if any(counts(q, noun) for q in (asked, *story.amounts, *story.rates)) else None
    if own in lexicon.COINS:
        return asked.unit if asked.dimension == "money" else None
    if not amount.dimension:
        told = any(q.counted == asked.counted and q.per for q in story.reading.quantities)
        knows = asked.counted and not asked.dimension and lexicon.how_many(asked.counted, own)
        return asked.counted if knows and not told else None
    bases = [q for q in story.amounts if Mark.DISTRIBUTED in q.marks and q.unit == own]
    if any(
        q.clause == b.clause and q.unit != own and q.dimension == b.dimension
        for b in bases
        for q in story.amounts
    ):
        return None
    if Mark.EACH not in amount.marks and all(rate.unit != own for rate in story.rates):
        for per in (*(rate.per for rate in story.rates), asked.per):
            fits = per and (lexicon.how_many(per, own) or lexicon.how_many(own, per))
            if fits and lexicon.dimension(per) and _comparable(own, per):
                return per
    units = {
        q.unit
        for q in story.reading.quantities
        if q.unit and q.dimension == amount.dimension and _comparable(own, q.unit)
    }
    if len(units) < 2:
        return None
    if asked.unit in units:
        return asked.unit
    return min(units, key=lambda unit: (lexicon.how_many(own, unit) or Fraction(1), unit))


def _comparable(unit: str, other: str | None) -> bool:
    """Minutes spent are not added to days passed."""
    return (unit in _CLOCK_UNITS) == (other in _CLOCK_UNITS)


def _relate(story: Story, goal: Quantity) -> Iterator[Account]:
    if goal.id != story.question.id or goal.counted is None:
        return
    nouns = [q.counted for q in story.amounts + story.rates + story.comparisons]
    nouns += [rate.per for rate in story.rates if lexicon.dimension(rate.per)]
    direct = goal.counted in nouns
    for noun in dict.fromkeys(nouns):
        if noun is None or (goal.counted in lexicon.GROUPS and not _of_the_group(noun, goal)):
            continue
        other = _counting(goal, noun).but(comparison=goal.comparison)
        if goal.reference is not None:
            other = other.but(reference=_counting(goal.reference, noun))
        if relation := _relation(story, other, goal):
            yield Account([relation], ("convert", f"convert.{goal.dimension}.{direct}"))
            count, size = relation.operands
            if count.quantity is goal and story.asking_words & {"full", "complete", "whole"}:
                whole = catalogue.uneven("round_down", other, size, count)
                yield Account([whole], ("convert.round_down",), -2.0)
    if not nouns or all(amount.value == 1 for amount in story.amounts):
        for word in sorted(story.asking_words):
            held = lexicon.how_many(goal.counted, word)
            if held is not None and held > 1:
                fact = known(held, goal.counted, word)
                yield Account(same_as=fact, assumptions=("convert.fact",))


def _of_the_group(noun: str, goal: Quantity) -> bool:
    return goal.entity == goal.counted or is_a(noun, goal.entity)


CONVERT = Rule(
    name="convert",
    imply=_imply,
    relate=_relate,
    examples={
        "A hike took 3 hours. How many minutes did it take?": "3 * 60",
        "Li has 3 dimes and 2 nickels. How many cents does she have?": "3 * 10 + 2 * 5",
        "There are 5 goats in a pen. How many legs do they have?": "5 * 4",
    },
    rejects=("Li has 3 dimes. She finds 2 more dimes. How many dimes does she have?",),
)
