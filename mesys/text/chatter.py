"""Greetings, pleas and thanks, cut from around a problem."""

import re
from bisect import bisect_left
from collections.abc import Iterable
from functools import cache
from itertools import accumulate

from mesys.text import lists
from mesys.text.numerals import NUMBER_WORDS
from mesys.text.sentences import STOPS, Sentence
from mesys.text.tokens import Token, at

_DATA = lists.load("chatter")
_FILLER = lists.word_set("chatter", "filler")
_LAST_WORDS = lists.word_set("chatter", "last_words")
_CONTINUING = lists.word_set("chatter", "continuing")
_ABOUT_AGES = lists.word_set("chatter", "about_ages")
_AMOUNTS = lists.word_set("sentences", "amounts") - {"time", "sum"}
_ATTEMPTS = lists.word_set("chatter", "attempts")
_FACTS = frozenset({"has", "have", "had", "each", "if", "costs", "away", "for"})
_SIGN_OFF = 5
_PAUSES = STOPS | {",", ":", ";", "-", "(", ")"}
_ASKING = frozenset({"how", "what", "what's", "find", "calculate"})
_SPEAKERS = frozenset({"i", "i'm", "i've", "me", "my", "we", "us", "you", "your"})

#: The first token of a phrase, to the index after its last.
Phrases = dict[int, int]


@cache
def _pattern(with_ages: bool) -> re.Pattern[str]:
    patterns = [*_DATA["school_years"], *_DATA["ages"] * with_ages, *_DATA["phrases"]]
    return re.compile(f" (?:{'|'.join(patterns)})(?= )")


def without_chatter(tokens: list[Token]) -> list[Token]:
    phrases = _phrases(tokens)
    if not phrases:
        return tokens
    dropped: set[int] = set()
    for start, end in _sentence_bounds(tokens):
        if phrases.keys().isdisjoint(range(start, end)):
            continue
        opening = _opening_ends(tokens, phrases, start, end)
        dropped.update(_school_year(tokens, phrases, opening))
        if _is_all_talk(tokens, phrases, opening, end):
            opening = end
        dropped.update(range(start, opening), _closing(tokens, phrases, opening, end))
    kept = [token for index, token in enumerate(tokens) if index not in dropped]
    return [token for token in kept if token.word != "please"]


def _phrases(tokens: list[Token]) -> Phrases:
    words = [token.word for token in tokens]
    # The "old" of "my 7 year old" does not make a story about ages.
    ages = sum(word in _ABOUT_AGES for word in words) > words.count("old") or words.count("old") > 1
    matches = list(_pattern(not ages).finditer(f" {' '.join(words)} "))
    if not matches:
        return {}
    starts = [0, *accumulate(len(word) + 1 for word in words)]
    found = {bisect_left(starts, m.start()): bisect_left(starts, m.end()) for m in matches}
    return {start: end for start, end in found.items() if not _is_name(tokens, start, end)}


def _is_name(tokens: list[Token], start: int, end: int) -> bool:
    """Ty and Tia are people, unless they sign off."""
    if tokens[start].word not in ("ty", "tia", "yo", "dear", "um"):
        return False
    if tokens[start].word in ("ty", "tia"):
        after = tokens[end : end + _SIGN_OFF]
        is_last = len(after) < _SIGN_OFF and not any(token.word.strip("x.!") for token in after)
        return not is_last or at(tokens, start - 1).word in ("than", "to", "and", "for", "with")
    return start > 0 or at(tokens, end).word in _CONTINUING | {"-"}


def _sentence_bounds(tokens: list[Token]) -> Iterable[tuple[int, int]]:
    start = 0
    for index, token in enumerate(tokens):
        if token.text in STOPS or at(tokens, index + 1).gap == "\n" or index == len(tokens) - 1:
            yield start, index + 1
            start = index + 1


