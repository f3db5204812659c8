"""Numbers told side by side: which of them belong to the list, and what each is called."""

from collections.abc import Sequence

from mesys.rules.topics.page import Page, sequence
from mesys.text.message import Form


def clause(page: Page, at: int) -> range:
    """The words around a number, up to the punctuation or conjunction that parts it from others."""
    sentence = page.sentence(at)
    others = [place for place in page.amounts_in(sentence) if not page.is_a_count(place)]
    before = [place for place in others if place < at]
    after = [place for place in others if place > at]
    start, stop = sentence.start, sentence.stop
    if before:
        breaks = list(page.find_all("common.break", range(before[-1], at)))
        start = breaks[0].start if breaks else before[-1] + 2
    if after:
        breaks = list(page.find_all("common.break", range(at, after[0])))
        stop = breaks[0].start if breaks else after[0]
    if at < page.asking.start < stop:
        stop = page.asking.start
    elif start < page.asking.stop <= at:
        start = page.asking.stop
    return range(min(start, at), stop)


def label(page: Page, at: int, listed: Sequence[int]) -> frozenset[str]:
    """The words that stand with one number of a list and with no other."""
    own = page.content(clause(page, at))
    others = [page.content(clause(page, other)) for other in listed if other != at]
    nouns = {page.stem(place) for place in clause(page, at) if page.tag(place)[:2] != "VB"}
    return own.difference(*others) & nouns


def longest_run(page: Page) -> list[int]:
    """The longest enumeration: numbers with at most a unit and a comma or "and" between them."""
    runs: list[list[int]] = [[]]
    for at in page.amounts:
        last = runs[-1][-1] if runs[-1] else at
        gap = page.texts[last + 1 + bool(page.unit(last) and page.text(last - 1) != "$") : at]
        if not gap or not {*gap} <= {",", "and", "or", "$"} or gap == ["$"]:
            runs.append([])
        runs[-1].append(at)
    return max(runs, key=len)


def without_the_count(page: Page, places: list[int]) -> list[int]:
    """Drops the 3 of "3 ropes are 8, 12 and 20 m long", which only says how many are listed."""

    def announces(at: int) -> bool:
        rest = [other for other in places if not _same_phrase(page, at, other)]
        if page.numbers[at].value != len(rest) or len(rest) < 2 or page.text(at - 1) == "$":
            return False
        noun = page.lemma(at + 1)
        counted = page.tag(at + 1)[:2] in ("NN", "JJ", "VB") or noun in ("-", "?")
        if not counted or any(page.lemma(other + 1) == noun for other in rest):
            return False
        apart = all(other not in page.sentence(at) for other in rest)
        typed = page.numbers[at].number
        return apart or bool(typed and typed.typed.isalpha()) or not _is_listed(page, at)

    return [at for at in places if not announces(at)]


def _is_listed(page: Page, at: int) -> bool:
    return page.text(at - 1) in (",", "and") or page.text(at + 2) in (",", "and")


def _same_phrase(page: Page, at: int, other: int) -> bool:
    if page.numbers[at].value != page.numbers[other].value:
        return False
    return at == other or page.tag(other + 1)[:2] == "NN" or page.text(other - 1) in ("the", "all")


def ordinal(page: Page, at: int) -> int | None:
    if page.form(at) is Form.ORDINAL:
        return int(page.numbers[at].value or 0)
    names = sequence("ordinals")
    return names.index(page.text(at)) + 1 if page.text(at) in names else None
