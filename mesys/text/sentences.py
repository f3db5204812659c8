"""Tokens to sentences, and sentences to a problem's clean text."""

from collections.abc import Sequence

from mesys.text import lists
from mesys.text.message import Number, Problem, Span
from mesys.text.tokens import Token, at, word

Sentence = list[Token]

TITLES = lists.word_set("sentences", "titles")
_ABBREVIATIONS = lists.word_set("sentences", "abbreviations")
_AFTER_ABBREVIATION = frozenset({"of", "and", "per", "long", "wide", "tall", "high", ",", "?"})
STOPS = frozenset(".?!")
_CLOSE_UP = frozenset(".,?!;:)%")


def join_abbreviations(tokens: list[Token]) -> list[Token]:
    """Take the full stops that end no sentence into their word ("Mr."), or drop them ("oz.")."""
    has_capitals = any(token.text.istitle() for token in tokens)
    result: list[Token] = []
    for index, token in enumerate(tokens):
        if token.text != "." or not result:
            after_stop = not token.gap and index > 0 and tokens[index - 1].text == "."
            result.append(token._replace(gap=" ") if after_stop and token.word.isalnum() else token)
            continue
        before, after = result[-1], at(tokens, index + 1)
        if (after.word[:1].isalpha() and _is_title(before, at(tokens, index - 2))) or _is_initial(
            tokens, index - 1
        ):
            result[-1] = before.reworded(before.text + ".")
        elif before.word == "no" and not token.gap and (after.value or after.word == "of"):
            result[-1] = before.reworded("number")
        elif before.word not in _ABBREVIATIONS or not _goes_on(after, has_capitals):
            result.append(token)
    return result


def _goes_on(after: Token, has_capitals: bool) -> bool:
    if after.word in _AFTER_ABBREVIATION:
        return not after.text.istitle()
    return after.text.islower() and has_capitals


def _is_initial(tokens: list[Token], index: int) -> bool:
    """Either letter of "J. T. has"."""
    before, letter, after, next_but_one = (at(tokens, index + step) for step in (-2, 0, 2, 3))
    if not _is_capital(letter):
        return False
    first = _is_capital(after) and next_but_one.text == "."
    return first or (_is_capital(before) and tokens[index - 1].text == "." and after.text.islower())


def _is_capital(token: Token) -> bool:
    return len(token.text) == 1 and token.text.isupper()


def _is_title(token: Token, before: Token) -> bool:
    # "Main St." ends a sentence more often than not.
    return token.word in TITLES and not (token.word == "st" and before.text.istitle())


def split(tokens: list[Token]) -> list[Sentence]:
    """Sentences with their closing mark, if they have one. Quotation marks are dropped."""
    sentences: list[Sentence] = [[]]
    gap = ""
    for token in tokens:
        current = sentences[-1]
        if token.text == '"':
            gap = token.gap
        elif token.text in STOPS:
            if current:
                current.append(token)
                sentences.append([])
            elif token.text == "?" and len(sentences) > 1:
                sentences[-2][-1] = token
        elif current or token.text not in ",;:)-'":
            current.append(token._replace(gap=gap) if gap else token)
            gap = ""
    return [sentence for sentence in sentences if sentence]


def closed(sentence: Sentence, mark: str) -> Sentence:
    end = len(sentence)
    while end and sentence[end - 1].text in (".", "?", "!", ",", ";", ":", "-"):
        end -= 1
    return [*sentence[:end], word(mark, "")]


def write(sentences: Sequence[Sentence], question: int, currency: str | None) -> Problem:
    text = ""
    spans: list[Span] = []
    numbers: list[Number] = []
    for sentence in sentences:
        start = len(text) + bool(text)
        before = None
        for token in sentence:
            if before is None:
                text += " " * bool(text) + token.text[0].upper()[0] + token.text[1:]
            else:
                text += " " + token.text if _is_spaced(before, token) else token.text
            if token.value is not None:
                span = (len(text) - len(token.text), len(text))
                numbers.append(Number(token.value, span, token.typed, token.form))
            before = token
        spans.append((start, len(text)))
    return Problem(text, tuple(spans), question, tuple(numbers), currency)


def _is_spaced(before: Token, token: Token) -> bool:
    if token.text in _CLOSE_UP or before.text in ("$", "("):
        return False
    if token.gap or before.text in _CLOSE_UP or before.text[-1] == ".":
        return True
    # The parser must see each number as a token of its own, as it does in "36-chapter".
    if token.text == "-" or (before.text == "-" and token.value is None):
        return False
    return before.value is not None or token.value is not None
