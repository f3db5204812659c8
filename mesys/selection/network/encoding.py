"""A reading as the network sees it: features of words, links between words, and the operands.

It sees no name and no digits, only what each word is and how it relates to the question.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from mesys.language import lexicon, wordnet
from mesys.logic.proof import Proof
from mesys.meaning.quantity import Quantity, Reading, Word
from mesys.selection.grounding import groundings
from mesys.selection.matching import match_nouns, match_tags, names
from mesys.selection.network.amounts import implied_amounts, stated_amounts
from mesys.selection.network.moves import CONSTANTS, FIRST_AMOUNT, TAG_COLUMNS

#: Two words may share a sentence, name the same thing, and be head and dependent either way.
LINK_KINDS = 16
_CONTENT_TAGS = ("NN", "VB", "JJ", "RB")


@dataclass(frozen=True)
class Encoding:
    #: Feature names for each word, its own identity first. The question always comes last.
    words: tuple[Sequence[str], ...]
    links: NDArray[np.uint8]
    question: tuple[int, int]
    amounts: tuple[Proof, ...]
    #: For each amount, its word, and whether that word implies rather than states it.
    anchors: tuple[int, ...]
    known: tuple[bool, ...]
    #: By operand slot, as `moves` numbers them.
    values: tuple[Fraction, ...]
    tag_matches: NDArray[np.bool_]

    @property
    def stated(self) -> list[str]:
        """The ids of the text's own numbers, which come first among the amounts."""
        return [amount.quantity.id for amount in self.amounts[: self.known.count(False)]]


class Vocabulary:
    """Numbers the feature names. Zero stands for any that training did not meet."""

    def __init__(self, feature_names: Sequence[str]) -> None:
        self.names = list(feature_names)
        self._ids = {name: number for number, name in enumerate(self.names, 1)}

    @classmethod
    def of(cls, stories: Iterable[Iterable[Encoding]], least: int) -> "Vocabulary":
        """The features met in at least `least` stories, however many problems each story has."""
        counts: Counter[str] = Counter()
        for story in stories:
            counts.update({name for encoding in story for word in encoding.words for name in word})
        return cls(sorted(name for name, count in counts.items() if count >= least))

    def __len__(self) -> int:
        return len(self.names) + 1

    def unfamiliar(self, encoding: Encoding) -> float:
        return sum(word[0] not in self._ids for word in encoding.words) / len(encoding.words)

    def ids(self, encoding: Encoding) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
        """The features of all the words in a row, and where each word's begin."""
        get = self._ids.get
        flat = np.array([get(name, 0) for word in encoding.words for name in word])
        sizes = np.array([len(word) for word in encoding.words])
        return flat, sizes.cumsum() - sizes


def encode(reading: Reading) -> Encoding:
    words, asking = reading.words, reading.problem.question
    story = [index for index, word in enumerate(words) if word.sentence != asking]
    order = story + [index for index, word in enumerate(words) if word.sentence == asking]
    place = {index: position for position, index in enumerate(order)}
    keys = [_keys(word) for word in words]
    features = _word_features(reading, keys)
    for index, grounding in groundings(reading):
        features[index].append(grounding)
    index_at = {word.start: index for index, word in enumerate(words)}
    for quantity in (*reading.quantities, reading.question):
        span = quantity.number.span if quantity.number else quantity.span
        if span and span[0] in index_at:
            features[index_at[span[0]]] += _quantity_features(quantity, reading.question)
    stated = stated_amounts(reading)
    for index, _ in stated:
        if words[index].text[0].isdigit():
            features[index][0] = "number"
    for index, size in _sizes(stated):
        features[index].append(size)
    amounts = stated + implied_amounts(reading, stated)
    proofs = tuple(proof for _, proof in amounts)
    return Encoding(
        words=tuple(features[index] for index in order),
        links=_links(words, keys)[np.ix_(order, order)],
        question=(len(story), len(words)),
        amounts=proofs,
        anchors=tuple(place[index] for index, _ in amounts),
        known=tuple(slot >= len(stated) for slot in range(len(amounts))),
        values=(Fraction(0), *CONSTANTS, *(proof.value for proof in proofs)),
        tag_matches=_tag_matches([proof.quantity for proof in proofs]),
    )


def _sizes(stated: Sequence[tuple[int, Proof]]) -> Iterator[tuple[int, str]]:
    """Which number is the largest and the least, and which only announces a list of the others."""
    values = [float(proof.value) for _, proof in stated]
    for position, ((index, _), value) in enumerate(zip(stated, values, strict=True)):
        announces = value > 1 and value in (len(values) - 1, len(values) - position - 1)
        yield index, f"size {value == max(values)} {value == min(values)} {announces}"
        if value > 2 and value in (len(values), len(values) - position):
            yield index, "announces one more"


def _keys(word: Word) -> tuple[str, ...]:
    """What a word names, to find its other mentions by."""
    if word.referents:
        return tuple(referent.lower() for referent in word.referents)
    if word.text == "$":
        return ("dollar",)
    if word.tag.startswith(_CONTENT_TAGS) and word.lemma not in ("be", "do", "many", "much"):
        return (lexicon.unit(word.lemma) or word.lemma.lower(),)
    return ()


