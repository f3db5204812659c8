"""Reads the noun phrase of an amount: its entity, unit and modifiers."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from mesys.language import lexicon
from mesys.language.word import Word
from mesys.meaning.quantity import Mark
from mesys.text.message import Form, Number

_COMPARATIVES = lexicon.words("greater") | lexicon.words("lesser")
_EMPTY = lexicon.words("empty")
_TIME = lexicon.words("time")
_FILLERS = lexicon.words("further") | {"less", "fewer", "total", "as", "many", "much"}
_PRONOUNS = frozenset({"them", "it", "which", "whom", "mine", "hers", "ours", "theirs", "yours"})


@dataclass
class Mention:
    #: The number, or the word that stands in its place: "some", "rest", "many".
    anchor: int
    start: int
    end: int
    number: Number | None = None
    asked: bool = False
    entity: str | None = None
    unit: str | None = None
    modifiers: list[str] = field(default_factory=list)
    owner: str | None = None
    per: str | None = None
    dimension: str | None = None
    marks: set[Mark] = field(default_factory=set)


def lemma_at(words: Sequence[Word], index: int) -> str:
    return words[index].lemma if 0 <= index < len(words) else ""


def tag_at(words: Sequence[Word], index: int) -> str:
    return words[index].tag if 0 <= index < len(words) else ""


def compound(words: Sequence[Word], start: int) -> tuple[list[str], int]:
    """The adjectives and nouns from `start` up to the head noun, and where they end."""
    taken: list[str] = []
    index = start
    while index < len(words):
        word = words[index]
        after_noun = bool(taken) and words[index - 1].is_noun
        if word.tag == "HYPH" and taken:
            index += 1
            continue
        if word.tag == "CC" and taken and words[index - 1].tag == "JJ":
            if tag_at(words, index + 1) != "JJ":
                break
            index += 1
            continue
        hyphenated = "HYPH" in (tag_at(words, index - 1), tag_at(words, index + 1))
        if not (word.is_noun or word.tag in ("JJ", "JJS") or (hyphenated and word.text.isalpha())):
            break
        if word.lemma in ("last", "next") and lemma_at(words, index + 1) in _TIME:
            break
        if word.lemma in ("today", "yesterday", "tomorrow", "tonight", "left", "apiece"):
            break
        if after_noun and (word.tag == "JJ" and tag_at(words, index + 1)[:2] != "NN"):
            break
        if after_noun and (
            word.lemma == "total" or (word.is_name and not words[index - 1].is_name)
        ):
            break
        taken.append(word.lemma.lower() if not word.is_name else lexicon.noun_lemma(word.text))
        index += 1
        plural_head = word.tag == "NNS" and tag_at(words, index) != "NNS"
        is_unit = lexicon.unit(word.lemma) and word.text != "second"
        if plural_head or (is_unit and tag_at(words, index) != "NNS"):
            break
    return taken, index


def read_noun_phrase(words: Sequence[Word], mention: Mention, index: int) -> None:
    attributive = tag_at(words, index) == "HYPH" or lemma_at(words, index) == "-"
    index += attributive
    if lemma_at(words, index) == "time" and lemma_at(words, index + 1) in _FILLERS | _COMPARATIVES:
        index += 1
    while lemma_at(words, index) in _FILLERS:
        if words[index].lemma == "as" and words[index - 1].lemma in ("many", "much"):
            mention.end = index
            return
        if words[index].lemma in lexicon.words("further"):
            mention.marks.add(Mark.FURTHER)
        index += 1
    if lemma_at(words, index).lower() in lexicon.RATE_UNITS:
        mention.unit, mention.per = lexicon.RATE_UNITS[words[index].lemma.lower()]
        mention.entity, mention.end = mention.unit, index + 1
        return
    is_fraction = mention.number is not None and mention.number.form is Form.FRACTION
    if is_fraction and lemma_at(words, index) in ("a", "an", "the"):
        if words[index].lemma == "the":
            mention.marks.add(Mark.PARTITIVE)
        index += 1
    index += lemma_at(words, index + 1) == "dozen" and tag_at(words, index) == "JJ"
    if lemma_at(words, index) == "dozen":
        mention.unit = mention.entity = "dozen"
        index += 1
    taken, end = compound(words, index)
    if len(taken) > 1 and lexicon.unit(taken[0]) and taken[0] != "second" and not mention.asked:
        # "15 ml doses": a size, as with a hyphen.
        taken, end, attributive = taken[:1], index + 1, True
    mention.end = max(mention.end, end)
    set_noun(mention, taken, has_noun=bool(taken) and _heads(words[end - 1]))
    if mention.asked and mention.entity:
        _read_more_kinds(words, mention)
    if attributive and taken and taken[0].endswith("ed"):
        taken[0] = lexicon.verb_lemma(taken[0]) or taken[0]
        mention.modifiers = [*taken[:-1]]
        mention.entity = taken[-1]
    if attributive and tag_at(words, end) in ("NN", "NNS", "JJ"):
        held, mention.end = compound(words, end + (words[end].lemma in lexicon.words("shape")))
        mention.per = held[-1] if held else None
    elif attributive and mention.modifiers:
        mention.per, mention.entity = mention.entity, mention.modifiers.pop(0)
    if measure := lexicon.unit(mention.entity):
        mention.unit = mention.entity = measure
    if lemma_at(words, mention.end) == "more" and lemma_at(words, mention.end + 1) == "of":
        mention.marks.add(Mark.FURTHER)
        mention.end += 1
    if lemma_at(words, mention.end) == "of":
        _read_of_phrase(words, mention)


def _read_more_kinds(words: Sequence[Word], mention: Mention) -> None:
    """Reads on in "how many hens and ducks" and "how many oak and elm trees"."""
    while tag_at(words, mention.end) in ("CC", ","):
        taken, end = compound(words, mention.end + 1 + (tag_at(words, mention.end + 1) == "CC"))
        if not taken or not words[end - 1].is_noun:
            return
        mention.modifiers += [mention.entity or "", *taken[:-1]]
        mention.entity, mention.end = taken[-1], end


def _heads(word: Word) -> bool:
    return word.is_noun and (word.tag != "NN" or lexicon.rival_set(word.lemma) != "colour")


def set_noun(mention: Mention, taken: list[str], has_noun: bool) -> None:
    if has_noun:
        *taken, head = taken
        mention.entity = None if head in ("one", "total") else head
    mention.modifiers += [word for word in taken if word not in _EMPTY]
    if "remaining" in taken and Mark.PARTITIVE not in mention.marks:
        mention.marks.add(Mark.LEFT)


def _read_of_phrase(words: Sequence[Word], mention: Mention) -> None:
    """Reads "of them", "of her red pens", "(cups) of flour"."""
    index = mention.end + 1
    is_part = mention.entity is None
    if is_part:
        mention.marks.add(Mark.PARTITIVE)
    if lemma_at(words, index) in _PRONOUNS or (
        lemma_at(words, index) in ("these", "those") and tag_at(words, index + 1)[:2] not in "NNJJ"
    ):
        mention.end = index + 1
        return
    if lemma_at(words, index) in ("each", "every"):
        return
    while tag_at(words, index) in ("DT", "PRP$") or tag_at(words, index + 1) == "POS":
        if words[index].tag != "DT":
            mention.owner = (words[index].referents or (words[index].lemma,))[0]
        index += 2 if tag_at(words, index + 1) == "POS" else 1
    taken, end = compound(words, index)
    if not taken or taken[-1] in lexicon.words("rest"):
        return
    head = mention.entity
    if head is not None and not (mention.unit or _is_measure(head)):
        mention.modifiers += [word for word in taken if word not in _EMPTY]
    else:
        mention.unit = mention.unit or head
        set_noun(mention, taken, has_noun=words[end - 1].is_noun)
        if is_part and (measure := lexicon.unit(mention.entity)):
            mention.unit = mention.entity = measure
    mention.end = end


def _is_measure(noun: str) -> bool:
    return noun in lexicon.words("container") or noun in lexicon.words("portion")
