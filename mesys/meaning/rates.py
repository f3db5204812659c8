"""Finds what an amount is per: "in each box", "a day", "$2 each", "rows of 5", "a pen costs"."""

from collections.abc import Sequence
from itertools import pairwise

from mesys.language import lexicon
from mesys.language.lexicon import Action
from mesys.language.word import Word
from mesys.meaning.phrases import Mention, lemma_at
from mesys.meaning.quantity import Mark, Quantity
from mesys.meaning.scope import NounPhrase
from mesys.meaning.stretches import Stretch
from mesys.meaning.tagging import Setting

_EACH = ("each", "every")
_ONE = ("a", "an")
_LISTED = (["CD", "NNS", "CC"], ["CD", "NNS", ","])


def with_rate(
    words: Sequence[Word],
    quantity: Quantity,
    mention: Mention,
    stretch: Stretch,
    around: Setting,
    siblings: Sequence[Mention],
) -> Quantity:
    """`siblings` are the other amounts of the same phrase."""
    if Mark.LABEL in mention.marks or Mark.DISTRIBUTED in mention.marks:
        return quantity
    if per := mention.per or _spelt_out(words, mention, stretch, around, siblings):
        per = lexicon.unit(per) or per
        if (
            per == mention.per
            and words[mention.end - 1].tag == "NN"
            and words[mention.start - 1].lemma not in _EACH
        ):
            # "A 150-mile trip" is an amount as much as a rate.
            return quantity.but(per=per)
        if per != quantity.counted:
            return quantity.but(per=per, marks=quantity.marks | {Mark.EACH})
    per = _implied(words, quantity, mention, around, siblings)
    if per and per != quantity.counted:
        # "Bags of 6" is no less a rate than "6 in each bag".
        spelt = (
            {Mark.EACH}
            if quantity.role == "of" and words[mention.start - 2].tag == "NNS"
            else set()
        )
        return quantity.but(per=lexicon.unit(per) or per, marks=quantity.marks | spelt)
    return quantity


def _spelt_out(
    words: Sequence[Word],
    mention: Mention,
    stretch: Stretch,
    around: Setting,
    siblings: Sequence[Mention],
) -> str | None:
    later = min((s.start for s in siblings if s.start > mention.start), default=len(words))
    earlier = max((s.start for s in siblings if s.start < mention.start), default=-1)
    for phrase in around.others:
        if (
            mention.end <= phrase.start < later
            and words[phrase.start].lemma == "every"
            and phrase.end != later
            and not phrase.heads
        ):
            return _last_plural(words, mention.start, but=mention.entity)
        if not mention.end <= phrase.start < later or not phrase.heads:
            continue
        adjacent = phrase.start == mention.end and phrase.determiner in _ONE
        periodic = phrase.determiner in _ONE and not phrase.preposition and phrase.is_time
        if phrase.preposition in ("per", "/") or phrase.determiner in _EACH or adjacent or periodic:
            return phrase.heads[0]
    if lemma_at(words, mention.end) == "/" or lemma_at(words, mention.end) == "per":
        return lemma_at(words, mention.end + 1) or None
    for sibling in siblings:
        each_of = Mark.DISTRIBUTED in sibling.marks and words[sibling.start - 1].lemma not in _EACH
        if each_of:
            return sibling.unit or sibling.entity
    following = [word.lemma for word in words[mention.end : mention.end + 3]]
    if following in (["at", "a", "time"], ["at", "1", "time"]) or following[:2] == ["each", "time"]:
        return "time"
    if following[:2] == ["a", "piece"]:
        return _distributed_over(words, mention, around, siblings, mention.end)
    for index in stretch.own + stretch.shared:
        lemma = words[index].lemma
        if lemma in lexicon.PERIODS:
            return lexicon.PERIODS[lemma]
        if lemma in ("each", "apiece") and _stands_alone(words, index) and earlier < index < later:
            before_amount = index < mention.start
            taken = any(s.end == index and s.anchor not in stretch.clause.subject for s in siblings)
            lasting = (
                before_amount
                and lexicon.dimension(mention.unit) == "time"
                and words[mention.start - 1].lemma == "for"
            )
            if lasting or (before_amount and taken) or (around.is_subject and not mention.asked):
                continue
            if before_amount or not any(mention.start < s.start < index for s in siblings):
                return _distributed_over(words, mention, around, siblings, index)
    if (earlier >= 0 or around.is_subject) and not mention.asked:
        return None
    for phrase in around.subjects:
        if phrase.heads in (("everybody",), ("everyone",)) and not mention.asked:
            return "person"
    for phrase in around.subjects + around.others:
        if mention.asked and phrase.end <= mention.start and words[phrase.end].tag != ",":
            continue
        if phrase.determiner in _EACH and not phrase.heads and phrase in around.subjects:
            return _last_plural(words, phrase.start, but=mention.entity, people=True) or "person"
        if phrase.determiner in _EACH and words[phrase.end - 1].lemma == "them":
            return _last_plural(words, phrase.start, but=mention.entity, people=True)
        if phrase.determiner in _EACH and (
            phrase.start < mention.start or phrase in around.subjects
        ):
            return phrase.heads[0] if phrase.heads else _last_plural(words, phrase.start)
    return None


def _stands_alone(words: Sequence[Word], index: int) -> bool:
    following = words[index + 1] if index + 1 < len(words) else words[index]
    return following.lemma == "one" or not (
        following.tag in ("NN", "JJ") or following.lemma == "of"
    )


