"""Questions about someone or something that the story never mentions."""

from collections.abc import Iterator
from difflib import get_close_matches

from mesys.language import lexicon, wordnet
from mesys.logic.proof import Proof
from mesys.meaning.quantity import Action, Mark
from mesys.rules.checks.finding import Finding, finding, is_topical, signs
from mesys.rules.matching import is_a
from mesys.rules.topics.page import Page

_CONCRETE = ("noun.animal", "noun.food", "noun.plant", "noun.artifact", "noun.substance")


def check(page: Page, proof: Proof | None) -> Iterator[Finding]:
    told = [at for at in page.everything if at not in page.asking]
    if not any(at in page.amounts for at in told):
        return
    known = {form for at in told for form in (page.texts[at], page.lemmas[at], page.stem(at))}
    # A question with numbers of its own may bring in new people and things.
    names_things = proof is not None and not {"portion", "shape"}.isdisjoint(proof.assumptions)
    if is_topical(proof) and not names_things:
        return
    closed = not page.amounts_in(page.asking)
    for at in page.asking:
        word = page.words[at]
        if at in page.numbers or not page.texts[at].isalpha():
            continue
        if len(word.text) == 1 and word.text.isupper() and word.text not in ("A", "I"):
            if all(page.texts[place] != page.texts[at] for place in told):
                yield finding(page, "unknown_thing", range(at - 1, at + 1), False)
            continue
        if not known.isdisjoint((page.texts[at], page.lemmas[at], page.stem(at))):
            continue
        if lexicon.rival_set(page.lemmas[at]):
            yield from _occasion(page, at, told, closed)
        elif word.is_name and word.text[0].isupper():
            yield from _person(page, at, told, closed)
        elif word.is_noun:
            yield from _thing(page, at, told, closed)
            yield from _other_doer(page, at, told)
        elif word.is_verb and word.lemma == page.question.verb and closed:
            yield from _action(page, at, told)


def _is_misspelt(page: Page, at: int, told: list[int]) -> bool:
    word = page.texts[at]
    nouns = (page.texts[place] for place in told if page.words[place].is_noun)
    alike = [noun for noun in nouns if noun[0] == word[0]]
    if any(len(other) > 2 and (other in word or word in other) for other in alike):
        return True
    return bool(get_close_matches(word, alike, 1, 0.75))


def _has_remainder(page: Page) -> bool:
    """Whether an unnamed part could be worked out from a whole."""
    marks = {Mark.TOTAL, Mark.REST, Mark.PARTITIVE}
    if any(quantity.marks & marks for quantity in page.reading.quantities):
        return True
    told = [at for at in page.everything if at not in page.asking]
    return page.find(signs("strangers.remainder"), told) is not None


def _person(page: Page, at: int, told: list[int], closed: bool) -> Iterator[Finding]:
    name = page.texts[at]
    if (
        name in lexicon.words("title")
        or name in lexicon.words("time")
        or page.words[at].text.isupper()
    ):
        return
    if page.words[at - 1].is_name and page.texts[at - 1] not in lexicon.words("title"):
        return
    if _is_misspelt(page, at, told) or page.match(signs("strangers.introduced"), at + 1):
        return
    if not any(page.words[place].is_name for place in told) and not closed:
        return
    mentioned = {page.texts[place] for place in told}
    closed = closed and page.asking.start > min(page.amounts)
    named = all(
        any(holder[:1].isupper() and holder.lower() in mentioned for holder in amount.subject)
        for amount in page.amounts.values()
    )
    person = page.text(at - 1) not in ("the", "in", "at", "on", "of", "for", "to")
    yield finding(page, "unknown_person", range(at, at + 1), closed and named and person)


def _occasion(page: Page, at: int, told: list[int], closed: bool) -> Iterator[Finding]:
    kind = lexicon.rival_set(page.lemmas[at])
    rivals = {page.lemmas[place] for place in told if lexicon.rival_set(page.lemmas[place]) == kind}
    if not rivals or not closed or _has_remainder(page):
        return
    labelled = all(amount.cues.words() & rivals for amount in page.amounts.values())
    listed = kind in ("colour", "weekday", "month") and len(rivals) > 1 and labelled
    onward = page.text(at - 1) in ("by", "after", "before", "until", "of")
    certain = listed and not onward and (kind == "colour" or _same_event(page))
    yield finding(page, "unknown_occasion", range(at, at + 1), certain)


