"""Finds the phrases that give, hint at or ask for an amount, and reads the noun phrase of each."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from mesys.language import lexicon, wordnet
from mesys.language.word import Word
from mesys.meaning.quantity import Mark
from mesys.text.message import Form, Number, Problem

_COMPARATIVES = lexicon.words("greater") | lexicon.words("lesser")
_EMPTY = lexicon.words("empty")
_TIME = lexicon.words("time")
_FILLERS = lexicon.words("further") | {"less", "fewer", "total", "as", "many", "much"}
_ABSTRACT = frozenset({"number", "amount", "total", "sum", "difference", "count", "quantity"})
_COUNTING = frozenset({"many", "much", "more", "each", "every", "per"})
_PRONOUNS = frozenset({"them", "it", "which", "whom", "mine", "hers", "ours", "theirs", "yours"})
_YEARS = range(1900, 2101)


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


def find(problem: Problem, words: Sequence[Word]) -> list[Mention]:
    """In text order. Exactly one is `asked`."""
    numbers = {number.span[0]: number for number in problem.numbers}
    question = _asked(words, problem.question)
    _read_unit_wanted(words, question)
    found = [question]
    reached = 0
    for index, word in enumerate(words):
        if (
            word.start in numbers
            and numbers[word.start].form is Form.GROUP
            and (index < reached or question.start <= index < question.end)
        ):
            # The "dozen" of "3 dozen eggs" is a unit, not an amount.
            found.append(Mention(index, index, index + 1, numbers[word.start], marks={Mark.LABEL}))
            continue
        if word.start in numbers:
            found.append(_given(words, index, numbers[word.start], problem.question))
        elif index < reached or question.start <= index < question.end:
            continue
        elif word.sentence != problem.question and (hinted := _hinted(words, index)):
            found.append(hinted)
        else:
            continue
        reached = found[-1].end
    return sorted(found, key=lambda mention: mention.anchor)


def lemma_at(words: Sequence[Word], index: int) -> str:
    return words[index].lemma if 0 <= index < len(words) else ""


def _tag_at(words: Sequence[Word], index: int) -> str:
    return words[index].tag if 0 <= index < len(words) else ""


def _given(words: Sequence[Word], index: int, number: Number, asking: int) -> Mention:
    mention = Mention(index, index, index + 1, number)
    if _is_label(words, index, number):
        mention.marks.add(Mark.LABEL)
        return mention
    if lemma_at(words, index - 1) == "$":
        mention.start -= 1
        mention.unit = mention.entity = "dollar"
        _read_after_price(words, mention)
    elif not words[index].is_verb:
        _read_noun_phrase(words, mention, index + 1)
    before = mention.start - 1
    if _is_no_noun(words, mention):
        mention.modifiers.append(mention.entity or "")
        mention.entity = None
    in_question = words[index].sentence == asking
    if (
        in_question
        and mention.end == index + 1
        and lemma_at(words, before) == "the"
        and not mention.unit
    ):
        mention.marks.add(Mark.LABEL)
    if mention.entity is None and _is_an_age(words, index):
        mention.unit = mention.entity = "year"
    if lemma_at(words, before) in lexicon.words("further"):
        mention.marks.add(Mark.FURTHER)
    if lemma_at(words, before) in ("the", "these", "those", "all") or (
        _tag_at(words, before) == "PRP$" and words[before].dep == "poss"
    ):
        mention.marks.add(Mark.DEFINITE)
    opener = [lemma_at(words, before - back) for back in range(3)]
    for_each = opener[0] == "each" and _tag_at(words, before - 1) in ("IN", "TO")
    if for_each or opener[0] in ("every", "per") or ("of", "each") in pairwise(opener):
        mention.marks.add(Mark.DISTRIBUTED)
    return mention


def _is_no_noun(words: Sequence[Word], mention: Mention) -> bool:
    """As "right" in "got 29 right": singular after a plural number, and counted nowhere else."""
    head = words[mention.end - 1]
    if mention.unit or mention.per or head.tag != "NN" or head.lemma != mention.entity:
        return False
    if (
        mention.number is None
        or mention.number.value < 2
        or head.lemma in lexicon.words("invariant")
    ):
        return False
    if (
        wordnet.supersense(head.lemma) == "noun.animal"
        or head.lemma == "percent"
        or lemma_at(words, mention.end) == "of"
        or "of" in [w.lemma for w in words[mention.start : mention.end]]
    ):
        return False
    return not any(
        word.lemma == head.lemma and (word.tag == "NNS" or before.lemma in _COUNTING)
        for before, word in pairwise(words)
    )


def _is_an_age(words: Sequence[Word], index: int) -> bool:
    """As in "Dara is 9" and "Dara, who is 9,"."""
    if (
        index < 2
        or words[index - 1].lemma != "be"
        or _tag_at(words, index + 1) not in (",", ".", "CC")
    ):
        return False
    return words[index - 2].lemma in ("who", "he", "she", "i") or words[index - 2].is_name


def _is_label(words: Sequence[Word], index: int, number: Number) -> bool:
    if number.form in (Form.CLOCK, Form.ORDINAL):
        return True
    before, after = lemma_at(words, index - 1), lemma_at(words, index + 1)
    if number.value == 1 and _singles_out(words, index):
        return True
    if after in ("o'clock", "a.m.", "p.m.", "am", "pm") or before == "#":
        return True
    if _tag_at(words, index + 1) in ("NNS", "JJ", "JJR") or after in ("of", "more"):
        return False
    if before in ("in", "since", "year") and number.value in _YEARS and number.typed.isdigit():
        return True
    if not index or words[index - 1].tag not in ("NN", "NNP"):
        return False
    if lexicon.rival_set(before.lower()) == "month":
        return number.value <= 31 and lemma_at(words, index - 2) != "in"
    introduced = _tag_at(words, index - 2) in ("DT", "JJ", "PRP$")
    bare = _tag_at(words, index - 2) in ("IN", "TO") and _tag_at(words, index + 1) == "."
    bare = bare and words[index - 1].tag == "NN" and before not in _TIME
    return (before.lower() in lexicon.words("label") or bare) and not introduced


def _singles_out(words: Sequence[Word], index: int) -> bool:
    """As in "1 jar holds 5 and another holds 3" or "Joe, 1 of the best": the 1 counts nothing."""
    if lemma_at(words, index + 1) == "of":
        return lemma_at(words, index - 1) in (",", "be")
    if lemma_at(words, index - 1) == "$" or lexicon.unit(lemma_at(words, index + 1)):
        return (
            lemma_at(words, index + 1) == "day"
            and words[index - 1].sentence != words[index].sentence
        )
    nearby = [
        w.lemma for w in words[index + 2 : index + 22] if w.sentence <= words[index].sentence + 1
    ]
    is_object = index > 0 and words[index - 1].is_verb
    return not is_object and not {"another", "other", "rest", "second", "next"}.isdisjoint(nearby)


def _read_after_price(words: Sequence[Word], mention: Mention) -> None:
    index = mention.end
    if lexicon.unit(lemma_at(words, index)) == "dollar":
        mention.end += 1
    elif lemma_at(words, index) == "more":
        mention.marks.add(Mark.FURTHER)
    elif _tag_at(words, index) in ("NN", "NNS", "JJ"):
        nouns, end = _compound(words, index)
        if nouns and words[end - 1].is_noun and nouns[-1] not in _EMPTY | {"change"}:
            # "a $5 ticket" is a price; "a $5 bill" is just money.
            mention.end = end
            mention.modifiers = nouns
            if words[end - 1].tag == "NNS" or _tag_at(words, mention.start - 1) == "CD":
                mention.per, mention.modifiers = nouns[-1], nouns[:-1]


def _compound(words: Sequence[Word], start: int) -> tuple[list[str], int]:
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
            if _tag_at(words, index + 1) != "JJ":
                break
            index += 1
            continue
        hyphenated = "HYPH" in (_tag_at(words, index - 1), _tag_at(words, index + 1))
        if not (word.is_noun or word.tag == "JJ" or (hyphenated and word.text.isalpha())):
            break
        if word.lemma in ("last", "next") and lemma_at(words, index + 1) in _TIME:
            break
        if word.lemma in ("today", "yesterday", "tomorrow", "tonight", "left", "apiece"):
            break
        if after_noun and (word.tag == "JJ" and _tag_at(words, index + 1)[:2] != "NN"):
            break
        if after_noun and (
            word.lemma == "total" or (word.is_name and not words[index - 1].is_name)
        ):
            break
        taken.append(word.lemma.lower() if not word.is_name else lexicon.noun_lemma(word.text))
        index += 1
        plural_head = word.tag == "NNS" and _tag_at(words, index) != "NNS"
        is_unit = lexicon.unit(word.lemma) and word.text != "second"
        if plural_head or (is_unit and _tag_at(words, index) != "NNS"):
            break
    return taken, index


def _read_noun_phrase(words: Sequence[Word], mention: Mention, index: int) -> None:
    attributive = _tag_at(words, index) == "HYPH" or lemma_at(words, index) == "-"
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
    index += lemma_at(words, index + 1) == "dozen" and _tag_at(words, index) == "JJ"
    if lemma_at(words, index) == "dozen":
        mention.unit = mention.entity = "dozen"
        index += 1
    taken, end = _compound(words, index)
    if len(taken) > 1 and lexicon.unit(taken[0]) and taken[0] != "second" and not mention.asked:
        # "15 ml doses": a size, as with a hyphen.
        taken, end, attributive = taken[:1], index + 1, True
    mention.end = max(mention.end, end)
    _name(mention, taken, has_noun=bool(taken) and _heads(words[end - 1]))
    if mention.asked and mention.entity:
        _read_more_kinds(words, mention)
    if attributive and taken and taken[0].endswith("ed"):
        taken[0] = lexicon.verb_lemma(taken[0]) or taken[0]
        mention.modifiers = [*taken[:-1]]
        mention.entity = taken[-1]
    if attributive and _tag_at(words, end) in ("NN", "NNS", "JJ"):
        held, mention.end = _compound(words, end + (words[end].lemma in lexicon.words("shape")))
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
    while _tag_at(words, mention.end) in ("CC", ","):
        taken, end = _compound(words, mention.end + 1 + (_tag_at(words, mention.end + 1) == "CC"))
        if not taken or not words[end - 1].is_noun:
            return
        mention.modifiers += [mention.entity or "", *taken[:-1]]
        mention.entity, mention.end = taken[-1], end


def _heads(word: Word) -> bool:
    return word.is_noun and (word.tag != "NN" or lexicon.rival_set(word.lemma) != "colour")


def _name(mention: Mention, taken: list[str], has_noun: bool) -> None:
    if has_noun:
        *taken, head = taken
        mention.entity = None if head in ("one", "total") else head
    mention.modifiers += [word for word in taken if word not in _EMPTY]
    if "remaining" in taken:
        mention.marks.add(Mark.LEFT)


def _read_of_phrase(words: Sequence[Word], mention: Mention) -> None:
    """Reads "of them", "of her red pens", "(cups) of flour"."""
    index = mention.end + 1
    is_part = mention.entity is None
    if is_part:
        mention.marks.add(Mark.PARTITIVE)
    if lemma_at(words, index) in _PRONOUNS or (
        lemma_at(words, index) in ("these", "those") and _tag_at(words, index + 1)[:2] not in "NNJJ"
    ):
        mention.end = index + 1
        return
    if lemma_at(words, index) in ("each", "every"):
        return
    while _tag_at(words, index) in ("DT", "PRP$") or _tag_at(words, index + 1) == "POS":
        if words[index].tag != "DT":
            mention.owner = (words[index].referents or (words[index].lemma,))[0]
        index += 2 if _tag_at(words, index + 1) == "POS" else 1
    taken, end = _compound(words, index)
    if not taken or taken[-1] in lexicon.words("rest"):
        return
    head = mention.entity
    if head is not None and not (mention.unit or _is_measure(head)):
        mention.modifiers += [word for word in taken if word not in _EMPTY]
    else:
        mention.unit = mention.unit or head
        _name(mention, taken, has_noun=words[end - 1].is_noun)
        if is_part and (measure := lexicon.unit(mention.entity)):
            mention.unit = mention.entity = measure
    mention.end = end


def _is_measure(noun: str) -> bool:
    return noun in lexicon.words("container") or noun in lexicon.words("portion")


def _hinted(words: Sequence[Word], index: int) -> Mention | None:
    word, before = words[index], lemma_at(words, index - 1)
    lower = word.text.lower()
    mention = Mention(index, index, index + 1)
    if before == "the" and (lower in lexicon.words("rest") or lower == "other"):
        if _tag_at(words, index + 1) == "CD" or (
            lower == "other" and _tag_at(words, index + 1) != "NNS"
        ):
            return None
        mention.start -= 1
        mention.marks.add(Mark.REST)
    elif lower in lexicon.words("vague") and before not in ("how", "as"):
        mention.marks.add(Mark.VAGUE)
    elif lower == "more" and (word.text == "More" or words[index - 1].is_verb):
        if any(w.lemma == "than" and w.sentence == word.sentence for w in words[index:]):
            return None
        mention.marks |= {Mark.VAGUE, Mark.FURTHER}
    else:
        return None
    _read_noun_phrase(words, mention, index + 1)
    return mention


def _asked(words: Sequence[Word], sentence: int) -> Mention:
    inside = [index for index, word in enumerate(words) if word.sentence == sentence] or [0]
    hows = [index for index in inside if lemma_at(words, index) == "how"]
    if hows and hows[-1] + 1 < len(words):
        index = next((i for i in hows if lemma_at(words, i + 1) in ("many", "much")), hows[-1])
        mention = Mention(index + 1, index, index + 2, asked=True)
        if words[index + 1].lemma in ("many", "much"):
            _read_noun_phrase(words, mention, index + 2)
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
    elif _tag_at(words, index) == "PRP$":
        mention.owner = (words[index].referents or (None,))[0]
        index += 1
    elif _tag_at(words, index + 1) == "POS":
        mention.owner = words[index].lemma
        index += 2
    while _tag_at(words, index) == "JJS" or lemma_at(words, index) == "combine":
        index += 1
    taken, end = _compound(words, index)
    if not taken:
        return
    mention.end = end
    if taken[-1] == "change":
        mention.marks.add(Mark.CHANGE)
    mention.dimension = lexicon.dimension_asked(taken[-1])
    if "total" in taken or "sum" in taken:
        mention.marks.add(Mark.TOTAL)
    if taken[-1] in _ABSTRACT:
        if lemma_at(words, end) == "of" and _tag_at(words, end + 1)[:2] in ("NN", "JJ"):
            _read_noun_phrase(words, mention, end + 1)
    elif mention.dimension is None:
        _name(mention, taken, has_noun=True)
        if words[end - 1].tag != "NNS":
            mention.marks.add(Mark.ELIDED)