def _distributed_over(
    words: Sequence[Word], mention: Mention, around: Setting, siblings: Sequence[Mention], each: int
) -> str | None:
    """What a bare "each" ranges over."""
    for sibling in reversed(siblings):
        if sibling.start < mention.start and (sibling.unit or sibling.entity):
            return sibling.unit or sibling.entity
    for sibling in siblings:
        if sibling.start > each >= mention.end and (sibling.unit or sibling.entity):
            return sibling.unit or sibling.entity
    after_preposition = words[each - 1].tag == "IN"
    if not after_preposition:
        before = [p for p in around.others if p.plural and p.heads and p.end <= mention.start]
        for phrase in before[-1:] + around.subjects:
            if phrase.heads and (phrase.plural or len(around.subjects) > 1):
                return phrase.heads[0] if len(phrase.heads) == 1 and phrase.plural else "person"
    return _last_plural(words, _list_start(words, mention.start), but=mention.entity)


def _list_start(words: Sequence[Word], start: int) -> int:
    """Where "8 boys and 2 girls" begins, given where "2 girls" does."""
    while start > 3 and [word.tag for word in words[start - 3 : start]] in _LISTED:
        start -= 3
    return start


def _last_plural(
    words: Sequence[Word], before: int, but: str | None = None, people: bool = False
) -> str | None:
    """Prefers a plural that is counted, and with `people` one that names people."""
    counted = [
        word.lemma
        for index, word in enumerate(words[:before])
        if word.tag == "NNS" and word.lemma != but and not lexicon.unit(word.lemma)
        if any(earlier.tag == "CD" for earlier in words[max(index - 2, 0) : index])
    ]
    if counted:
        return ([noun for noun in counted if people and lexicon.is_person(noun)] or counted)[-1]
    for index in range(before - 1, -1, -1):
        word = words[index]
        if word.tag == "NNS" and word.lemma != but:
            contained = (
                index > 1 and words[index - 1].lemma == "of" and words[index - 2].tag == "NNS"
            )
            return words[index - 2].lemma if contained else word.lemma
    return None


def _implied(
    words: Sequence[Word],
    quantity: Quantity,
    mention: Mention,
    around: Setting,
    siblings: Sequence[Mention],
) -> str | None:
    start = mention.start
    if start > 1 and words[start - 1].lemma in ("of", "with") and words[start - 2].is_noun:
        group = words[start - 2]
        if (group.tag == "NNS" or group.lemma in lexicon.words("container")) and (
            group.tag == "NNS" or _is_counted(words, group.lemma)
        ):
            return group.lemma
    if (
        start > 3
        and words[start - 1].lemma in ("of", "with")
        and words[start - 3].lemma == "of"
        and words[start - 4].tag == "NNS"
    ):
        return words[start - 4].lemma
    for sibling in siblings:
        if sibling.entity == "time" and sibling.start == mention.end and not mention.asked:
            return "time"
        if sibling.number and sibling.number.value == 1 and sibling.entity:
            if sibling.end == mention.start and sibling.unit:
                continue
            if _is_counted(words, noun := sibling.unit or sibling.entity):
                return noun
    if quantity.dimension == "money" and quantity.role in ("at", "for") and not mention.asked:
        goods = [s.unit or s.entity for s in siblings if s.end < start and quantity.role == "at"]
        if not siblings and quantity.action is Action.SELL and quantity.time == 4:
            goods = [p.heads[0] for p in around.others if p.plural and p.heads and p.end < start]
        if goods:
            return goods[-1]
    if any(not sibling.per for sibling in siblings) and not mention.asked:
        return None
    priced = quantity.action is Action.COST or quantity.dimension == "money"
    for phrase in around.subjects[:1]:
        if not phrase.heads or phrase.heads[0][0].isupper():
            continue
        if any(lexicon.rival_set(cue) == "order" for cue in phrase.cues):
            continue
        if (
            quantity.action is Action.HAVE
            and not phrase.plural
            and _is_asked(words, phrase.heads[0])
        ):
            return phrase.heads[0]
        if priced and quantity.action in (Action.COST, Action.BE) and not mention.asked:
            return phrase.heads[0]
        capacity = quantity.verb in ("hold", "seat", "fit") and phrase.determiner in _ONE
        if _is_generic(words, phrase) or (capacity and Mark.POSSIBLE in quantity.marks):
            return phrase.heads[0]
    for phrase in around.others:
        in_a_time = phrase.preposition == "in" and phrase.determiner in _ONE and phrase.is_time
        if in_a_time and lexicon.unit(phrase.heads[0]) and not mention.asked:
            return phrase.heads[0]
        one_purchase = quantity.action in (Action.BUY, Action.PAY) and quantity.time < 4
        if one_purchase or (around.is_subject and phrase.start < mention.start):
            continue
        if phrase.preposition in ("in", "for", "on", "to", "of", "") and _is_generic(words, phrase):
            return phrase.heads[0]
    habit = (
        quantity.time == 4
        and quantity.dimension
        and quantity.action in (Action.DO, Action.MAKE, Action.COST)
    )
    for phrase in around.others if habit and not mention.asked else ():
        if phrase.determiner in _ONE and phrase.heads and phrase.preposition in ("", "for"):
            return phrase.heads[0]
    return None


def _is_generic(words: Sequence[Word], phrase: NounPhrase) -> bool:
    """Whether "a box" stands for any of the boxes that the story speaks of."""
    single = phrase.determiner in _ONE or words[phrase.start].lemma in ("one", "1")
    return single and bool(phrase.heads) and _is_counted(words, phrase.heads[0])


def _is_asked(words: Sequence[Word], noun: str) -> bool:
    return any(a.lemma == "many" and b.lemma == noun for a, b in pairwise(words))


def _is_counted(words: Sequence[Word], noun: str) -> bool:
    return any(word.lemma == noun and word.tag == "NNS" for word in words)
