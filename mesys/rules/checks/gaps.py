"""Facts that the question needs, and that the story leaves out without a word."""

from collections.abc import Iterable, Iterator

from mesys.language import lexicon
from mesys.logic.proof import Proof
from mesys.meaning.quantity import Action, Mark, Stage
from mesys.rules.checks.finding import Finding, finding, is_topical, signs
from mesys.rules.matching import STATES, counts, same_kind
from mesys.rules.topics import relating
from mesys.rules.topics.lists import clause
from mesys.rules.topics.page import Page
from mesys.text.message import Form

_OUTGOING = (Action.GIVE, Action.SELL, Action.PAY, Action.LOSE, Action.LEAVE)
_NAMED_MEASURES = ("money", "mass", "calendar")
_TIMES = {"time", "calendar"}


def check(page: Page, proof: Proof | None) -> Iterator[Finding]:
    if found := page.find(signs("gaps.figure")):
        yield finding(page, "missing_figure", found, len(page.amounts) < 2)
    yield from _unfinished(page)
    if is_topical(proof):
        return
    yield from _missing_price(page)
    yield from _lone_comparison(page)
    yield from _missing_measure(page)
    yield from _missing_start(page)
    yield from _missing_count(page)
    given = [leaf for leaf in proof.leaves() if leaf.quantity.number] if proof else []
    if len(page.amounts) < 2 and (proof is None or len(given) == len(list(proof.leaves()))):
        yield finding(page, "too_few_numbers", page.question.span, False)


def _unfinished(page: Page) -> Iterator[Finding]:
    """The question stops before it says what it is after."""
    asking = [at for at in page.asking_sentence if page.texts[at] not in ("?", ".")]
    if asking and page.texts[asking[-1]] in signs("gaps.never_last"):
        yield finding(
            page, "unfinished_question", range(asking[-3:][0], asking[-1] + 1), len(asking) < 5
        )
    elif _stops_short(page, asking):
        yield finding(page, "unfinished_question", range(page.asking[0], asking[-1] + 1), True)
    elif len(asking) < 3 and page.asks(signs("gaps.how_much")):
        yield finding(page, "unfinished_question", page.asking, False)


def _stops_short(page: Page, asking: list[int]) -> bool:
    """As "How many more did" does. After "6 are not red", "How many are?" is whole."""
    asked = [at for at in asking if at >= page.asking.start]
    if not page.vocabulary.isdisjoint(lexicon.words("negation")):
        return False
    if not asked or len(asked) > 4 or any(page.words[at].is_verb for at in asked[:-1]):
        return False
    if any(page.words[at].is_noun or page.tag(at) == "PRP" for at in asked):
        return False
    return page.texts[asked[-1]] == "of" or page.texts[asked[-1]] in signs("gaps.auxiliary")


def _missing_price(page: Page) -> Iterator[Finding]:
    priced = [at for at in page.amounts if lexicon.dimension(page.unit(at)) == "money"]
    if not priced or _dimension_asked(page) != "money":
        return
    for asks, needs in (("change", "payment"), ("profit", "outlay")):
        if (found := page.asks(signs(f"price.{asks}"))) and (
            len(priced) < 2 or not page.find(signs(f"price.{needs}"), range(page.asking.start))
        ):
            yield finding(page, "missing_price", found, False)
    if any(amount.marks & {Mark.TOTAL, Mark.LEFT} for amount in page.amounts.values()):
        return
    for at in page.everything:
        listed = page.text(at) == "and" and page.text(at + 1) in ("a", "an", "some")
        if (
            listed
            and at not in page.asking
            and any(p < at and p in page.sentence(at) for p in priced)
        ):
            rest = range(at + 1, page.sentence(at).stop - 1)
            if len(rest) <= 3 and not any(p > at for p in priced):
                yield finding(page, "missing_price", rest, False)


