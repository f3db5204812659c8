"""Messages that go no further: another language, talk, a story without a question."""

from mesys.result import Reason
from mesys.text import lists
from mesys.text.dictionary import Kind, kinds
from mesys.text.limits import MAX_NUMBERS, Refused
from mesys.text.message import Form
from mesys.text.questions import MEASURES
from mesys.text.sentences import Sentence
from mesys.text.tokens import Token, at

_ENGLISH = lists.word_set("sentences", "english")
_FOREIGN = lists.word_set("sentences", "foreign")
_AMOUNTS = lists.word_set("sentences", "amounts")
_LABELLED = lists.word_set("symbols", "labelled") - {"and"}
_ADVANCED = lists.word_set("symbols", "advanced") | {"^"}
_TO_THE_BOT = frozenset({"you", "your", "you're"})
_LAST_LATIN = "\u024f"


def check_language(tokens: list[Token]) -> None:
    words = [token.word for token in tokens if token.word[0].isalpha()]
    if 5 * sum(word in _ENGLISH for word in words) >= len(words):
        return
    words = [word for word in words if len(word) > 1 or not word.isascii()]
    other_script = sum(len(word) for word in words if word[0] > _LAST_LATIN)
    foreign = sum(word in _FOREIGN for word in words)
    unknown = sum(word in _FOREIGN or not kinds(word.split("'")[0]) & Kind.WORD for word in words)
    evidence = foreign or len(words) > 4 or not all(word.isascii() for word in words)
    if 2 * other_script > sum(map(len, words)) or (evidence and 5 * unknown > 3 * len(words)):
        raise Refused(Reason.NOT_ENGLISH, "not_english")


def check_amounts(tokens: list[Token]) -> None:
    if sum(token.value is not None for token in tokens) > MAX_NUMBERS:
        raise Refused(Reason.TOO_LONG, "too_many_numbers", MAX_NUMBERS)
    for token in tokens:
        if token.word in _ADVANCED:
            raise Refused(Reason.UNSUPPORTED, "advanced_math", token.word)


def check_is_problem(sentences: list[Sentence], asking: list[int]) -> None:
    amounts = sum(map(_count_amounts, sentences))
    if not asking:
        is_story = amounts > 1 or (amounts == 1 and sum(map(len, sentences)) > 4)
        if is_story and any(token.word.isalpha() for s in sentences for token in s):
            raise Refused(Reason.NO_QUESTION, "no_question")
    elif any(_asks_for_amount(sentences[index], amounts, len(sentences)) for index in asking):
        return
    raise Refused(Reason.NOT_A_PROBLEM, "chatter")


def _count_amounts(sentence: Sentence) -> int:
    """Numbers that may count something, which those in "Room 12" and "at 8" do not."""
    count = 0
    for index, token in enumerate(sentence):
        if token.value is not None and token.form is not Form.ORDINAL:
            before, after = at(sentence, index - 1).word, at(sentence, index + 1).word
            is_time = before in ("at", "in") and not after.isalpha()
            count += before not in _LABELLED and not is_time
    return count


def _asks_for_amount(question: Sentence, amounts: int, sentences: int) -> bool:
    words = [token.word for token in question]
    if not amounts and sentences == 1 and not _TO_THE_BOT.isdisjoint(words):
        return False
    if any(word == "how" and at(question, i + 1).word in MEASURES for i, word in enumerate(words)):
        return True
    if not _AMOUNTS.isdisjoint(words):
        return amounts > 0 or "time" not in words
    if words[0] in ("who", "why", "where") or "should" in words:
        return amounts > 1
    return amounts > 0
