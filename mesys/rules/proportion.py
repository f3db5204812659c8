"""Two amounts told together, such as "3 pens for $6", fix a rate that holds for other amounts."""

from collections.abc import Iterator
from itertools import permutations

from mesys.language import lexicon
from mesys.logic.relation import Account, Relation
from mesys.meaning.quantity import Mark, Quantity
from mesys.rules import catalogue
from mesys.rules.matching import counts, same_kind
from mesys.rules.rule import Rule
from mesys.rules.story import Story, known, number_of, unknown


def _relate(story: Story, goal: Quantity) -> Iterator[Account]:
    if goal.comparison or goal.id != story.question.id:
        return
    given = list(
        {
            a.id: a for a in story.amounts + story.rates if a.value is not None or ".in." in a.id
        }.values()
    )
    for sought, basis in permutations(given, 2):
        if not same_kind(goal, sought) or same_kind(sought, basis) or sought.counted is None:
            continue
        if sought.sentence != basis.sentence or abs(sought.clause - basis.clause) > 1:
            continue
        if (
            sought.clause == basis.clause
            and sought.phrase != basis.phrase
            and sought.role == basis.role
        ):
            continue
        if Mark.EACH in basis.marks or (Mark.EACH in sought.marks and basis.value != 1):
            continue
        others = [a for a in story.amounts if a is not basis and counts(a, basis.counted)]
        others = [amount for amount in others if Mark.VAGUE not in amount.marks]
        asked = [amount for amount in others if amount.clause >= goal.clause]
        if not others and basis.dimension:
            sizes = [
                (lexicon.how_many(basis.unit or "", span), span)
                for span in sorted(story.asking_words)
            ]
            asked = others = [
                known(size, basis.unit, span) for size, span in sizes if size and size > 1
            ]
        if not others:
            continue
        amount = (asked or others)[-1]
        if len(others) > 1 and not asked:
            amount = number_of(basis.counted, goal, "count", verb=None)
        notes = [
            "proportion.one_phrase" if sought.phrase == basis.phrase else "proportion.apart",
            "proportion.in_the_question" if asked else "proportion.in_the_story",
        ]
        if Mark.DISTRIBUTED in sought.marks | basis.marks:
            notes.append("proportion.for_every")
        if any(a.phrase == amount.phrase and same_kind(goal, a) for a in given):
            notes.append("proportion.already_paired")
        yield Account(_scaled(goal, sought, basis, amount), ("proportion", *notes))


def _scaled(goal: Quantity, sought: Quantity, basis: Quantity, amount: Quantity) -> list[Relation]:
    """By way of a whole number where there is one, since that is the easier sum."""
    if basis.value == 1:
        return [catalogue.groups(sought.but(per=basis.counted), amount, goal)]
    if sought.value == 1:
        return [catalogue.groups(basis.but(per=sought.counted), goal, amount)]
    if sought.value and basis.value and (sought.value / basis.value).denominator > 1:
        if (basis.value / sought.value).denominator == 1 and sought.dimension != "money":
            rate = unknown(basis, "rate", per=sought.counted)
            return [catalogue.groups(rate, goal, amount), catalogue.groups(rate, sought, basis)]
        if amount.value and (amount.value / basis.value).denominator == 1:
            factor = number_of("time", goal, "factor")
            return [catalogue.times(sought, factor, goal), catalogue.times(basis, factor, amount)]
    rate = unknown(sought, "rate", per=basis.counted)
    return [catalogue.groups(rate, amount, goal), catalogue.groups(rate, basis, sought)]


PROPORTION = Rule(
    name="proportion",
    relate=_relate,
    examples={
        "3 kites cost $12. How much do 5 kites cost?": "5 * (12 / 3)",
        (
            "Li rows 18 miles in 3 hours. How many hours does she need to row 30 miles?"
        ): "30 / (18 / 3)",
    },
    rejects=("Li rows 18 miles in 3 hours. Then she rows 30 miles. How many miles does she row?",),
)
