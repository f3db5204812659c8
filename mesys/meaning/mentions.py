"""Finds the phrases that give, hint at or ask for an amount."""

from collections.abc import Sequence
from itertools import pairwise

from mesys.language import lexicon, wordnet
from mesys.language.word import Word
from mesys.meaning.asking import find_asked
from mesys.meaning.phrases import Mention, compound, lemma_at, read_noun_phrase, tag_at
from mesys.meaning.quantity import Mark
from mesys.text.message import Form, Number, Problem

_EMPTY = lexicon.words("empty")
_TIME = lexicon.words("time")
_COUNTING = frozenset({"many", "much", "more", "each", "every", "per"})
_YEARS = range(1900, 2101)


def find(problem: Problem, words: Sequence[Word]) -> list[Mention]:
    """In text order. Exactly one is `asked`."""
    numbers = {number.span[0]: number for number in problem.numbers}
    question = find_asked(words, problem.question)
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
        if word.start in numbers and _is_priced_group(words, index, numbers[word.start], found[-1]):
            found[-1].per = "dozen"
            found.append(Mention(index, index, index + 1, numbers[word.start], marks={Mark.LABEL}))
        elif word.start in numbers:
            found.append(_given(words, index, numbers[word.start], problem.question))
        elif index < reached or question.start <= index < question.end:
            continue
        elif word.sentence != problem.question and (hinted := _hinted(words, index)):
            found.append(hinted)
        else:
            continue
        reached = found[-1].end
    found.sort(key=lambda mention: mention.anchor)
    for count, size in pairwise(found):
        if size.per and _counts_sized_things(words, count, size):
            count.entity, count.modifiers = size.per, []
            count.unit = count.dimension = None
            count.end = count.anchor + 1
    return found


def _is_priced_group(words: Sequence[Word], index: int, number: Number, last: Mention) -> bool:
    """As the dozen is in "$9 a dozen"."""
    between = [word.lemma for word in words[last.end : index]]
    is_dozen = number.form is Form.GROUP and number.value == lexicon.GROUPS["dozen"]
    return is_dozen and last.unit in ("dollar", "cent") and between in ([], ["a"], ["per"])


def _counts_sized_things(words: Sequence[Word], count: Mention, size: Mention) -> bool:
    """As the first number does in "three $4 tickets" and "2 five-litre cans"."""
    between = [word.lemma for word in words[count.anchor + 1 : size.start]]
    is_count = count.number is not None and count.number.form is Form.INTEGER
    is_count = count.asked or (is_count and count.start == count.anchor)
    return is_count and between in ([], ["piece", "of"])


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
        read_noun_phrase(words, mention, index + 1)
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
        tag_at(words, before) == "PRP$" and words[before].dep == "poss"
    ):
        mention.marks.add(Mark.DEFINITE)
    opener = [lemma_at(words, before - back) for back in range(3)]
    for_each = opener[0] == "each" and tag_at(words, before - 1) in ("IN", "TO")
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
        or tag_at(words, index + 1) not in (",", ".", "CC")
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
    if tag_at(words, index + 1) in ("NNS", "JJ", "JJR") or after in ("of", "more"):
        return False
    if before in ("in", "since", "year") and number.value in _YEARS and number.typed.isdigit():
        return True
    if not index or words[index - 1].tag not in ("NN", "NNP"):
        return False
    if lexicon.rival_set(before.lower()) == "month":
        return number.value <= 31 and lemma_at(words, index - 2) != "in"
    introduced = tag_at(words, index - 2) in ("DT", "JJ", "PRP$")
    bare = tag_at(words, index - 2) in ("IN", "TO") and tag_at(words, index + 1) == "."
    bare = bare and words[index - 1].tag == "NN" and before not in _TIME
    return (before.lower() in lexicon.words("label") or bare) and not introduced


def _singles_out(words: Sequence[Word], index: int) -> bool:
    """As in "1 jar holds 5 and another holds 3" or "Joe, 1 of the best": the 1 counts nothing."""
    if (
        lemma_at(words, index - 1) in ("each", "every", "other", "which")
        and tag_at(words, index + 1) != "NN"
    ):
        return True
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
    if is_object or {"another", "other", "rest", "second", "next"}.isdisjoint(nearby):
        return False
    # With no other number, as in "1 cat sat down. Another came", the 1 is all there is to count.
    return sum(word.tag == "CD" for word in words) > 1


def _read_after_price(words: Sequence[Word], mention: Mention) -> None:
    index = mention.end
    if lexicon.unit(lemma_at(words, index)) == "dollar":
        mention.end += 1
    elif lemma_at(words, index) == "more":
        mention.marks.add(Mark.FURTHER)
    elif tag_at(words, index) in ("NN", "NNS", "JJ"):
        nouns, end = compound(words, index)
        if nouns and words[end - 1].is_noun and nouns[-1] not in _EMPTY | {"change"}:
            # "a $5 ticket" is a price; "a $5 bill" is just money.
            mention.end = end
            mention.modifiers = nouns
            if words[end - 1].tag == "NNS" or tag_at(words, mention.start - 1) == "CD":
                mention.per, mention.modifiers = nouns[-1], nouns[:-1]


def _hinted(words: Sequence[Word], index: int) -> Mention | None:
    word, before = words[index], lemma_at(words, index - 1)
    lower = word.text.lower()
    mention = Mention(index, index, index + 1)
    if before == "the" and (lower in lexicon.words("rest") or lower == "other"):
        if tag_at(words, index + 1) == "CD" or (
            lower == "other" and tag_at(words, index + 1) != "NNS"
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
    read_noun_phrase(words, mention, index + 1)
    return mention
