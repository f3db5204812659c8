"""Tokens to sentences, and sentences to a problem's clean text."""

from collections.abc import Sequence

from mesys.text import lists
from mesys.text.message import Number, Problem, Span
from mesys.text.tokens import Token, at, word

Sentence = list[Token]

TITLES = lists.word_set("sentences", "titles")
_ABBREVIATIONS = lists.word_set("sentences", "abbreviations")
STOPS = frozenset(".?!")
_CLOSE_UP = frozenset(".,?!;:)%")


def join_abbreviations(tokens: list[Token]) -> list[Token]:
    """Take the full stops that end no sentence into their word ("Mr."), or drop them ("oz.")."""
    result: list[Token] = []
    for index, token in enumerate(tokens):
        if token.text == "." and result:
            before, after = result[-1], at(tokens, index + 1)
            if _is_title(before, at(tokens, index - 2)) and after.word.isalpha():
                result[-1] = before.reworded(before.text + ".")
                continue
            goes_on = after.text.islower() or after.text in (",", "?")
            if before.word in _ABBREVIATIONS and goes_on and _has_capitals(tokens):
                continue
            if before.word == "no" and after.value is not None and not token.gap:
                result[-1] = before.reworded("number")
                continue
            if before.word == "no" and after.word == "of":
                result[-1] = before.reworded("number")
                continue
        result.append(token)
    return result


def _has_capitals(tokens: list[Token]) -> bool:
    return tokens[0].text[0].isupper() or tokens[0].value is not None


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
    # The parser must see each number as a token of its own: "36 - chapter".
    return before.value is not None or token.value is not None