@lru_cache(maxsize=8192)
def _lexical_features(text: str, lemma: str, tag: str) -> tuple[str, ...]:
    lower = lemma.lower()
    kinds = []
    if rivals := lexicon.rival_set(lower):
        kinds.append(f"rivals {rivals}")
    if tag.startswith("VB"):
        kinds += [f"action {lexicon.action(lower)}", f"sense {wordnet.supersense(lower, 'v')}"]
    elif unit := lexicon.unit(lower):
        kinds.append(f"unit of {lexicon.dimension(unit)}")
    elif tag in ("NN", "NNS"):
        kinds.append(f"sense {wordnet.supersense(lower, 'n')}")
        if lower in lexicon.words("container"):
            kinds.append("container")
    if tag.startswith("NNP"):
        identity = "name"
    elif tag.startswith("PRP"):
        identity = "pronoun"
        kinds.append("they" if text in ("they", "them", "their", "we", "us", "our") else "he")
    else:
        identity = f"word {lower if tag.startswith(('NN', 'VB')) and text != 'left' else text}"
    return identity, f"tag {tag}", *kinds


def _word_features(reading: Reading, keys: Sequence[tuple[str, ...]]) -> list[list[str]]:
    words, asking = reading.words, reading.problem.question
    wh = (reading.question.span or (0, 0))[0]
    #: For each thing that the question sentence names, in which parts of it.
    asked: dict[str, set[str]] = {}
    told: Counter[str] = Counter()
    parts = []
    part = "premise"
    for word, its_keys in zip(words, keys, strict=True):
        if word.sentence == asking and word.start >= wh:
            if word.lemma == "than":
                part = "reference"
            elif word.lemma == "if" or part == "premise":
                part = "condition" if word.lemma == "if" else "question"
        parts.append(part if word.sentence == asking else "story")
        for key in its_keys:
            if parts[-1] in ("question", "reference"):
                asked.setdefault(key, set()).add(part)
            else:
                told[key] += 1
    kind = reading.question.counted
    features = []
    for word, its_keys, part in zip(words, keys, parts, strict=True):
        found = [
            *_lexical_features(word.text.lower(), word.lemma, word.tag),
            f"dep {word.dep}",
            part,
        ]
        if its_keys and part in ("question", "reference"):
            found.append(f"told {min(2, max(told[key] for key in its_keys))}")
        elif its_keys:
            where = sorted({part for key in its_keys for part in asked.get(key, ())})
            found.append(f"asked in {' '.join(where)}")
            if word.is_noun and not word.is_name:
                found.append(f"noun {match_nouns(its_keys[0], kind)}")
        features.append(found)
    return features


def _quantity_features(quantity: Quantity, question: Quantity) -> list[str]:
    side = "asked" if quantity is question else "given"
    own = [
        f"action {quantity.action}",
        f"comparison {quantity.comparison}",
        f"stage {quantity.stage}",
        f"per {quantity.per is not None}",
        f"negated {quantity.negated}",
        f"dimension {quantity.dimension}",
        *sorted(quantity.marks),
    ]
    found = [f"{side} {feature}" for feature in own]
    if quantity is question:
        return found
    order = (quantity.time > question.time) - (quantity.time < question.time)
    found += [
        f"form {quantity.number.form if quantity.number else None} {quantity.value == 1}",
        f"time {order}",
        f"asks per this {names(question.per, quantity)}",
        f"is per the asked {names(quantity.per, question)}",
        f"to the asked {quantity.object in question.subject} {quantity.from_source}",
        *(f"{tag} {match}" for tag, match in match_tags(quantity, question).items()),
    ]
    if question.reference is not None:
        found.append(f"side {_side(quantity, question, question.reference)}")
    if quantity.reference is not None:
        found.append(f"asks its side {_side(question, quantity, quantity.reference)}")
    return found


def _side(quantity: Quantity, first: Quantity, second: Quantity) -> int:
    """Which side of a comparison the quantity's words point to: 1, -1, or 0 for neither."""
    words, ones, others = quantity.cues.words(), first.cues.words(), second.cues.words()
    lead = len(words & (ones - others)) - len(words & (others - ones))
    return (lead > 0) - (lead < 0)


def _links(words: Sequence[Word], keys: Sequence[tuple[str, ...]]) -> NDArray[np.uint8]:
    sentences = np.array([word.sentence for word in words])
    links: NDArray[np.uint8] = (sentences[:, None] == sentences).astype(np.uint8)
    mentions: dict[str, list[int]] = {}
    for index, its_keys in enumerate(keys):
        for key in its_keys:
            mentions.setdefault(key, []).append(index)
    pairs = [pair for indexes in mentions.values() for pair in combinations(indexes, 2)]
    if pairs:
        first, second = np.array(pairs).T
        links[first, second] |= 2
        links[second, first] |= 2
    dependents, heads = np.arange(len(words)), np.array([word.head for word in words])
    links[dependents, heads] |= 4
    links[heads, dependents] |= 8
    return links


def _tag_matches(quantities: Sequence[Quantity]) -> NDArray[np.bool_]:
    slots = FIRST_AMOUNT + len(quantities)
    matches = np.zeros((slots, slots, TAG_COLUMNS), dtype=np.bool_)
    for (i, one), (j, other) in combinations(enumerate(quantities, FIRST_AMOUNT), 2):
        matches[i, j] = (
            one.counted == other.counted,
            one.entity == other.entity and one.modifiers == other.modifiers,
            names(one.counted, other),
            one.subject == other.subject,
            one.object in other.subject or other.object in one.subject,
            one.verb == other.verb,
            one.cues.when == other.cues.when,
            one.cues.where == other.cues.where,
            names(one.per, other),
            names(other.per, one),
            one.per is not None and one.per == other.per,
            one.sentence == other.sentence,
            one.clause == other.clause,
            j == i + 1,
            one.reference is not None and _side(other, one, one.reference) < 0,
            other.reference is not None and _side(one, other, other.reference) < 0,
        )
    return matches
