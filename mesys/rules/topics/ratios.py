"""A ratio splits amounts into equal shares. One part, the total or a difference fixes a share."""

from collections.abc import Sequence
from itertools import pairwise, takewhile
from typing import NamedTuple

from mesys.language import wordnet
from mesys.logic.relation import Account
from mesys.meaning.quantity import Quantity
from mesys.rules.rule import Rule
from mesys.rules.topics import formulas
from mesys.rules.topics.lists import clause
from mesys.rules.topics.page import Page, words
from mesys.rules.topics.topic import for_the_question
from mesys.rules.topics.working import LIKELY, SURE, Amount, accounts, given, known


class _Part(NamedTuple):
    shares: Amount
    #: The words that name this part and no other.
    name: frozenset[str]


def _read(page: Page) -> list[Account]:
    if "ratio" in page.vocabulary and (places := _terms(page)):
        names = _names(page, places)
    elif page.find("ratio.for_every") and (places := _pair(page)):
        names = [page.content(_noun_phrase(page, at)) for at in places]
        if not (names[0] - names[1] and names[1] - names[0]):
            names = [page.content(clause(page, at)) - {page.stem(places[0] + 1)} for at in places]
    else:
        return _out_of(page)
    common = frozenset.intersection(*names)
    parts = [
        _Part(given(_as_shares(page.numbers[at])), name - common)
        for at, name in zip(places, names, strict=True)
    ]
    told_in_asking = [at for at in page.amounts_in(page.asking) if not page.is_a_count(at)]
    asking = range(page.asking.start, min(told_in_asking, default=page.asking.stop))
    if len(asking) < 4 and told_in_asking:
        asking = range(_noun_phrase(page, asking.stop).stop, page.asking.stop)
    wanted, asked_as = _shares(page, asking, parts)
    others = [at for at in page.amounts if at not in places]
    if wanted is None:
        return []
    if page.asks("portion.asked") and not others:
        everything = formulas.SHARE_SUM.of(*(part.shares for part in parts))
        answer = formulas.FRACTION_OF.first(wanted, everything)
        if page.asks("portion.percent"):
            answer = formulas.PER_HUNDRED.of(answer, known(100, "percent"))
        return accounts(answer, page.question, SURE, "ratio.fraction")
    others = [at for at in others if page.amounts[at].value not in (1, len(parts))] or others
    told = [(at, *_told(page, at, parts, places[0])) for at in others]
    told = [one for one in told if one[2] != "unnamed"] or told
    if len(told) != 1 or page.asks("portion.asked"):
        return []
    at, count, told_as = told[0]
    if count is None or (told_as == asked_as == "unnamed"):
        return []
    if count is wanted:
        return []
    share = formulas.SHARES.second(given(page.amounts[at]), count)
    if "ratio" not in page.vocabulary and not all(part.name for part in parts):
        return []
    if "ratio" not in page.vocabulary and (share.value or 0).denominator > 1:
        return []
    answer = formulas.SHARES.of(wanted, share)
    doubt = LIKELY if "unnamed" in (told_as, asked_as) or "ratio" not in page.vocabulary else SURE
    case = f"ratio.{told_as}.{asked_as}"
    return accounts(answer, page.question, doubt, case, f"ratio.said.{'ratio' in page.vocabulary}")


def _out_of(page: Page) -> list[Account]:
    """As in "3 out of every 8 guests take tea", with the number of guests or of tea drinkers."""
    found = page.find("ratio.out_of")
    if not found or len(page.amounts) != 3 or page.asks("portion.asked"):
        return []
    pair = found[0], found[-1]
    third = [at for at in page.amounts if at not in pair]
    if len(third) != 1 or page.question.comparison:
        return []
    part, whole = (given(_as_shares(page.numbers[at])) for at in pair)
    said = page.content(range(_noun_phrase(page, pair[1]).stop, page.sentence(pair[1]).stop))
    amount, is_asked = given(page.amounts[third[0]]), bool(said & page.content(page.asking))
    if is_asked and (third[0] in page.asking or not said & page.content(clause(page, third[0]))):
        wanted = formulas.SHARE_SUM.first(whole, part) if page.asks("portion.not") else part
        answer = formulas.SHARES.of(wanted, formulas.SHARES.second(amount, whole))
    elif not is_asked and said & page.content(clause(page, third[0])):
        answer = formulas.SHARES.of(whole, formulas.SHARES.second(amount, part))
    else:
        return []
    return accounts(answer, page.question, LIKELY, "ratio.out_of")