def _is_all_talk(tokens: list[Token], phrases: Phrases, start: int, end: int) -> bool:
    """Whether these words, up to a sentence's end, hold no amount, question or story."""
    rest: list[Token] = []
    index = start
    while index < end:
        if index not in phrases:
            rest.append(tokens[index])
        index = phrases.get(index, index + 1)
    for index, token in enumerate(rest):
        counts = token.word in NUMBER_WORDS and token.word != "one"
        asks = token.word in _ASKING and at(rest, index + 1).word != "to"
        if token.value is not None or counts or asks or token.word in _AMOUNTS:
            return False
    is_line = at(tokens, end).gap == "\n" and tokens[end - 1].text not in STOPS
    if not is_line and all(token.word in _FILLER or token.word in _PAUSES for token in rest):
        return True
    is_whole = tokens[end - 1].text in STOPS or end == len(tokens)
    is_whole &= at(tokens, start - 1).text in _PAUSES or start == 0
    personal = any(token.word in _SPEAKERS for token in tokens[start:end])
    return is_whole and personal and not phrases.keys().isdisjoint(range(start, end))


def _opening_ends(tokens: list[Token], phrases: Phrases, start: int, end: int) -> int:
    """Where the problem begins, in a sentence that may open with talk."""
    cut, index, heard = start, start, False
    while index < end:
        word = tokens[index].word
        if index in phrases:
            index, heard, may_end = phrases[index], True, True
        elif word in _PAUSES:
            index, may_end = index + 1, word not in "(-" or bool(at(tokens, index + 1).gap)
        elif word in _FILLER:
            may_end = word in _LAST_WORDS or _points_at_problem(tokens, index)
            index += 1
        else:
            break
        following = at(tokens, index).word
        if following in ("and", "so", "but") and at(tokens, index + 1).word not in _CONTINUING:
            index += may_end
            following = at(tokens, index).word
        if heard and may_end and (following not in _CONTINUING or word in _PAUSES):
            cut = min(index, end)
    return cut


def _school_year(tokens: list[Token], phrases: Phrases, start: int) -> range:
    """The middle of "my son is in year 4 and has 12 pens", whose subject the story needs."""
    end = phrases.get(start, start)
    words = [token.word for token in tokens[start : end + 1]]
    if "is" in words and words[-1] == "and" and at(tokens, end + 1).word in _CONTINUING:
        return range(start + words.index("is"), end + 1)
    return range(0)


def _points_at_problem(tokens: list[Token], index: int) -> bool:
    """The end of "with this", "this one" or "for me"."""
    before, word = at(tokens, index - 1).word, tokens[index].word
    if word == "this":
        return before in ("with", "on", "solve", "do", "answer", "explain", "get")
    return (before, word) in (("this", "one"), ("for", "me"), ("for", "us"))


def _closing(tokens: list[Token], phrases: Phrases, start: int, end: int) -> range:
    """The talk that closes a sentence, without the sentence's own last mark."""
    cut, index = None, start
    while index < end:
        word = tokens[index].word
        if index in phrases:
            cut = index if cut is None else cut
        elif word not in _FILLER and word not in _PAUSES:
            cut = None
        index = phrases.get(index, index + 1)
    if cut is None or at(tokens, cut - 1).word in ("the", "a", "an"):
        return range(0)
    if [token.word for token in tokens[max(cut - 2, 0) : cut]] == ["for", "me"]:
        cut -= 2
    return range(cut, end - (tokens[end - 1].text in STOPS))


def is_afterthought(sentence: Sentence, story: set[str]) -> bool:
    """Whether a sentence after a whole problem adds nothing to it. `story` holds its words."""
    words = [token.word for token in sentence]
    if "nearest" in words or "round" in words or "decimal" in words:
        return False
    if all(token.value is None for token in sentence):
        return not any(len(word) > 3 and word in story and word not in _FILLER for word in words)
    # A number that counts something is a fact: "Her friend says that she has 5 more pens".
    counted = (at(sentence, i + 1).word for i, t in enumerate(sentence) if t.value is not None)
    is_attempt = words[:2] in (["is", "it"], ["i", "got"], ["i", "get"])
    is_attempt |= not _ATTEMPTS.isdisjoint(words) and _FACTS.isdisjoint(words)
    return is_attempt and not {"more", "fewer", "less", "times"}.intersection(counted)
