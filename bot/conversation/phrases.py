"""The conversation's wording, and what it can tell of a message from its words alone."""

import unicodedata
from fractions import Fraction
from pathlib import Path

from bot.wording import Wording
from mesys.text import replies

say = Wording(Path(__file__).with_name("wording.toml"))
_heard = Wording(Path(__file__).with_name("phrases.toml"))

_LISTS = {name: frozenset(listed.split()) for name, listed in _heard["lists"].items()}
_SPELLINGS: dict[str, str] = _heard["spellings"]
_LONGEST_ANSWER_IN_WORDS = 8
_LONGEST_FOLLOW_UP_IN_WORDS = 14


def words(text: str) -> list[str]:
    """In lower case, without punctuation, and with chat spellings written out."""
    joined = text.casefold().replace("'", "").replace("’", "")
    spaced = "".join(character if character.isalnum() else " " for character in joined)
    return [_SPELLINGS.get(word, word) for word in spaced.split()]


def _gist(text: str) -> str:
    return " ".join(word for word in words(text) if word not in _LISTS["filler"])


def _has(text: str, name: str) -> bool:
    return not _LISTS[name].isdisjoint(words(text))


def _opens_with(text: str, name: str) -> bool:
    gist = f"{_gist(text)} "
    return any(gist.startswith(f"{opening} ") for opening in _heard[f"openings.{name}"])


_INTENTS = {_gist(each): name for name, phrases in _heard["intents"].items() for each in phrases}


def intent(text: str) -> str | None:
    """The name of the set phrase that the whole message is, if it is one."""
    return _INTENTS.get(_gist(text))


def numbers(text: str) -> list[Fraction]:
    """The values in a message, in order."""
    if (only := replies.parse_number(text)) is not None:
        return [only]
    values = map(replies.parse_number, replies.words(text))
    return [value for value in values if value is not None]


def answer_in(text: str) -> Fraction | None:
    """The number that a pupil gives, after any working. A time of day counts its minutes."""
    given = text.rpartition("=")[2]
    for word in given.lower().split():
        hour, _, minute = word.strip("?!.apm").partition(":")
        if hour.isdecimal() and minute.isdecimal() and len(hour + minute) <= 4:
            return Fraction(60 * int(hour) + int(minute))
    return replies.parse_number(given)


def in_cents(text: str) -> bool:
    said = [word.lstrip("0123456789") for word in words(text)]
    minor = "¢" in text or not _LISTS["cents"].isdisjoint(said)
    return minor and not _has(text, "dollars")


def is_money(text: str) -> bool:
    signed = any(unicodedata.category(character) == "Sc" for character in text)
    return signed or in_cents(text) or _has(text, "dollars")


def asks(text: str) -> bool:
    return _has(text, "question")


def is_bare_answer(text: str) -> bool:
    """Whether it reads like "12" or "it should be twelve apples", and not like a new problem."""
    if len(words(text)) > _LONGEST_ANSWER_IN_WORDS or asks(text):
        return False
    return answer_in(text) is not None


def is_attempt(text: str) -> bool:
    """ "17", "17 apples", "5 x 6 = 30" or "is it 17?", but not "I am 9"."""
    if not is_bare_answer(text):
        return False
    said = _gist(text).split()
    if "=" in text:
        return not _has(text, "unknown") and not any(mark in text for mark in "_?")
    leads = bool(numbers(" ".join(said[:1]))) or (said[:1] == ["rs"])
    return _opens_with(text, "attempt") or (leads and len(said) <= 5 and not _has(text, "verb"))


def supposition(text: str) -> str | None:
    """ "she had 60" from "and what if she had 60?"."""
    if not _opens_with(text, "what_if") or not numbers(text) or follow_up(text):
        return None
    typed = text.split()
    plain = ["".join(words(word)) for word in typed]
    start = next(
        i for i, word in enumerate(plain) if word not in _LISTS["supposing"] | _LISTS["filler"]
    )
    end = next((i for i in range(start, len(typed)) if plain[i] in _LISTS["question"]), len(typed))
    if end < len(typed) and len(numbers(text)) > 1:
        return None  # A whole problem that happens to start this way.
    return " ".join(typed[start:end]).rstrip("?!., ") or None


def follow_up(text: str) -> str | None:
    """What a question about our working is after: "unused", "step", "number" or an operation."""
    said = words(text)
    if len(said) > _LONGEST_FOLLOW_UP_IN_WORDS or "many" in said or "much" in said:
        return None
    count = len(numbers(text))
    if _opens_with(text, "step") and "step" in said and count == 1:
        return "step"
    if _opens_with(text, "unused"):
        return "unused"
    if _opens_with(text, "why"):
        for operation, signs in _heard["operations"].items():
            if any(sign in said if sign.isalpha() else sign in text for sign in signs):
                return str(operation)
        if _has(text, "ignoring") or (_has(text, "negation") and _has(text, "using")):
            return "unused"
    if count == 1 and (_opens_with(text, "why") or _opens_with(text, "source")):
        return "attempt" if _has(text, "negation") else "number"
    return None


def leans(text: str) -> bool:
    """Whether it starts as only the continuation of a story would."""
    return any(word in _LISTS["leaning"] for word in words(text)[:1])


def breaks_off(text: str) -> bool:
    return any(word in _LISTS["unfinished"] for word in words(text)[-1:])


def overlap(one: str, other: str) -> bool:
    """Whether two messages may be about the same thing."""
    first, second = (
        {w.removesuffix("s") for w in words(t) if w.isalpha() and w not in _LISTS["common"]}
        for t in (one, other)
    )
    return bool(first & second) or (not second and asks(other)) or (not first and asks(one))


def may_continue(text: str, *, answered: bool) -> bool:
    """Whether it is worth trying to read a message as more of the last problem."""
    count = len(numbers(text))
    if not answered:
        return bool(count) or _opens_with(text, "asking") or leans(text)
    return count <= 1 and (_opens_with(text, "asking") or (leans(text) and count == 1))


def in_mid_sentence(sentence: str, story: str) -> str:
    """Without its capital, unless the first word is a name."""
    first = sentence.split(maxsplit=1)[0]
    common = first.lower() in _LISTS["common"] or f" {first.lower()}" in story
    return sentence[0].lower() + sentence[1:] if common else sentence


def is_correction(text: str) -> bool:
    """A bare answer, or one of several numbers such as "7 remainder 2"."""
    short = len(words(text)) <= _LONGEST_ANSWER_IN_WORDS
    return is_bare_answer(text) or (short and not asks(text) and bool(numbers(text)))