def _as_shares(quantity: Quantity) -> Quantity:
    return quantity.but(entity="share", unit=None, dimension=None, per=None, modifiers=())


def _terms(page: Page) -> list[int]:
    """The positions of the numbers of "2 to 3 to 5", if there is one such run."""
    links = [
        at for at in page.numbers if page.text(at + 1) in ("to", ":") and at + 2 in page.numbers
    ]
    places = sorted({*links, *(at + 2 for at in links)})
    return places if len(places) == len(links) + 1 and links else []


def _pair(page: Page) -> list[int]:
    """The two counts of "for every 2 cats there are 5 dogs"."""
    found = page.find("ratio.for_every")
    places = page.amounts_in(page.sentence(found.start)) if found else []
    counted = len({page.unit(at) for at in places}) == 1
    return places if len(places) == 2 and counted and found and found.stop in places else []


def _noun_phrase(page: Page, at: int) -> range:
    stop = at + 1
    while page.tag(stop)[:2] in ("NN", "JJ") or page.text(stop) in ("-", "of"):
        stop += 1
    return range(at + 1, stop)


def _names(page: Page, places: list[int]) -> list[frozenset[str]]:
    sentence, count = page.sentence(places[0]), len(places)
    word = page.lemmas.index("ratio")
    stretches = [range(places[-1] + 1, sentence.stop), range(sentence.start, min(word, places[0]))]
    if word < places[0]:
        stretches.insert(0, range(word + 1, places[0]))
    stretches += [earlier for earlier in reversed(page.sentences) if earlier.stop <= sentence.start]
    for stretch in stretches:
        for link in ("to", "and"):
            if names := _split(page, stretch, link, count):
                return names
    # "The ratio of games that Bo won was 3 to 2" names the first part only.
    first = page.content(range(word + 1, places[0])) - page.content(page.asking)
    return [first, *[frozenset[str]()] * (count - 1)]


def _split(page: Page, stretch: range, link: str, count: int) -> list[frozenset[str]] | None:
    """The names in "A to B" or "A, B and C"."""
    links = [at for at in stretch if page.text(at) == link]
    if not links:
        return None
    cuts = [at for at in stretch if page.text(at) in (link, ",") and at <= links[-1]]
    cuts = [at for at in cuts if page.text(at + 1) != link][-(count - 1) :]
    if len(cuts) != count - 1:
        return None
    first = _reach(page, range(cuts[0] - 1, stretch.start - 1, -1), link)
    last = _reach(page, range(cuts[-1] + 1, stretch.stop), link)
    middle = [range(start + 1, stop) for start, stop in pairwise(cuts)]
    # What follows the last name may belong to all: "red to blue pens sold".
    if not any(page.tag(at)[:2] == "VB" for at in first):
        last = list(takewhile(lambda at: page.tag(at)[:2] != "VB", last)) or last
    if len(page.content(last)) > len(page.content(first)) and page.tag(last[-1]) == "NNS":
        last = last if any(page.tag(at) == "NNS" for at in first) else last[:-1]
    names = [page.content(part) for part in (first, *middle, last)]
    return names if all(names) else None


def _reach(page: Page, outward: range, link: str) -> list[int]:
    """The words of a name, read outward from the link until something else begins."""
    found: list[int] = []
    for at in outward:
        ends = page.text(at) in words("ratio.name_ends") or page.lemma(at) == "be"
        ends = ends or (link == "and" and page.tag(at)[:2] in ("VB", "IN"))
        if (ends and page.content(found)) or at in page.numbers:
            break
        found.append(at)
    return found


