"""Word lists: verb classes, units, closed classes and everyday knowledge, read from TOML."""

import tomllib
from enum import StrEnum
from fractions import Fraction
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from mesys.language import wordnet

_CACHE_SIZE = 4096


class Action(StrEnum):
    """The fine class of a verb: what happens to the amount."""

    BE = "be"
    HAVE = "have"
    GET = "get"
    TAKE = "take"
    GIVE = "give"
    BUY = "buy"
    SELL = "sell"
    PAY = "pay"
    COST = "cost"
    MAKE = "make"
    PUT = "put"
    LOSE = "lose"
    ARRIVE = "arrive"
    LEAVE = "leave"
    NEED = "need"
    SPLIT = "split"
    DO = "do"


@cache
def _file(name: str) -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name(f"{name}.toml").read_text(encoding="utf-8"))


def _by_word(lists: dict[str, str]) -> dict[str, str]:
    return {word: name for name, listed in lists.items() for word in listed.split()}


def _pairs(listed: str) -> dict[str, str]:
    return dict(pair.split(":") for pair in listed.split())


@cache
def words(name: str) -> frozenset[str]:
    """A closed class from words.toml, such as "total" or "container"."""
    return frozenset(_file("words")["classes"][name].split())


_ACTIONS = {verb: Action(name) for verb, name in _by_word(_file("verbs")).items()}
_SIZES = {
    unit: (name, Fraction(size))
    for name, units in _file("units")["sizes"].items()
    for unit, size in units.items()
}
_SPELLINGS = {unit: unit for unit in _SIZES} | _by_word(_file("units")["spellings"])
_ASKS = _by_word(_file("units")["asks"])
_RIVALS = _by_word(_file("words")["rivals"])
_VERB_FORMS = _pairs(_file("words")["forms"]["verbs"])
_NOUN_FORMS = _pairs(_file("words")["forms"]["nouns"])

#: "daily" is per "day".
PERIODS = _pairs(_file("words")["classes"]["periodic"])
#: "mph" is "mile" per "hour".
RATE_UNITS: dict[str, list[str]] = _file("units")["rates"]
#: A "dozen" is 12 of anything.
GROUPS: dict[str, int] = _file("knowledge")["groups"]
#: A "dime" is 10 cents.
COINS: dict[str, int] = _file("knowledge")["coins"]


def action(verb: str | None, particle: str | None = None) -> Action:
    if verb is None:
        return Action.BE
    return _ACTIONS.get(f"{verb}_{particle}") or _ACTIONS.get(verb, Action.DO)


def is_listed_verb(verb: str, particle: str | None = None) -> bool:
    return (f"{verb}_{particle}" if particle else verb) in _ACTIONS


def unit(word: str | None) -> str | None:
    """The usual name of a unit of measure, however it is spelt; None for any other word."""
    return _SPELLINGS.get(word.lower().rstrip(".")) if word else None


def dimension(name: str | None) -> str | None:
    """What a unit measures: "money", "time", "length", "mass", "volume"..."""
    return _SIZES[name][0] if name in _SIZES else None


def dimension_asked(word: str) -> str | None:
    """The dimension that a word such as "far", "weigh" or "price" is about."""
    return _ASKS.get(word)


def how_many(part: str, whole: str) -> Fraction | None:
    """How many of `part` everyone knows one `whole` to have: minutes in an hour, legs on a cat."""
    if part in _SIZES and whole in _SIZES and dimension(part) == dimension(whole):
        return _SIZES[whole][1] / _SIZES[part][1]
    if whole in COINS and dimension(part) == "money":
        return COINS[whole] / _SIZES[part][1]
    wholes: dict[str, int] = _file("knowledge")["within"].get(part, {})
    if whole in wholes:
        return Fraction(wholes[whole])
    return next((Fraction(n) for kind, n in wholes.items() if wordnet.entails(whole, kind)), None)


def rival_set(word: str) -> str | None:
    """The name of the set of mutually exclusive words that this one is in: "colour", "weekday"."""
    return _RIVALS.get(word)


def is_person(noun: str) -> bool:
    return (
        noun[:1].isupper()
        or noun in words("person")
        or noun in ("you", "we")
        or wordnet.supersense(noun, "n") == "noun.person"
    )


@lru_cache(maxsize=_CACHE_SIZE)
def noun_lemma(form: str) -> str:
    form = form.lower()
    if form in _NOUN_FORMS:
        return _NOUN_FORMS[form]
    if not form.endswith("s") or form.endswith(("ss", "us", "is")) or len(form) < 3:
        return form
    stems = [form[:-1]]
    if form.endswith("ies"):
        stems.insert(0, form[:-3] + "y")
    elif form.endswith("ses") and not form.endswith("sses"):
        stems.append(form[:-2])
    elif form.endswith(("ches", "shes", "xes", "sses", "oes", "zes")):
        stems.insert(len(form) < 6 and form.endswith("oes"), form[:-2])
    return next((stem for stem in stems if wordnet.supersense(stem, "n")), stems[0])


@lru_cache(maxsize=_CACHE_SIZE)
def verb_lemma(form: str) -> str | None:
    """The verb that this may be a form of, or None if there is none."""
    form = form.lower()
    if form in _VERB_FORMS:
        return _VERB_FORMS[form]
    stems = [form]
    for ending in ("s", "es", "ed", "ing"):
        if form.endswith(ending):
            stem = form.removesuffix(ending)
            stems += [stem] if ending == "s" else [stem + "e", stem]
            if len(stem) > 2 and stem[-1] in (stem[-2], "i"):
                stems.append(stem[:-1] + "y" * (stem[-1] == "i"))
    listed = next((stem for stem in stems if stem in _ACTIONS), None)
    return listed or next((s for s in stems if len(s) > 1 and wordnet.supersense(s, "v")), None)
