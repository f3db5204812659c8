"""Reads "4 more than", "3 times as many as" and "5 less than twice" between two named amounts."""

from collections.abc import Sequence
from dataclasses import dataclass

from mesys.language import lexicon
from mesys.rules.topics import formulas
from mesys.rules.topics.page import Page, words
from mesys.rules.topics.working import Amount, given
from mesys.text.message import Form

_REACH = 4


@dataclass(frozen=True)
class Relating:
    """One side is `factor` times the other, and then `gap` more or less."""

    gap: int | None
    is_more: bool
    factor: int | None
    #: The words before the numbers, those between them and "than" or "as", and those after.
    before: range
    between: Sequence[int]
    after: range

    def applied(self, page: Page, other: Amount) -> Amount:
        if self.factor is not None:
            other = formulas.TIMES.of(given(page.numbers[self.factor]), other)
        if self.gap is None:
            return other
        gap = given(page.numbers[self.gap])
        return (
            formulas.COMPARE.of(other, gap) if self.is_more else formulas.COMPARE.first(other, gap)
        )


def find(page: Page) -> list[Relating]:
    found: list[Relating] = []
    for at in page.numbers:
        if any(at == earlier.factor for earlier in found) or page.form(at) is Form.PERCENT:
            continue
        if relating := _multiple(page, at) or _gap(page, at):
            found.append(relating)
    return found


def _is_break(page: Page, at: int) -> bool:
    if page.text(at) == "and":
        return not (page.tag(at - 1) == page.tag(at + 1) == "NNP" and _opens(page, at - 1))
    return page.text(at) in words("linear.break")


def _opens(page: Page, at: int) -> bool:
    return at == page.sentence(at).start or page.text(at - 1) in (",", "than", "as")


def _before(page: Page, at: int) -> range:
    start = at
    while start > page.sentence(at).start and not _is_break(page, start - 1):
        start -= 1
    return range(start, at)


def _after(page: Page, start: int) -> range:
    stop = start
    while stop in page.sentence(start - 1) and not _is_break(page, stop):
        stop += 1
    return range(start, stop)


def _multiple(page: Page, at: int) -> Relating | None:
    start = at + 1 + (page.text(at + 1) == "times")
    fraction = page.form(at) is Form.FRACTION and not page.unit(at)
    if start == at + 1 and page.form(at) is not Form.MULTIPLE and not fraction:
        return None
    rest = _after(page, start)
    if page.text(start) == "as" or page.text(start) in lexicon.words("greater"):
        ends = (place for place in rest[1:] if page.text(place) in ("as", "than"))
        link = next(ends, rest.stop)
        between = range(start + 2 if page.text(start) == "as" else start + 1, link)
        return Relating(None, True, at, _before(page, at), between, range(link + 1, rest.stop))
    if not page.match("linear.named", start) and page.tag(start) not in ("NNP", "PRP$"):
        return None
    lead = page.lemma(at - 1 - (page.text(at - 1) in ("exactly", "just")))
    if (fraction and lead not in ("be", "than")) or page.match("linear.occasion", start):
        return None
    # In "twice the number of marbles that Bo has", the marbles are on both sides.
    link = next((place for place in rest if page.text(place) in ("that", "as")), start - 1)
    return Relating(None, True, at, _before(page, at), range(start, link), rest[link + 1 - start :])


def _gap(page: Page, at: int) -> Relating | None:
    rest = _after(page, at + 1)
    if page.is_a_count(at) and page.tag(at + 1)[:2] == "NN":
        return None
    for word in rest[:_REACH]:
        is_more = page.text(word) in lexicon.words("greater")
        if word in page.numbers or (page.tag(word)[:2] in ("VB", "IN") and word > at + 1):
            return None
        if is_more or page.text(word) in lexicon.words("lesser"):
            break
    else:
        return None
    than = next((place for place in rest if page.text(place) == "than"), None)
    if than is None:
        if page.text(word) in ("more", "extra", "further", "later", "earlier"):
            return None
        return Relating(at, is_more, None, _before(page, at), (), range(0))
    between = [place for place in range(at + 1, than) if place != word]
    if than + 1 in page.numbers and (scaled := _multiple(page, than + 1)):
        between += scaled.between
        return Relating(at, is_more, scaled.factor, _before(page, at), between, scaled.after)
    return Relating(at, is_more, None, _before(page, at), between, range(than + 1, rest.stop))
