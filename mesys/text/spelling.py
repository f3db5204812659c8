"""Slips of one letter, mended with the dictionary. Names and unknown things are left alone."""

from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from string import ascii_lowercase

from mesys.text import lists
from mesys.text.dictionary import LONGEST_WORD, Kind, common_words, is_listed, kinds
from mesys.text.numerals import NUMBER_WORDS
from mesys.text.tokens import Token, at

_OPENERS = lists.word_set("sentences", "openers")
_VOWELS = "aeiouy"
_AMOUNT_WORDS = NUMBER_WORDS | {"dollar", "dollars", "cents", "percent", "rupees", "pounds"}
_CARDINALS: dict[str, int] = lists.load("numbers")["cardinals"]
_TENS = frozenset(name for name, value in _CARDINALS.items() if value >= 20)
_UNIT_SLIPS = {
    name[:place] + name[place + 1 :]: name
    for name, value in _CARDINALS.items()
    for place in range(1, len(name))
    if 0 < value < 10 and len(name) > 3
}
_SHORTEST = 4
#: A word that the message does not hold must be used by this many problems to replace a slip.
_COMMON = 3
#: What a word's count is multiplied by, for each way of slipping.
_SWAP, _DOUBLING, _DROPPED, _VOWEL, _OTHER = 30, 30, 6, 2, 0
_PLAIN_SLIP = 30 * _DOUBLING


def suspects(tokens: list[Token]) -> list[int]:
    """Where the words stand that are in no dictionary."""
    return [
        index
        for index, token in enumerate(tokens)
        if len(token.word) >= _SHORTEST and token.word.isalpha() and not is_listed(token.word)
    ]


def join_broken_words(tokens: list[Token]) -> list[Token]:
    """Join a word that a printed page broke with a hyphen at the end of a line."""
    result: list[Token] = []
    for token in tokens:
        if token.gap == "\n" and len(result) > 1 and result[-1].text == "-" and not result[-1].gap:
            head = result[-2]
            if kinds(head.word + token.word) & Kind.WORD:
                result[-2:] = [head.reworded(head.text + token.text)]
                continue
            token = token._replace(gap="")
        result.append(token)
    return result


def mend_amount_words(tokens: list[Token]) -> list[Token]:
    """Mend "sevnteen" and "dollras" early, since numbers and money are read before the rest."""
    mended = list(tokens)
    for index, token in enumerate(tokens):
        # "Ninety-seen" must not be read as 90, though "seen" is a word.
        if token.text == "-" and at(tokens, index - 1).word in _TENS and index + 1 < len(tokens):
            typed = tokens[index + 1]
            if typed.word not in NUMBER_WORDS and (right := _UNIT_SLIPS.get(typed.word)):
                mended[index + 1] = typed.reworded(right)
    for index in suspects(mended):
        token = tokens[index]
        if not token.text.istitle() and (right := _amount_word(token.word)):
            mended[index] = token.reworded(right.upper() if token.text.isupper() else right)
    return mended


@lru_cache(maxsize=1024)
def _amount_word(typed: str) -> str | None:
    if len(typed) > LONGEST_WORD:
        return None
    options = {word for word, likelihood in _edits(typed) if likelihood and word in _AMOUNT_WORDS}
    rivals = [word for word, weight in _neighbours(typed) if weight and word not in options]
    return options.pop() if len(options) == 1 and not rivals else None


def mend_from_message(tokens: list[Token]) -> list[Token]:
    """Mend a real but rare word that lacks one letter of another in the message: "yeas"."""
    common = common_words()
    rare = {
        t.text
        for t in tokens
        if t.text not in common and len(t.text) >= _SHORTEST and t.text.islower()
    }
    if not rare:
        return tokens
    starts = {word[0] for word in rare}
    longer = sorted({t.word for t in tokens if t.word[0] in starts and t.word in common})
    meant = {
        word[:place] + word[place + 1 :]: word
        for word in longer
        for place in range(1, len(word) - 1)
    }
    return [t.reworded(meant[t.text]) if t.text in rare and t.text in meant else t for t in tokens]


def mend_slips(tokens: list[Token], places: list[int]) -> list[Token]:
    if not places:
        return tokens
    words = Counter(token.word for token in tokens)
    known = {word for word in words if kinds(word) & Kind.WORD}
    mended = list(tokens)
    for index in places:
        token = tokens[index]
        if token.text.islower() and (right := _meant(token.word, words, known)):
            mended[index] = token.reworded(right)
        elif token.text.istitle() and _opens_plainly(tokens, index, words):
            options = [w for w, weight in _neighbours(token.word) if weight and w in _OPENERS]
            mended[index] = token.reworded(options[0].title()) if options else token
    return mended


def _opens_plainly(tokens: list[Token], index: int, words: Counter[str]) -> bool:
    """A capital that may be there only because the sentence begins: "Tehre are"."""
    return at(tokens, index - 1).text in ".?!" and words[tokens[index].word] == 1


def _meant(typed: str, words: Counter[str], known: set[str]) -> str | None:
    if typed + "s" in known:
        return None
    neighbours = _neighbours(typed)
    for word, _ in neighbours:
        if len(word) >= _SHORTEST and not known.isdisjoint((word, word + "s", word.rstrip("s"))):
            return word
    # Typed the same way twice, it is more likely a thing that we have not heard of.
    again = words[typed] > 1 or typed + "s" in words or (typed[-1] == "s" and typed[:-1] in words)
    needed = _PLAIN_SLIP if again else _COMMON * _VOWEL
    if typed[-1] == "s" and kinds(typed[:-1]) & Kind.MOSTLY_NAME:
        return None
    return neighbours[0][0] if neighbours and neighbours[0][1] >= needed else None


@lru_cache(maxsize=1024)
def _neighbours(typed: str) -> tuple[tuple[str, int], ...]:
    """Common words one slip away, the likeliest first."""
    if len(typed) > LONGEST_WORD:
        return ()
    counts = common_words()
    weights: dict[str, int] = {}
    for word, likelihood in _edits(typed):
        if word in counts:
            weights[word] = max(weights.get(word, 0), counts[word] * likelihood)
        elif likelihood >= _DOUBLING and len(word) > 5 and kinds(word) & Kind.WORD:
            weights[word] = _COMMON * _VOWEL
    return tuple(sorted(weights.items(), key=lambda item: (-item[1], item[0])))


def _edits(typed: str) -> Iterator[tuple[str, int]]:
    """The first letter is seldom mistyped, and is kept."""
    yield typed.replace("f", "ph", 1), _DROPPED
    for place in range(1, len(typed) + 1):
        head, tail = typed[:place], typed[place:]
        for letter in ascii_lowercase:
            yield head + letter + tail, _DOUBLING if letter == head[-1] else _DROPPED
        if not tail:
            return
        inner = len(tail) > 1
        spare = _VOWEL if inner and len(typed) > 5 and tail[0] in "ehtu" else _OTHER
        yield head + tail[1:], _DOUBLING if tail[0] == head[-1] else spare
        if inner:
            yield head + tail[1] + tail[0] + tail[2:], _SWAP
        for letter in ascii_lowercase:
            alike = {letter, tail[0]} <= set(_VOWELS) or {letter, tail[0]} <= set("csz")
            yield head + letter + tail[1:], _VOWEL if alike and inner and len(typed) > 4 else _OTHER
