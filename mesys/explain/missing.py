"""The one amount that a story lacks: how to ask for it, and the problem with the reply in it."""

from collections.abc import Sequence
from dataclasses import dataclass

from mesys.explain import english, rewriting
from mesys.explain.story import Story
from mesys.explain.wording import say, word_class
from mesys.language import lexicon
from mesys.language.word import Word
from mesys.meaning.quantity import Mark, Quantity
from mesys.refusal import Refusal
from mesys.result import Reason

#: Stands where the reply goes. Normalisation lets no such character into a story.
_BLANK = "\0"
#: These say nothing of what is missing, so a vague amount in the story may be to blame.
_GENERAL_CAUSES = ("unanswerable", "no_derivation", "too_few_numbers", "missing_count")


@dataclass(frozen=True)
class Gap:
    request: str
    #: The problem, with a blank for the amount.
    problem: str
    money: bool = False

    def filled(self, amount: str) -> str:
        return self.problem.replace(_BLANK, amount)


def find(refusal: Refusal, story: Story) -> Gap | None:
    if refusal.reason is not Reason.MISSING_INFORMATION or not story.words:
        return None
    if refusal.cause == "bounded_amount":
        return _bounded(refusal, story)
    vague = [q for q in story.reading.quantities if q.value is None and Mark.VAGUE in q.marks]
    if refusal.cause == "vague_amount" and refusal.span:
        start, end = refusal.span
        vague = [q for q in vague if q.span and q.span[0] < end and start < q.span[1]]
    if len(vague) == 1 and refusal.cause in ("vague_amount", *_GENERAL_CAUSES):
        return _vague(story, vague[0])
    if refusal.cause == "missing_count":
        return _count(story, lexicon.noun_lemma(refusal.detail))
    return _start(story) if refusal.cause == "missing_start" else None


def _count(story: Story, noun: str) -> Gap | None:
    """Only for plain things that the story speaks of in the plural, and does not count."""
    spoken_of = any(word.lemma == noun and word.tag == "NNS" for word in story.words)
    counted = any(q.number and q.counted == noun for q in story.reading.quantities)
    if not spoken_of or counted or lexicon.unit(noun):
        return None
    added = say("missing.count_given", n=_BLANK, things=story.noun(noun))
    return Gap(say("missing.count", things=story.noun(noun)), rewriting.with_sentence(story, added))


def _bounded(refusal: Refusal, story: Story) -> Gap | None:
    """ "fewer than 30": everything up to the number is replaced."""
    words = story.within(refusal.span) if refusal.span else ()
    numbers = story.numbers_in(words)
    if not numbers:
        return None
    request = say("missing.bounded", phrase=story.retell(words))
    problem = rewriting.rewritten(story, {(words[0].start, numbers[-1].span[1]): _BLANK})
    return Gap(request, problem, any(word.text == "$" for word in words))


def _start(story: Story) -> Gap | None:
    asked = story.reading.question
    if len(asked.subject) != 1 or not asked.subject[0][:1].isupper() or not asked.counted:
        return None
    who, money = asked.subject[0], asked.dimension == "money"
    things = "" if money else story.noun(asked.counted)
    opening = say("missing.start_given", who=who, amount=f"{_BLANK} {things}".strip())
    how = "how much money" if money else f"how many {things}"
    request = say("missing.start", how=how, who="you" if who == "I" else who)
    return Gap(request, f"{opening} {rewriting.rewritten(story, {})}", money)


def _vague(story: Story, quantity: Quantity) -> Gap | None:
    words = story.within(quantity.span) if quantity.span else ()
    hedge = [word for word in words if word.text.lower() in word_class("vague")]
    if not hedge:
        return None
    article = [w for w in story.within((hedge[0].start - 2, hedge[0].start)) if w.lemma == "a"]
    start, end = (article or hedge)[0].start, hedge[-1].end
    things = [word for word in words if word.start >= end]
    if hedge[-1].text in ("lot", "lots", "number", "bunch") and story.text[end : end + 4] == " of ":
        end, things = end + 3, [word for word in things if word.start > end + 3]
    money = any(word.lemma == "money" for word in things[:1])
    problem = rewriting.rewritten(story, {(start, things[0].end if money else end): _BLANK})
    return Gap(_request(story, quantity, start, things), problem, money)


def _request(story: Story, quantity: Quantity, start: int, things: Sequence[Word]) -> str:
    countable = not things or any(word.tag == "NNS" for word in things) or things[-1].text == "more"
    how = "how many" if countable else "how much"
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
