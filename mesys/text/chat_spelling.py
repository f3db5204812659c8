"""Chat spellings and well-known slips, mended from a table."""

from mesys.text import lists
from mesys.text.tokens import Token, at, word

_DATA = lists.load("spelling")
_MENDED = {typed: right for right, forms in _DATA["typed_as"].items() for typed in forms.split()}
_PAIRS = {tuple(typed.split()): right.split() for typed, right in _DATA["pairs"].items()}
_COMPARATIVES = lists.word_set("spelling", "comparatives")
_SUBJECTS = frozenset({"he", "she", "they", "i", "we", "it", "you", "there"})
_OBJECTS = frozenset({"him", "them", "me", "us"})
_SOUNDS = {"r": "are", "2": "to", "4": "for"}
_COMPARISON_REACH = 7


def mend_chat_spellings(tokens: list[Token]) -> list[Token]:
    result: list[Token] = []
    for index, token in enumerate(tokens):
        if token.word in _MENDED and not _is_name(tokens, index):
            first, *rest = _MENDED[token.word].split()
            result += [_in_its_case(token, first), *map(word, rest)]
        elif token.text in _SOUNDS and _stands_for_word(tokens, index):
            result.append(word(_SOUNDS[token.text], token.gap))
        elif token.word == "then" and _means_than(tokens, index):
            result.append(_in_its_case(token, "than"))
        else:
            result.append(token)
        if len(result) > 1 and (pair := _PAIRS.get((result[-2].word, result[-1].word))):
            result[-2:] = map(_in_its_case, result[-2:], pair)
    return result


def _in_its_case(token: Token, text: str) -> Token:
    if token.text.isupper():
        return token.reworded(text.upper())
    return token.reworded(text[0].upper() + text[1:] if token.text[0].isupper() else text)


def _is_name(tokens: list[Token], index: int) -> bool:
    token, before = tokens[index], at(tokens, index - 1)
    ends_a_number = not token.gap and before.value is not None and token.word == "nd"
    is_capitalised = token.text.istitle() and "'" not in _MENDED[token.word]
    acronym = token.text.isupper() and not (before.text + at(tokens, index + 1).text).isupper()
    return ends_a_number or acronym or (is_capitalised and before.text.isalpha())


def _stands_for_word(tokens: list[Token], index: int) -> bool:
    """ "12 r left", "gives 4 2 his friend"."""
    before, token, after = (at(tokens, index + step) for step in (-1, 0, 1))
    if token.gap != " " or before.value is None:
        return False
    if token.text == "r":
        return after.word.isalpha()
    return after.word in _OBJECTS or after.word in ("his", "her", "my", "their")


def _means_than(tokens: list[Token], index: int) -> bool:
    """ "3 more then Sam", but not "buys 3 more then gives 2 away"."""
    after, next_but_one = at(tokens, index + 1), at(tokens, index + 2)
    start = index
    while start > max(index - _COMPARISON_REACH, 0) and tokens[start].word not in _COMPARATIVES:
        start -= 1
        if tokens[start].word in (".", ",", "?", "!", "and", "than", "but", "if"):
            return False
    if tokens[start].word not in _COMPARATIVES or after.word in _SUBJECTS:
        return False
    if after.word in _OBJECTS or next_but_one.word in ("", ".", "?", ",", "does", "did", "how"):
        return True
    asked = at(tokens, start - 1).word in ("many", "much")
    adjacent = start == index - 1
    return asked or (adjacent and tokens[start].word != "more")
