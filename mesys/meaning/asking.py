"""Finds the phrase that asks: "how many eggs", "how far", "what is the total cost"."""

from collections.abc import Sequence
from itertools import pairwise

from mesys.language import lexicon
from mesys.language.word import Word
from mesys.meaning.phrases import Mention, compound, lemma_at, read_noun_phrase, set_noun, tag_at
from mesys.meaning.quantity import Mark

_ABSTRACT = frozenset({"number", "amount", "total", "sum", "difference", "count", "quantity"})


def find_asked(words: Sequence[Word], sentence: int) -> Mention:
    question = _opening(words, sentence)
    _read_unit_wanted(words, question)
    return question


def _opening(words: Sequence[Word], sentence: int) -> Mention:
    inside = [index for index, word in enumerate(words) if word.sentence == sentence] or [0]
    hows = [index for index in inside if lemma_at(words, index) == "how"]
    if hows and hows[-1] + 1 < len(words):
        index = next((i for i in hows if lemma_at(words, i + 1) in ("many", "much")), hows[-1])
        mention = Mention(index + 1, index, index + 2, asked=True)
        if words[index + 1].lemma in ("many", "much"):
            read_noun_phrase(words, mention, index + 2)
        else:
            mention.dimension = lexicon.dimension_asked(words[index + 1].lemma)
        return mention
    openers = ("what", "which", "find", "calculate", "compute", "determine", "work", "tell", "give")
    index = next((i for i in inside if lemma_at(words, i).lower() in openers), inside[0])
    mention = Mention(index, index, index + 1, asked=True)
    _read_named_amount(words, mention)
    return mention


def _read_unit_wanted(words: Sequence[Word], question: Mention) -> None:
    """Reads "in grams" in "What is its mass in grams?"."""
    if question.unit or lemma_at(words, question.anchor) == "many":
        return
    for before, word in pairwise(words):
        asks = word.sentence == words[question.anchor].sentence and before.lemma == "in"
        if asks and (measure := lexicon.unit(word.lemma)):
            question.unit = question.entity = measure
            question.dimension = lexicon.dimension(measure)


def _read_named_amount(words: Sequence[Word], mention: Mention) -> None:
    """Reads "What is the total number of pens" and "Find the cost"."""
    index = mention.end
    while lemma_at(words, index) in ("be", "will", "would", "out", "me"):
        index += 1
    if lemma_at(words, index) == "the":
        index += 1
    elif tag_at(words, index) == "PRP$":
        mention.owner = (words[index].referents or (None,))[0]
        index += 1
    elif tag_at(words, index + 1) == "POS":
        mention.owner = words[index].lemma
        index += 2
    while tag_at(words, index) == "JJS" or lemma_at(words, index) == "combine":
        index += 1
    taken, end = compound(words, index)
    if not taken:
        return
    mention.end = end
    if taken[-1] == "change":
        mention.marks.add(Mark.CHANGE)
    mention.dimension = lexicon.dimension_asked(taken[-1])
    if "total" in taken or "sum" in taken:
        mention.marks.add(Mark.TOTAL)
    if taken[-1] in _ABSTRACT:
        if lemma_at(words, end) == "of" and tag_at(words, end + 1)[:2] in ("NN", "JJ"):
            read_noun_phrase(words, mention, end + 1)
    elif mention.dimension is None:
        set_noun(mention, taken, has_noun=True)
        if words[end - 1].tag != "NNS":
            mention.marks.add(Mark.ELIDED)
