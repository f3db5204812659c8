"""Of the things that have a price, only those that someone buys are paid for."""

from mesys.meaning.quantity import Action, Mark, Quantity
from mesys.rules.rule import Rule
from mesys.rules.story import Story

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
            story.add(_paid(story, price))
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


def _paid(story: Story, price: Quantity) -> Quantity:
    cues = price.cues._replace(
        who=frozenset(), where=price.cues.where | price.cues.who, verb=price.cues.verb | {"spend"}
    )
    if price.action not in (Action.COST, Action.BE):
        cues = price.cues
    marks = price.marks - {Mark.EACH}
    return price.but(action=Action.COST, marks=marks, cues=cues)


PRICES = Rule(name="prices", imply=_imply, examples={}, rejects=())