def _dimension_asked(page: Page) -> str | None:
    asked = page.question
    if page.asks(signs("gaps.how_many")) or page.asks(signs("gaps.how_long")):
        return asked.dimension
    if page.asks(signs("measure.calendar")):
        return "calendar"
    if asked.dimension == "time" and any(page.lemmas[at] == "time" for at in page.asking):
        return "time"
    said = (lexicon.dimension_asked(page.lemmas[at]) for at in page.asking)
    return next((name for name in said if name in ("money", "mass")), asked.dimension)


def _lone_comparison(page: Page) -> Iterator[Finding]:
    """One amount is compared with another, and no number gives either."""
    stated = relating.find(page) if page.find("linear.word") else []
    if len(stated) != 1 or page.asks("ratio.gap") or page.asks("common.difference"):
        return
    one = stated[0]
    at = one.before.stop
    if at in page.asking_sentence or not one.after or page.amounts_in(one.after):
        return
    others = [place for place in page.amounts if place not in (one.gap, one.factor)]
    where = range(at, one.after.stop)
    if not others:
        yield finding(page, "lone_comparison", where, not page.find(signs("gaps.implied")))
        return
    own, other = _nouns(page, [*one.before, *one.between]), _nouns(page, one.after)
    told = [_nouns(page, clause(page, place)) for place in others]
    if not own or not other or page.find("common.sum", range(page.asking.start)):
        return
    names = page.content(place for place in page.everything if page.words[place].is_name)
    sides = (own | other) & names if other & names else own ^ other
    if all(words and words.isdisjoint(sides) for words in told):
        named = bool(own & names and other & names) and all(words & names for words in told)
        named = named and not any(page.tag(place) == "PRP" for place in (*one.before, *one.after))
        yield finding(page, "lone_comparison", where, named and len(others) == 1)


def _nouns(page: Page, within: Iterable[int]) -> frozenset[str]:
    """The nouns and adjectives, and whoever the pronouns stand for."""
    places = [at for at in within if page.tag(at)[:2] != "VB"]
    meant = (name.lower() for at in places for name in page.words[at].referents)
    return page.content(places).union(meant)


def _missing_measure(page: Page) -> Iterator[Finding]:
    """The question asks for money, a weight or the like, and no number is one."""
    wanted = _dimension_asked(page)
    if wanted is None and page.asks(signs("gaps.how_big")) and not _has_a_measure(page):
        yield finding(page, "missing_measure", page.question.span, False, "length")
    if wanted is None or Form.CLOCK in page.forms:
        return
    dated = len(page.numbers) > len(page.amounts) or "birthday" in page.vocabulary
    if wanted == "calendar" and dated:
        return
    told = [at for at in page.everything if at not in page.asking or at - 1 in page.numbers]
    found = {lexicon.dimension(lexicon.unit(page.lemmas[at])) for at in told}
    found |= {lexicon.dimension(page.unit(at)) for at in page.numbers}
    found |= {lexicon.dimension(lexicon.PERIODS.get(page.texts[at])) for at in told}
    found |= {"money"} if not page.vocabulary.isdisjoint(lexicon.COINS) else set()
    found |= {"money"} if "pound" in page.vocabulary else set()
    found |= _TIMES if found & _TIMES and wanted == "time" else set()
    if wanted in found:
        return
    if any(lexicon.dimension_asked(page.lemmas[at]) == wanted for at in told if _bare(page, at)):
        return
    # A number with no noun may be in the unit asked.
    plain = all(page.unit(at) or page.tag(at + 1)[:2] in ("NN", "JJ") for at in page.amounts)
    spoken = any(lexicon.dimension_asked(page.lemmas[at]) == wanted for at in told)
    spends_time = wanted == "money" and found & _TIMES and "spend" in page.vocabulary
    certain = plain and not spoken and not spends_time and _names_the_measure(page, wanted)
    yield finding(page, "missing_measure", page.question.span, certain, wanted)


def _has_a_measure(page: Page) -> bool:
    nouns = [page.lemmas[at] for at in page.everything if page.words[at].is_noun]
    return any(map(lexicon.unit, nouns)) or any(map(page.unit, page.numbers))


