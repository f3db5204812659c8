"""New problems from an old one: another number, another question, a missing amount filled in."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from mesys.explain import english, numbers
from mesys.explain.story import Story
from mesys.explain.wording import word_class
from mesys.language import lexicon
from mesys.language.word import Word
from mesys.meaning.quantity import Mark, Quantity
from mesys.text.message import Form, Number, Span


def rewritten(story: Story, changes: Mapping[Span, str], span: Span | None = None) -> str:
    """The clean text, or a part of it, with changes, and back in the asker's currency."""
    start, end = span or (0, len(story.text))
    restored = {(w.start, w.end): text for w in story.words if (text := _as_typed(story, w))}
    pieces = []
    for (first, last), text in sorted({**restored, **changes}.items(), key=_longest_first):
        if start <= first and last <= end:
            pieces += [story.text[start:first], text]
            start = last
    return "".join([*pieces, story.text[start:end]])


def _longest_first(change: tuple[Span, str]) -> Span:
    return change[0][0], -change[0][1]


def _as_typed(story: Story, word: Word) -> str | None:
    if word.text == "$" or word.text.removesuffix("s") in story.currency:
        return story.retell([word])
    number = next(iter(story.numbers_in([word])), None)
    if number and number.form is Form.CLOCK:
        return number.typed
    return story.retell([word]) if number and number.form is Form.FRACTION else None


def with_values(story: Story, values: Mapping[Number, Fraction]) -> dict[Span, str]:
    """The changes that put new values in place of numbers, and keep their nouns in agreement."""
    changes: dict[Span, str] = {}
    for number, value in values.items():
        priced = story.text[number.span[0] - 1 : number.span[0]] == "$"
        text = numbers.exact(value, fractions=number.form is Form.FRACTION, commas=story.commas)
        if number.form is Form.MULTIPLE:
            text += " times"
        elif number.form is Form.CLOCK:
            text = numbers.clock(value, twelve_hours=False)
        changes[number.span] = numbers.money(value, "") if priced else text
        for noun in story.within((number.span[1], number.span[1] + 2)):
            if noun.is_noun and not priced and (value == 1) != (number.value == 1):
                changes[noun.start, noun.end] = story.noun(noun.lemma, one=value == 1)
    return changes


def without_question(story: Story) -> str:
    """All that the story tells, with any "if" of its question made a statement."""
    problem = story.reading.problem
    told = [rewritten(story, {}, span) for span in problem.sentences]
    asking = [q for q in story.reading.quantities if q.sentence == problem.question and q.number]
    clauses = [story.clause(quantity) for quantity in asking]
    spans = dict.fromkeys((words[0].start, words[-1].end) for words in clauses if words)
    told[problem.question] = " ".join(f"{english.capital(rewritten(story, {}, s))}." for s in spans)
    return " ".join(filter(None, told))


def with_sentence(story: Story, sentence: str) -> str:
    """The problem with one more statement, just before its question or at its end."""
    problem = story.reading.problem
    told = [rewritten(story, {}, span) for span in problem.sentences]
    last = problem.question == len(told) - 1
    told.insert(len(told) - last, english.capital(sentence.rstrip("?.! ")) + ".")
    return " ".join(told)


def meant_by(story: Story, words: Sequence[str], old: Fraction | None = None) -> list[Quantity]:
    """The amounts that "she had 60 stickers" may be changing: the best, or all that tie.

    None fits if the words bring in a name, a verb or a thing that its sentence does not have.
    """
    given = [q for q in story.reading.quantities if q.number and Mark.LABEL not in q.marks]
    if old is not None:
        given = [quantity for quantity in given if quantity.value == old]
    said = [_stems(w) for w in words if w.isalpha() and w not in word_class("supposing")]
    required = [stems for stems in said if stems.isdisjoint(word_class("light"))]
    scores = {}
    for quantity in given:
        own = {quantity.entity, quantity.unit, quantity.dimension}
        own |= _all_stems(story.within(quantity.span)) if quantity.span else set()
        tags = {quantity.verb, *(name.lower() for name in quantity.subject)}
        around = _all_stems(story.sentence_words(quantity.sentence)) | own | tags
        if old is not None or all(stems & around for stems in required):
            scores[quantity] = sum(2 * bool(stems & own) + bool(stems & tags) for stems in said)
            scores[quantity] += _shape_fits(quantity, words)
    best = [quantity for quantity, score in scores.items() if score == max(scores.values())]
    # Of "had 48 stickers and 12 pencils", a question about stickers is changed by the stickers.
    asked = [quantity for quantity in best if quantity.counted == story.reading.question.counted]
    return asked if len({quantity.clause for quantity in best}) == 1 and asked else best


def _shape_fits(quantity: Quantity, words: Sequence[str]) -> int:
    """A rate is likelier meant with "each", and a comparison is not meant without its word."""
    each = Mark.EACH in quantity.marks and not word_class("each").isdisjoint(words)
    comparing = lexicon.words("greater") | lexicon.words("lesser") | {"times"}
    return 2 * each - (quantity.comparison is not None and comparing.isdisjoint(words))


def _stems(word: str) -> set[str | None]:
    stems = {word, lexicon.noun_lemma(word), lexicon.verb_lemma(word), lexicon.unit(word)}
    return stems - {None}


def _all_stems(words: Sequence[Word]) -> set[str | None]:
    forms = (form for word in words for form in (word.text, word.lemma, *word.referents))
    return {form.lower() for form in forms}


def shares_words(story: Story, words: Sequence[str]) -> bool:
    """Whether a question is about this story: it names nothing, or something that is in it."""
    said = [_stems(w) for w in words if w.isalpha() and w not in word_class("supposing")]
    said = [stems for stems in said if not stems & (lexicon.words("empty") | word_class("asking"))]
    things = [stems for stems in said if not any(map(_is_verb, stems))]
    present = _all_stems(story.words) | {"money" if "$" in story.text else None}
    return not things or any(stems & present for stems in things)


def _is_verb(word: str | None) -> bool:
    return word is not None and lexicon.is_listed_verb(word)