def _same_event(page: Page) -> bool:
    return all(amount.verb == page.question.verb for amount in page.amounts.values())


def _thing(page: Page, at: int, told: list[int], closed: bool) -> Iterator[Finding]:
    noun, asked, where = page.stem(at), page.question, range(at, at + 1)
    if noun in signs("strangers.general") or lexicon.unit(noun) or noun in lexicon.words("time"):
        return
    if noun in lexicon.words("empty") or noun in lexicon.GROUPS or noun in lexicon.COINS:
        return
    field = wordnet.supersense(noun)
    if field == "noun.person" and page.tag(at) == "NN" and not asked.per:
        if page.tag(at - 1) == "PRP$" and closed:
            yield finding(page, "unknown_person", range(at - 1, at + 1), False)
        return
    nouns = {page.stem(place) for place in told if page.words[place].is_noun}
    if any(is_a(other, noun) or is_a(noun, other) for other in nouns):
        return
    if any(lexicon.how_many(noun, other) for other in nouns) or _is_misspelt(page, at, told):
        return
    amounts = page.amounts.values()
    rivals = {other for other in nouns if wordnet.supersense(other) == field}
    paired = page.text(at - 1) in ("than", "and") or page.text(at + 1) in ("than", "and")
    if noun != asked.entity and not paired:
        priced = asked.dimension == "money" and page.tag(at) == "NNS"
        beside = rivals & {word for amount in amounts for word in amount.cues.words()}
        if field in _CONCRETE and beside and (priced or page.text(at - 2) in ("of", "in")):
            yield finding(page, "unknown_thing" if priced else "unknown_occasion", where, False)
        return
    rated = any(amount.per for amount in amounts) or asked.per
    if field not in _CONCRETE and rated:
        return
    head = page.ends_with(signs("strangers.counting"), at) is not None and not rated
    head = head and asked.action is not Action.BE and Mark.POSSIBLE not in asked.marks
    counted = not rivals.isdisjoint(amount.entity for amount in amounts)
    specific = (
        field in _CONCRETE and noun not in signs("strangers.broad") and page.tag(at + 1)[:2] != "NN"
    )
    certain = closed and specific and counted and (head or paired) and not _has_remainder(page)
    yield finding(page, "unknown_thing", where, certain)


def _other_doer(page: Page, at: int, told: list[int]) -> Iterator[Finding]:
    """The story tells what a snail does, and the question asks the same of a beetle."""
    noun, asked = page.stem(at), page.question
    broad = noun in signs("strangers.general") or noun in signs("strangers.broad")
    if broad or noun not in asked.subject:
        return
    amounts = [amount for place, amount in page.amounts.items() if place in told]
    doers = {a.counted if a.role == "subject" else name for a in amounts for name in a.subject}
    if len(doers) != 1 or not (doer := doers.pop()) or is_a(doer, noun) or is_a(noun, doer):
        return
    same_event = all(amount.verb == asked.verb for amount in amounts)
    if same_event and wordnet.supersense(doer) == wordnet.supersense(noun) != "noun.person":
        yield finding(page, "unknown_person", range(at, at + 1), False)


def _action(page: Page, at: int, told: list[int]) -> Iterator[Finding]:
    asked = page.question
    if asked.action in (Action.BE, Action.HAVE, Action.NEED) or asked.negated:
        return
    if asked.marks & {Mark.TOTAL, Mark.LEFT, Mark.POSSIBLE, Mark.WANTED} or asked.per:
        return
    amounts = page.amounts.values()
    if _has_remainder(page) or any(a.per or a.action in (Action.BE, Action.HAVE) for a in amounts):
        return
    if page.lemmas[at] in signs("strangers.light") or asked.action is not Action.DO:
        return
    verbs = {page.lemmas[place] for place in told if page.words[place].is_verb}
    if (
        not any(wordnet.entails(verb, page.lemmas[at], "v") for verb in verbs)
        and asked.dimension != "money"
    ):
        yield finding(page, "unknown_action", range(at, at + 1), False)
