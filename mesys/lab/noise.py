"""Section 3.2's noisy problems: one added sentence, with a quantity that does not matter."""

import random
import tomllib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from mesys.lab.example import Example
from mesys.lab.readings import read_texts
from mesys.language.wordnet import entails, supersense
from mesys.meaning.quantity import Reading, Word

_WORDS = tomllib.loads(Path(__file__).with_name("noise_words.toml").read_text("utf-8"))
_THINGS = ("noun.artifact", "noun.food")
_NUMBERS = range(2, 100)


@dataclass(frozen=True)
class _Vocabulary:
    """Words of the source set, so that noise tests understanding and not the lexicon."""

    names: list[str]
    #: Lemma and plural.
    things: list[tuple[str, str]]
    lemmas: frozenset[str]


def add_noise(examples: Sequence[Example], seed: int = 0) -> list[Example]:
    """Up to three problems for each: with a new subject, a new entity and a new modifier.

    A kind of noise is left out wherever it might change the answer.
    """
    readings = read_texts([example.text for example in examples])
    vocabulary = _vocabulary([reading for reading in readings if reading])
    return [
        replace(example, id=f"{example.id}-{kind}", text=text, kind=kind)
        for example, reading in zip(examples, readings, strict=True)
        if reading and example.answer is not None
        for kind, text in _variants(reading, vocabulary, random.Random(f"{seed} {example.text}"))
    ]


def _vocabulary(readings: Sequence[Reading]) -> _Vocabulary:
    names = {name for reading in readings for name in _people(reading)}
    things = {
        (word.lemma, word.text)
        for reading in readings
        for word in reading.words
        if word.tag == "NNS"
        and word.text.islower()
        and word.lemma not in _WORDS["vague"]
        and any(q.entity == word.lemma and q.number and not q.unit for q in reading.quantities)
        and supersense(word.lemma) in _THINGS
        and not entails(word.lemma, "container")
    }
    lemmas = {word.lemma for reading in readings for word in reading.words}
    return _Vocabulary(sorted(names), sorted(things), frozenset(lemmas))


def _people(reading: Reading) -> list[str]:
    """The single names that are subjects in the story, in order."""
    subjects = {name for quantity in reading.quantities for name in quantity.subject}
    return list(
        dict.fromkeys(
            word.text
            for before, word in zip((None, *reading.words), reading.words, strict=False)
            if word.text in subjects
            and word.tag == "NNP"
            and word.text.istitle()
            and (before is None or before.tag not in ("NNP", "DT"))
        )
    )


def _variants(
    reading: Reading, vocabulary: _Vocabulary, chance: random.Random
) -> Iterator[tuple[str, str]]:
    asked = reading.question
    question = [word for word in reading.words if word.sentence == reading.problem.question]
    counted = _counted_phrase(question)
    if not counted or counted[-1].lemma in _WORDS["vague"]:
        return
    noun = counted[-1]
    phrase = " ".join(word.text for word in counted)
    lemmas = {word.lemma.lower() for word in reading.words}
    has_pronoun = any(word.text.lower() in _WORDS["pronouns"] for word in question)
    strangers = [name for name in vocabulary.names if name not in reading.problem.text]
    people = _people(reading)
    stranger = chance.choice(strangers) if strangers else None
    asked_about = [name for name in people if name in asked.subject]
    owner = next(iter(asked_about or people), stranger)

    def added(subject: str, things: str) -> str:
        taken = {number.value for number in reading.problem.numbers}
        number = chance.choice([n for n in _NUMBERS if n not in taken])
        sentence = f"{subject} {_verb(reading)} {number} {things}."
        start = 0 if has_pronoun else reading.problem.sentences[reading.problem.question][0]
        return f"{reading.problem.text[:start]}{sentence} {reading.problem.text[start:]}"

    named = {word.text for word in question if word.dep == "nsubj"}
    countable = supersense(noun.lemma) not in ("noun.quantity", "noun.time", "noun.person")
    pooled = any(word in reading.problem.text.lower() for word in _WORDS["pooling"])
    if stranger and countable and not pooled and named & set(asked_about):
        yield "new-subject", added(stranger, phrase)

    things = [
        plural
        for lemma, plural in vocabulary.things
        if lemma not in lemmas and not entails(lemma, noun.lemma)
    ]
    stated = any(noun.lemma in (q.counted, q.per) for q in reading.quantities if q.number)
    if owner and things and stated and not _is_broad(noun.lemma, vocabulary):
        yield "new-entity", added(owner, chance.choice(things))

    others = [
        other
        for group in _WORDS["contrasts"]
        if len(counted) > 1 and counted[0].lemma in group
        for other in group
        if other in vocabulary.lemmas and other not in lemmas
    ]
    if owner and others:
        yield "new-modifier", added(owner, f"{chance.choice(others)} {phrase.partition(' ')[2]}")


def _counted_phrase(question: Sequence[Word]) -> list[Word]:
    """The words of "red kites" in "How many more red kites...", if the question names them."""
    texts = [word.text.lower() for word in question]
    if "many" not in texts:
        return []
    phrase = []
    for word in question[texts.index("many") + 1 :]:
        if word.tag in ("JJR", "RBR") or word.lemma == "total":
            continue
        if word.tag not in ("JJ", "NN", "NNS"):
            break
        phrase.append(word)
        if word.tag == "NNS":
            return phrase
    return []


def _is_broad(noun: str, vocabulary: _Vocabulary) -> bool:
    """Whether the noun has kinds, like "toy": a new thing might be one that WordNet misses."""
    return sum(entails(lemma, noun) for lemma, _ in vocabulary.things if lemma != noun) > 1


def _verb(reading: Reading) -> str:
    """The story's first verb in the story's tense, so that the noise resembles the rest."""
    verbs = {quantity.verb for quantity in reading.quantities if quantity.number}
    for word in reading.words:
        if word.lemma in verbs and word.lemma in _WORDS["verbs"] and word.tag in ("VBD", "VBZ"):
            return word.text
    return "has"
