"""The one amount that a story lacks: how to ask for it, and where the reply goes."""

from collections.abc import Sequence
from dataclasses import dataclass

from mesys.explain import english
from mesys.explain.story import Story
from mesys.explain.wording import say, word_class
from mesys.language import lexicon
from mesys.language.word import Word
from mesys.meaning.quantity import Mark, Quantity
from mesys.refusal import Refusal
from mesys.result import Reason
from mesys.text.message import Span


@dataclass(frozen=True)
class Gap:
    request: str
    #: The vague words of the clean text that the number replaces.
    span: Span
    money: bool


def find(refusal: Refusal, story: Story) -> Gap | None:
    if refusal.reason is not Reason.MISSING_INFORMATION:
        return None
    vague = [q for q in story.reading.quantities if q.value is None and Mark.VAGUE in q.marks]
    if len(vague) != 1 or (span := vague[0].span) is None:
        return None
    if refusal.span and (refusal.span[1] <= span[0] or span[1] <= refusal.span[0]):
        return None
    quantity, words = vague[0], story.within(span)
    hedge = [word for word in words if word.text.lower() in word_class("vague")]
    if not hedge:
        return None
    before = story.within((max(hedge[0].start - 2, 0), hedge[0].start))
    start = before[0].start if before and before[0].text.lower() == "a" else hedge[0].start
    things = [word for word in words if word.start >= hedge[-1].end]
    money = quantity.dimension == "money" or quantity.entity == "money"
    end = things[0].end if money and things and things[0].lemma == "money" else hedge[-1].end
    return Gap(_request(story, quantity, start, things, money=money), (start, end), money)


def _request(
    story: Story, quantity: Quantity, start: int, things: Sequence[Word], *, money: bool
) -> str:
    countable = not things or any(word.tag == "NNS" for word in things) or things[-1].text == "more"
    how = "how many" if countable and not money else "how much"
    lead = [word for word in story.sentence_words(quantity.sentence) if word.end <= start]
    wanted = asking = None
    if len(lead) == 2 and lead[1].is_verb and lead[0].tag in ("NNP", "PRP", "EX"):
        wanted = " ".join(filter(None, (how, story.retell(things), story.retell(lead))))
        asking = _asking(story, lead, how)
    phrase = story.retell(story.within((start, quantity.span[1] if quantity.span else start)))
    blanks = {"known": _known(story, quantity), "wanted": wanted, "phrase": phrase, "how": how}
    question = english.capital(asking or say("missing.ask", how=how))
    return f"{say('missing.lack', **blanks)} {question}"


def _asking(story: Story, lead: Sequence[Word], how: str) -> str:
    """ "How many did Kai buy?" from "Kai bought"."""
    subject, verb = story.retell(lead[:1]), lead[1]
    if verb.lemma == "be":
        return f"{how} {verb.text} {subject}?"
    auxiliary = {"VBZ": "does", "VBP": "do", "VB": "do"}.get(verb.tag, "did")
    return f"{how} {auxiliary} {subject} {verb.lemma}?"


def _known(story: Story, lacking: Quantity) -> str | None:
    """What the story does say, if that is one amount."""
    given = [q for q in story.reading.quantities if q.number and Mark.LABEL not in q.marks]
    if len(given) != 1:
        return None
    quantity = given[0]
    if quantity.sentence != lacking.sentence:
        return story.retell(story.clause(quantity)) or None
    priced = lexicon.dimension(quantity.unit) == "money" and quantity.action in ("buy", "cost")
    if priced and quantity.per and Mark.EACH in quantity.marks:
        thing = story.noun(quantity.per, one=True)
        return say("missing.price", thing=thing, price=story.phrase(quantity))
    return None
