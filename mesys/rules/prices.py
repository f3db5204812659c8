"""Of the things that have a price, only those that someone buys are paid for."""

from mesys.logic.relation import Account
from mesys.meaning.quantity import Action, Mark, Quantity
from mesys.rules.rule import Rule
from mesys.rules.story import Story, unknown

_BUYING = frozenset({"buy", "order", "purchase", "get", "choose", "want", "pick", "rent"})


def _imply(story: Story) -> None:
    if not story.first_time("prices"):
        return
    prices = [rate for rate in story.rates if rate.dimension == "money" and rate.number]
    bought = _bought(story)
    if not any(price.per in bought for price in prices):
        return
    for price in prices:
        if any(amount.counted == price.per and amount.number for amount in story.amounts):
            continue
        if price.per in bought and price.per != story.question.counted:
            story.retire(price, as_rate=True)
            paid = _paid(price)
            story.add(paid)
            story.state(Account(same_as=price, assumptions=("prices.bought",)), paid)
        elif price.per not in story.asking_words and price.action in (Action.COST, Action.BE):
            story.retire(price)


def _bought(story: Story) -> set[str]:
    """The nouns that follow a verb of buying in its sentence."""
    nouns: set[str] = set()
    sentence = None
    for word in story.reading.words:
        if word.is_verb:
            sentence = word.sentence if word.lemma in _BUYING else None
        elif word.sentence == sentence and word.is_noun:
            nouns.add(word.lemma)
    return nouns


def _paid(price: Quantity) -> Quantity:
    cues = price.cues._replace(
        who=frozenset(), where=price.cues.where | price.cues.who, verb=price.cues.verb | {"spend"}
    )
    if price.action not in (Action.COST, Action.BE):
        cues = price.cues
    marks = price.marks - {Mark.EACH}
    return unknown(price, "paid", action=Action.COST, marks=marks, cues=cues)


PRICES = Rule(
    name="prices",
    imply=_imply,
    examples={
        (
            "A pen costs $2, a map costs $4 and a kite costs $9. Bo buys a pen and a kite. "
            "How much does he spend?"
        ): "2 + 9",
        (
            "Figs cost $3 each and a melon costs $5. Li buys 4 figs and a melon. How much "
            "does she pay?"
        ): "5 + 4 * 3",
    },
    rejects=("A pen costs $2 and a map costs $4. How much more does the map cost than the pen?",),
)