def _named(page: Page, within: Sequence[int], parts: list[_Part]) -> list[_Part]:
    said = page.content(within)
    said |= {_root(word) for word in said}
    negated = any(page.text(at) in ("non", "not") for at in within)
    scores = [len(said & (part.name | {_root(word) for word in part.name})) for part in parts]
    if len(parts) == 2 and sum(not part.name for part in parts) == 1 and not any(scores):
        return [] if page.find("common.sum", within) else [p for p in parts if not p.name]
    named = [part for part, score in zip(parts, scores, strict=True) if score == max(scores) > 0]
    if negated and len(named) == 1 and "non" not in named[0].name:
        return [part for part in parts if part is not named[0]]
    return named


def _root(word: str) -> str:
    """The same for "wins" and "won", "losses" and "lost", "walkers" and "walk"."""
    if word == "loss":
        return "lose"
    stem = word.removesuffix("er") if len(word) > 5 else word
    return stem if wordnet.supersense(stem, "v") else word


def _shares(page: Page, within: Sequence[int], parts: list[_Part]) -> tuple[Amount | None, str]:
    """How many shares the words speak of, and as what."""
    named = _named(page, within, parts)
    ordered = sorted(named if len(named) == 2 else parts, key=lambda part: part.shares.value or 0)
    if page.find("common.difference", within) or page.find("ratio.gap", within):
        if len(ordered) > 2 and not page.find("common.larger", within):
            return None, "difference"
        return formulas.SHARE_GAP.second(ordered[-1].shares, ordered[0].shares), "difference"
    summed = page.find("common.sum", within)
    if len(named) > 1 and not summed and not page.find("portion.either", within):
        # Both names occur, but not side by side: the one that comes first is meant.
        named = [part for at in within for part in named if page.content([at]) & part.name][:1]
    if len(named) == 1 and not (summed and page.find("ratio.general", within)):
        return named[0].shares, "part"
    if not named and page.find("common.smaller", within):
        return ordered[0].shares, "part"
    if not named and page.find("common.larger", within):
        return ordered[-1].shares, "part"
    if not named and (nth := [at for at in within if page.text(at) in ("first", "second")]):
        return parts[page.text(nth[0]) == "second"].shares, "part"
    together = formulas.SHARE_SUM.of(*(part.shares for part in (named if named[1:] else parts)))
    return together, "total" if summed or named else "unnamed"


def _told(page: Page, at: int, parts: list[_Part], stated: int) -> tuple[Amount | None, str]:
    """The nearest words that name a part decide: those of the phrase, then those of the clause."""
    around, phrase = clause(page, at), _noun_phrase(page, at)
    if at in page.sentence(stated) and page.find("ratio.sharing", page.sentence(at)):
        return formulas.SHARE_SUM.of(*(part.shares for part in parts)), "total"
    if at in page.asking:
        return _shares(page, phrase, parts)
    if page.text(phrase.stop) in ("and", "or"):
        phrase = range(phrase.start, _noun_phrase(page, phrase.stop).stop)
    plain = not page.find("common.difference", around) and not page.find("ratio.gap", around)
    named = _named(page, phrase, parts)
    if plain and len(named) == 1 and named[0].name:
        return named[0].shares, "part"
    return _shares(page, around, parts)


RATIO = Rule(
    name="ratio",
    relate=for_the_question(_read),
    examples={
        "The ratio of herons to swans on a lake is 2:7. There are 28 swans. "
        "How many herons are there?": "2 * (28 / 7)",
        "Ines and Bo split 45 corks in the ratio 4:5. How many corks does Bo get?": (
            "5 * (45 / (4 + 5))"
        ),
    },
    rejects=("Bo's team won 7 to 3. How many goals were scored in all?",),
)
