"""The little grammar that explanations need: plurals, tenses, lists and capitals."""

from collections.abc import Sequence
from functools import cache

from mesys.explain.wording import table, word_class

_VOWELS = "aeiou"
_HISSING = ("s", "x", "z", "ch", "sh")


@cache
def irregular(name: str) -> dict[str, str]:
    return dict(pair.split(":") for pair in table("english")["forms"][name].split())


def _with_s(word: str) -> str:
    if word.endswith(_HISSING):
        return word + "es"
    if word.endswith("y") and word[-2:-1] not in _VOWELS:
        return word[:-1] + "ies"
    return word + "s"


def plural(noun: str) -> str:
    if noun.lower() in word_class("unchanging") or not noun.isalpha():
        return noun
    return irregular("plural").get(noun) or _with_s(noun)


def third_person(verb: str) -> str:
    return irregular("third_person").get(verb) or _with_s(verb)


def past(verb: str) -> str:
    if verb in irregular("past"):
        return irregular("past")[verb]
    if verb in word_class("same_in_past"):
        return verb
    if verb.endswith("e"):
        return verb + "d"
    if verb.endswith("y") and verb[-2:-1] not in _VOWELS:
        return verb[:-1] + "ied"
    return _doubled(verb) + "ed"


def gerund(verb: str) -> str:
    if verb.endswith("ie"):
        return verb[:-2] + "ying"
    if verb.endswith("e") and not verb.endswith("ee"):
        return verb[:-1] + "ing"
    return _doubled(verb) + "ing"


def _doubled(verb: str) -> str:
    shape = "".join("v" if letter in _VOWELS else "c" for letter in verb.replace("qu", "q"))
    short = shape.count("v") == 1 and shape.endswith("cvc") and verb[-1] not in "wxy"
    return verb + verb[-1] if short or verb in word_class("doubling") else verb


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def sentences(text: str) -> str:
    """With a capital at the start of each sentence, since blanks are filled in lower case."""
    first, *rest = text.split(" | ")
    return " ".join(map(capital, (first, *rest)))


def listed(items: Sequence[str]) -> str:
    return f"{', '.join(items[:-1])} and {items[-1]}" if len(items) > 1 else "".join(items)
