"""Reads the words around an amount: who, where, when, and what else tells it from others."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from mesys.language import lexicon
from mesys.language.word import Word

_EMPTY = lexicon.words("empty")
_TIME = lexicon.words("time")
_TIME_PREPOSITIONS = frozenset({"before", "after", "during"})
_TIME_MODIFIERS = frozenset({"last", "this", "next", "before", "after"})
_PLACE_PREPOSITIONS = frozenset(
    {"in", "on", "at", "into", "onto", "inside", "from", "to", "off", "under", "of", ""}
)
_NOMINAL = ("NN", "JJ", "PRP", "DT", "POS", "HYPH", "CD")


@dataclass
class NounPhrase:
    #: Empty for a subject or an object.
    preposition: str
    start: int
    end: int
    #: The head noun, or what a pronoun stands for.
    heads: tuple[str, ...] = ()
    cues: set[str] = field(default_factory=set)
    determiner: str = ""
    plural: bool = False
    #: Whether it is a name, a pronoun or someone's.
    is_specific: bool = False

    @property
    def is_time(self) -> bool:
        if self.preposition in _TIME_PREPOSITIONS:
            return True
        return bool(self.heads) and self.heads[0] in _TIME

    @property
    def is_person(self) -> bool:
        return bool(self.heads) and lexicon.is_person(self.heads[0])

    @property
    def is_place(self) -> bool:
        if not self.heads or self.is_time or self.is_person:
            return False
        return self.preposition in _PLACE_PREPOSITIONS


def noun_phrases(words: Sequence[Word], indices: Iterable[int]) -> list[NounPhrase]:
    """The simple noun phrases among the given words, each with the preposition before it."""
    found: list[NounPhrase] = []
    run: list[int] = []
    preposition = ""

    def close() -> None:
        if run:
            found.append(_phrase(words, run, preposition))
            run.clear()

    previous = -2
    for index in indices:
        word = words[index]
        if index != previous + 1:
            close()
            preposition = ""
        previous = index
        if word.tag.startswith(_NOMINAL) or (word.lemma in _TIME and word.tag != "MD"):
            if run and _starts_anew(words[run[-1]], word):
                close()
                preposition = ""
            run.append(index)
            continue
        if word.lemma == "of" and run and words[run[-1]].tag == "DT":
            continue
        close()
        if word.tag in ("IN", "TO", "RP"):
            preposition = "from" if lemma_pair(words, index) == ("out", "of") else word.lemma
        elif word.tag not in ("CC", ","):
            preposition = ""
    close()
    return found


def lemma_pair(words: Sequence[Word], index: int) -> tuple[str, str]:
    return words[index - 1].lemma if index else "", words[index].lemma


def _starts_anew(last: Word, word: Word) -> bool:
    if last.tag == "PRP" or word.tag == "PRP":
        return True
    if not last.is_noun:
        return False
    opens = word.tag in ("DT", "PRP$", "CD") or word.lemma in ("last", "next", "today", "yesterday")
    return opens or (last.lemma in _TIME and word.is_name)


def _phrase(words: Sequence[Word], run: list[int], preposition: str) -> NounPhrase:
    phrase = NounPhrase(preposition, run[0], run[-1] + 1)
    owners: list[str] = []
    for index in run:
        word = words[index]
        phrase.is_specific |= word.tag in ("NNP", "PRP", "PRP$", "POS")
        if word.tag == "DT":
            phrase.determiner = phrase.determiner or word.lemma
        elif word.tag == "PRP$":
            owners += word.referents
        elif word.tag == "POS":
            owners += phrase.heads
            phrase.cues -= {head.lower() for head in phrase.heads}
        elif word.tag == "PRP" and preposition in _TIME_PREPOSITIONS:
            continue
        elif word.tag == "PRP":
            phrase.heads = word.referents
            phrase.plural = word.lemma in ("they", "them", "we")
            phrase.cues |= {referent.lower() for referent in word.referents}
        elif word.lemma == "piece" and not phrase.heads:
            phrase.heads = (word.lemma,)
        elif word.tag not in ("HYPH", "CD") and word.lemma not in _EMPTY:
            if word.is_noun or word.lemma in _TIME:
                phrase.heads, phrase.plural = (word.lemma,), word.tag == "NNS"
            if word.lemma.lower() not in lexicon.words("title") or index == run[-1]:
                phrase.cues.add(word.lemma.lower())
    # Ann's shelf holds what Ann has, but Ann's brother is someone else.
    another = phrase.is_person and words[run[-1]].tag != "POS"
    phrase.cues |= {f"{owner.lower()}'s" if another else owner.lower() for owner in owners}
    if phrase.is_time:
        phrase.cues |= {preposition, phrase.determiner} & _TIME_MODIFIERS
    return phrase