def _names_the_measure(page: Page, wanted: str) -> bool:
    if wanted in _NAMED_MEASURES and page.asks(signs(f"measure.{wanted}")):
        return True
    unit = page.question.unit
    # "Feet" may be an animal's, and a time may be counted from dates.
    if wanted in _TIMES or (unit == "foot" and not any(map(page.unit, page.amounts))):
        return False
    return unit in page.lemmas[page.asking.start : page.asking.start + 3]


def _bare(page: Page, at: int) -> bool:
    """Whether a number with no noun stands in the same sentence."""
    return any(
        page.tag(place + 1)[:2] not in ("NN", "JJ") for place in page.amounts_in(page.sentence(at))
    )


def _missing_start(page: Page) -> Iterator[Finding]:
    """What is left cannot be told from changes alone."""
    asked, amounts = page.question, list(page.amounts.values())
    if asked.comparison or not amounts:
        return
    if asked.action not in STATES:
        return
    if Mark.LEFT not in asked.marks and asked.stage is None:
        return
    if any(amount.marks & {Mark.LEFT, Mark.TOTAL, Mark.PARTITIVE} for amount in amounts):
        return
    if any(page.form(at) in (Form.FRACTION, Form.PERCENT) for at in page.amounts):
        return
    actions = {amount.action for amount in amounts}
    opens_with_change = amounts[0].action in (*_OUTGOING, Action.ARRIVE)
    if actions <= {*_OUTGOING}:
        marks = {mark for amount in amounts for mark in amount.marks}
        plain = marks.isdisjoint((Mark.DEFINITE, Mark.WANTED, Mark.POSSIBLE))
        plain = plain and not page.find(signs("gaps.sourced")) and Action.PAY not in actions
        plain = plain and not any(amount.per for amount in amounts)
        certain = plain and len(actions) == 1 and asked.stage is not Stage.START
        yield finding(page, "missing_start", asked.span, certain)
    elif all(amount.verb in signs("gaps.changing") for amount in amounts) or (
        opens_with_change and actions.isdisjoint(STATES)
    ):
        yield finding(page, "missing_start", asked.span, False)


def _missing_count(page: Page) -> Iterator[Finding]:
    """So many for each box, or a question about each box, and no number of boxes."""
    asked, amounts = page.question, list(page.amounts.values())
    if (
        asked.per
        and not any(a.per or not same_kind(asked, a) for a in amounts)
        and not _is_counted(page, asked.per)
        and not page.find(signs("gaps.sharers"))
    ):
        yield finding(page, "missing_count", asked.span, False, asked.per)
    for rate in amounts:
        if not rate.per or asked.per or asked.comparison or _is_counted(page, rate.per):
            continue
        if any(a is not rate and same_kind(rate, a) for a in amounts):
            continue
        asks_count = counts(asked, rate.per) or _are_times(asked.counted, rate.per)
        if asks_count or (same_kind(asked, rate) and Mark.EACH in rate.marks):
            yield finding(
                page, "missing_count", rate.span, False, rate.counted if asks_count else rate.per
            )


def _are_times(*nouns: str | None) -> bool:
    return all(lexicon.dimension(noun) in _TIMES for noun in nouns)


def _is_counted(page: Page, noun: str) -> bool:
    if noun in signs("gaps.uncounted") or (
        _are_times(noun) and page.find(signs("gaps.period"), page.asking)
    ):
        return True
    for at, amount in page.amounts.items():
        if counts(amount, noun) or noun in (page.lemma(at + 1), page.lemma(at + 2)):
            return True
        people = lexicon.is_person(noun) and lexicon.is_person(amount.counted or "")
        measures = (
            amount.dimension and amount.dimension == lexicon.dimension(noun) and not amount.per
        )
        if people or measures or (_are_times(amount.counted, noun) and not amount.per):
            return True
    return False
