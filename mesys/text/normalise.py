"""A message as typed, to problems in clean English."""

from mesys.result import Reason
from mesys.text import characters, sentences
from mesys.text.clocks import read_clocks
from mesys.text.limits import MAX_CHARACTERS, Refused
from mesys.text.message import Message
from mesys.text.money import read_money
from mesys.text.numerals import read_numbers
from mesys.text.tokens import tokenise


def normalise(text: str) -> Message:
    try:
        return _read(text)
    except Refused as refused:
        return Message(refusal=refused.refusal)


def _read(text: str) -> Message:
    if len(text) > MAX_CHARACTERS:
        raise Refused(Reason.TOO_LONG, "too_long", MAX_CHARACTERS)
    notes: list[str] = []
    tokens = sentences.join_abbreviations(tokenise(characters.clean(text), notes))
    tokens, currency = read_money(read_clocks(read_numbers(tokens, notes)), notes)
    story = sentences.split(tokens)
    asking = [
        index
        for index, sentence in enumerate(story)
        if sentence[-1].text == "?" or sentence[0].word in ("how", "what", "find", "calculate")
    ]
    if not asking:
        raise Refused(Reason.NO_QUESTION, "no_question")
    story = [sentences.closed(s, "?" if i in asking else ".") for i, s in enumerate(story)]
    return Message((sentences.write(story, asking[-1], currency),), notes=tuple(notes))
