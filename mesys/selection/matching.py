"""How the role tags of two quantities agree. The network and the ranker both weigh this."""

from collections.abc import Collection
from enum import StrEnum

from mesys.language import wordnet
from mesys.meaning.quantity import Quantity


class Match(StrEnum):
    SAME = "same"
    #: One holds all that the other does, and more; for a noun, it is a kind of the other.
    NARROWER = "narrower"
    WIDER = "wider"
    OVERLAPPING = "overlapping"
    OTHER = "other"
    #: Either or both do not say.
    UNASKED = "unasked"
    UNSTATED = "unstated"
    SILENT = "silent"


def match_words(stated: Collection[str], asked: Collection[str]) -> Match:
    if not asked:
        return Match.UNASKED if stated else Match.SILENT
    if not stated:
        return Match.UNSTATED
    shared = sum(word in asked for word in stated)
    if shared == len(asked):
        return Match.SAME if shared == len(stated) else Match.NARROWER
    if shared == len(stated):
        return Match.WIDER
    return Match.OVERLAPPING if shared else Match.OTHER


def match_nouns(stated: str | None, asked: str | None) -> Match:
    if stated is None or asked is None:
        return match_words([stated] if stated else [], [asked] if asked else [])
    if stated == asked:
        return Match.SAME
    if wordnet.entails(stated, asked):
        return Match.NARROWER
    return Match.WIDER if wordnet.entails(asked, stated) else Match.OTHER


def match_tags(stated: Quantity, asked: Quantity) -> dict[str, Match]:
    return {
        "counted": match_nouns(stated.counted, asked.counted),
        "what": match_words(stated.cues.what, asked.cues.what),
        "subject": match_words(stated.subject, asked.subject),
        "who": match_words(stated.cues.who, asked.cues.who),
        "verb": match_words(stated.cues.verb, asked.cues.verb),
        "when": match_words(stated.cues.when, asked.cues.when),
        "where": match_words(stated.cues.where, asked.cues.where),
    }


def names(noun: str | None, quantity: Quantity) -> bool:
    """Whether the quantity counts this noun, as "5 boxes" does the "box" of "6 in each box"."""
    return noun is not None and (
        noun == quantity.entity
        or match_nouns(quantity.counted, noun) in (Match.SAME, Match.NARROWER, Match.WIDER)
    )
