"""How far the story bears out each word of the question.

A question can reword the story ("snacks" for "cookies"), or ask about something that has no number
("the jumbo pack" after "a regular pack"). These signs help the models to tell which.
"""

from collections.abc import Iterator, Sequence

from mesys.language import lexicon, wordnet
from mesys.logic.proof import Proof
from mesys.meaning.quantity import Reading, Word

_DESCRIBING = ("amod", "compound", "poss", "nmod")
_BREAKS = (",", "CC", ":")
_EMPTY = lexicon.words("empty")


def groundings(reading: Reading) -> Iterator[tuple[int, str]]:
    """The index of a word, and one thing that holds of it."""
    words = reading.words
    asked, told = _content_words(reading)
    if not told:
        return
    numbered = _beside_a_number(words)
    for index in asked:
        word = words[index]
        mentions = told.get(word.lemma.lower())
        if mentions is None:
            yield index, f"new {_kinship(word, [words[places[0]] for places in told.values()])}"
            continue
        if not any(numbered[place] for place in mentions):
            for place in (index, *mentions):
                yield place, f"without a number {word.tag[:2]}"
        if word.is_noun and (own := _descriptions(words, index)):
            theirs = [_descriptions(words, place) for place in mentions if numbered[place]]
            if theirs and all(other and not own <= other for other in theirs):
                yield index, "described otherwise"


def passed_over(reading: Reading, proof: Proof) -> Iterator[str]:
    """The tag of each asked word that the story tells only in sentences that the proof ignores."""
    used = {leaf.quantity.sentence for leaf in proof.leaves() if leaf.quantity.number}
    heard = [word for word in reading.words if word.sentence in used]
    meant = {name.lower() for word in heard for name in word.referents}
    asked, told = _content_words(reading)
    for word in map(reading.words.__getitem__, asked):
        sentences = {reading.words[place].sentence for place in told.get(word.lemma.lower(), ())}
        if sentences and used.isdisjoint(sentences) and word.lemma.lower() not in meant:
            yield "name" if word.is_name else word.tag[:2]


def _content_words(reading: Reading) -> tuple[list[int], dict[str, list[int]]]:
    """The indexes of the question's, and of the story's by lemma."""
    start = (reading.question.span or (0, 0))[0]
    asked: list[int] = []
    told: dict[str, list[int]] = {}
    for index, word in enumerate(reading.words):
        if not word.tag.startswith(("NN", "VB", "JJ")) or word.lemma in _EMPTY:
            continue
        if word.sentence == reading.problem.question and word.start >= start:
            asked.append(index)
        else:
            told.setdefault(word.lemma.lower(), []).append(index)
    return asked, told


def _beside_a_number(words: Sequence[Word]) -> list[bool]:
    """For each word, whether a number stands in its stretch of the sentence."""
    stretches, breaks = [], 0
    for word in words:
        breaks += word.tag in _BREAKS
        stretches.append((word.sentence, breaks))
    counted = {its for word, its in zip(words, stretches, strict=True) if word.tag == "CD"}
    return [stretch in counted for stretch in stretches]


def _descriptions(words: Sequence[Word], index: int) -> set[str]:
    """The words that say which: "blue" in "blue pens", and "cola" in "crates of cola"."""
    found = {
        word.lemma.lower()
        for word in words[max(index - 3, 0) : index]
        if word.head == index and word.dep in _DESCRIBING and word.tag[:2] in ("NN", "JJ")
    }
    following = words[index + 1 : index + 3]
    if len(following) == 2 and following[0].lemma == "of" and following[1].is_noun:
        found.add(following[1].lemma.lower())
    return found.difference(_EMPTY)


def _kinship(word: Word, told: Sequence[Word]) -> str:
    """How a word that the story lacks is related to those that it has."""
    if word.is_name:
        return f"name among names {any(other.is_name for other in told)}"
    if rivals := lexicon.rival_set(word.lemma):
        return f"rival {any(lexicon.rival_set(other.lemma) == rivals for other in told)}"
    if not (word.is_noun or word.is_verb):
        return "adjective"
    if lexicon.unit(word.lemma):
        return "unit"
    pos: wordnet.Pos = "n" if word.is_noun else "v"
    alike = [other.lemma for other in told if other.tag[:2] == word.tag[:2] and not other.is_name]
    if any(wordnet.entails(other, word.lemma, pos) for other in alike):
        return f"{pos} wider"
    if any(wordnet.entails(word.lemma, other, pos) for other in alike):
        return f"{pos} narrower"
    field = wordnet.supersense(word.lemma, pos)
    return f"{pos} same field {any(wordnet.supersense(other, pos) == field for other in alike)}"
