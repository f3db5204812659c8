"""The story's own words, said back to the asker: their currency, their numbers, "you" for "I"."""

from bisect import bisect_left
from collections.abc import Sequence
from functools import cache, cached_property

from mesys.explain import english, numbers
from mesys.explain.wording import table, word_class
from mesys.language import lexicon
from mesys.language.word import Word
from mesys.meaning.quantity import Quantity, Reading
from mesys.text.message import Form, Number, Problem, Span

_LONGEST_CLAUSE_IN_WORDS = 18
_MONEY = ("dollar", "cent")
_NO_STORY = Reading(Problem("", ((0, 0),), 0, ()), (), (), Quantity(id=""))


class Story:
    def __init__(self, reading: Reading | None) -> None:
        """Bare arithmetic has no reading, and gets a story without words."""
        self.reading = reading = reading or _NO_STORY
        self.words = reading.words
        self.text = reading.problem.text
        self.sign = reading.problem.currency or "$"
        self.currency: dict[str, list[str]] = table("english")["money"].get(self.sign, {})
        self.commas = any("," in n.typed and n.value >= 1000 for n in reading.problem.numbers)
        self._numbers = {number.span[0]: number for number in reading.problem.numbers}
        self._retold = _retold()
        self._openings = {start for start, _ in reading.problem.sentences}
        self._nouns: dict[tuple[str, bool], str] = {}
        self._starts = [word.start for word in self.words]

    def within(self, span: Span) -> Sequence[Word]:
        return self.words[bisect_left(self._starts, span[0]) : bisect_left(self._starts, span[1])]

    def sentence_words(self, index: int) -> Sequence[Word]:
        return self.within(self.reading.problem.sentences[index])

    def retell(self, words: Sequence[Word]) -> str:
        """The words as they would stand in the middle of a sentence of ours."""
        parts: list[str] = []
        for previous, word in zip((None, *words), words, strict=False):
            if previous and previous.end != word.start:
                parts.append(" ")
            parts.append(self._word(word, previous))
        return "".join(parts).replace("  ", " ")

    def _word(self, word: Word, previous: Word | None) -> str:
        lower = word.text.lower()
        if number := self._numbers.get(word.start):
            if not word.text[0].isdigit() or number.form in (Form.CLOCK, Form.ORDINAL):
                return lower
            if previous and previous.text == "$":
                return numbers.money(number.value, "", commas=self.commas)
            fractions = number.form is Form.FRACTION
            return numbers.exact(number.value, fractions=fractions, commas=self.commas)
        if word.text == lower and lower not in self._retold:
            return lower
        if word.text == "$":
            return self.sign
        if lower == "was" and previous and previous.text == "I":
            return "were"
        flipped = english.irregular("second_person").get(lower)
        if (
            flipped
            and not word.is_noun
            and not (lower == "am" and previous and previous.tag == "CD")
        ):
            return flipped
        if (stem := lower.removesuffix("s")) in _MONEY and stem in self.currency:
            return self.currency[stem][lower != stem]
        return lower if word.start in self._openings and not self._is_name(word) else word.text

    def _is_name(self, word: Word) -> bool:
        return word.is_name or (word.is_noun and not word.tag.endswith("S"))

    def phrase(self, quantity: Quantity) -> str | None:
        """The words that give an amount: "6 red stickers"."""
        return self.retell(self.within(quantity.span)).rstrip(".") if quantity.span else None

    def sentence(self, index: int) -> str:
        return english.capital(self.retell(self.sentence_words(index)))

    def clause(self, quantity: Quantity) -> Sequence[Word]:
        """The statement that gives an amount, if one is short and can stand alone."""
        if quantity.span is None or not self.words:
            return ()
        start = quantity.number.span[0] if quantity.number else quantity.span[0]
        words = self.sentence_words(quantity.sentence)
        if quantity.sentence == self.reading.problem.question:
            words = self._condition(words, start)
        pieces = _pieces(words)
        at = next((i for i, piece in enumerate(pieces) if piece[-1].end > start), None)
        if at is None:
            return ()
        for candidate in (pieces[at], words):
            trimmed = _trimmed(candidate)
            if _is_statement(trimmed) and len(trimmed) <= _LONGEST_CLAUSE_IN_WORDS:
                return trimmed
        return ()

    def numbers_in(self, words: Sequence[Word]) -> list[Number]:
        return [self._numbers[word.start] for word in words if word.start in self._numbers]

    def _condition(self, words: Sequence[Word], start: int) -> Sequence[Word]:
        """The "if" clause of the question, when the number stands in it."""
        lowered = [word.text.lower() for word in words]
        if "if" not in lowered:
            return ()
        first = lowered.index("if")
        asks = asking_word(words)
        clause = words[first : asks if asks > first else len(words)]
        while clause and clause[-1].text.lower() in (",", "then", "about", "for", "in"):
            clause = clause[:-1]
        return clause if any(word.start == start for word in clause) else ()

    @cached_property
    def only_name(self) -> str | None:
        """The one person in the story, whom "he" or "she" must then mean."""
        people = {
            word.text
            for word in self.words
            if (word.is_name and not lexicon.rival_set(word.text.lower()))
            or (word.tag == "NN" and lexicon.is_person(word.lemma))
        }
        name = people.pop() if len(people) == 1 else ""
        return name if name[:1].isupper() else None

    def named(self, words: Sequence[Word]) -> Sequence[Word]:
        """With a leading "he" or "she" replaced by the name, where there can be no doubt."""
        if not words or words[0].text.lower() not in ("he", "she"):
            return words
        first, name = words[0], self.only_name
        if name is None or first.referents != (name,):
            return words
        # A start that no word has keeps the name apart from the next word.
        return [Word(name, name, "NNP", first.dep, first.head, first.sentence, -99), *words[1:]]

    def noun(self, lemma: str, *, one: bool = False) -> str:
        """A noun or unit in the story's own spelling."""
        if " " in lemma:
            kind, _, unit = lemma.partition(" ")
            return f"{kind} {self.noun(unit, one=one)}"
        if lemma in self.currency:
            return self.currency[lemma][not one]
        if (lemma, one) not in self._nouns:
            self._nouns[lemma, one] = _spelt(self.words, lemma, one=one)
        return self._nouns[lemma, one]


def _looks_plural(word: str) -> bool:
    return word.endswith("s") and not word.endswith(("ss", "us", "is", "gas"))


def _spelt(words: Sequence[Word], lemma: str, *, one: bool) -> str:
    is_unit = lexicon.unit(lemma) is not None
    mentions = [
        (words[index - 1] if index else word, word)
        for index, word in enumerate(words)
        if (lexicon.unit(word.lemma) == lemma if is_unit else word.lemma == lemma and word.is_noun)
        if word.text[0].isalpha()
    ]
    forms: dict[bool, str] = {}
    for previous, word in mentions:
        lower = word.text.lower()
        many = word.tag != "NN" and (lower != word.lemma.lower() or _looks_plural(lower))
        many = many or (previous.tag == "CD" and previous.text != "1" and _looks_plural(lower))
        if many or previous.text != "many":
            acronym = word.text[1:] != lower[1:] or len(lower) == 1
            forms.setdefault(not many, word.text if acronym else lower)
    single, several = forms.get(True), forms.get(False)
    if not one:
        head = several or english.plural(single or lemma)
    elif several and several.endswith("res"):  # "litres" keeps its British spelling.
        head = single or several[:-1]
    else:
        head = single or (several if several in word_class("unchanging") else None) or lemma
    hyphened = (
        f"{words[index - 2].text}-{head}"
        for index, word in enumerate(words)
        if index > 1 and word.lemma == lemma and words[index - 1].text == "-"
        if words[index - 2].text.isalpha() and not is_unit
    )
    if whole := next(hyphened, None):
        return whole
    # A cap is a "bottle cap" if every cap in the story is one.
    firsts = {previous.text if previous.tag == "NN" else "" for previous, _ in mentions}
    first = firsts.pop() if len(firsts) == 1 and several and not is_unit else ""
    return f"{first} {head}" if first.islower() and first != lemma else head


@cache
def _retold() -> frozenset[str]:
    """The words in lower case that may not stay as they are."""
    money = (form for word in _MONEY for form in (word, f"{word}s"))
    return frozenset({"$", "was", *money, *english.irregular("second_person")})


def asking_word(words: Sequence[Word]) -> int:
    """Where the question starts in its sentence, past any "what he has" in a condition."""
    found = [i for i, word in enumerate(words) if word.text.lower() in word_class("wh")]
    leading = [i for i in found if i == 0 or words[i - 1].text in (",", "then")]
    hows = [i for i in found if words[i].text == "how"]
    return (leading or hows or found or [len(words)])[0]


def _pieces(words: Sequence[Word]) -> list[Sequence[Word]]:
    """A sentence cut where "and", "but" or "then" joins two parts that each hold a number."""
    pieces: list[Sequence[Word]] = []
    start = 0
    for index, word in enumerate(words):
        before, after = words[start:index], words[index + 1 :]
        if word.text not in ("and", "but", "then") or not _is_statement(_trimmed(before)):
            continue
        ends_well = before[-1].tag not in ("JJ", "CD") or before[-2].text == "$"
        restarts = any(other.tag == "CD" for other in after[:5])
        # In "5 women and 3 men at each table", the ending belongs to both.
        shared = not any(w.is_verb for w in after) and any(
            w.text in word_class("each") for w in after
        )
        if ends_well and restarts and not shared and any(other.tag == "CD" for other in before):
            pieces.append(before)
            start = index
    return [*pieces, words[start:]] if words else []


def _trimmed(words: Sequence[Word]) -> Sequence[Word]:
    while words and (words[-1].text in ("and", "but") or words[-1].text[-1] in ".,;:!?-"):
        words = words[:-1]
    while words and words[0].text.lower() in word_class("joining"):
        words = words[1:]
    return words


def _is_statement(words: Sequence[Word]) -> bool:
    """Whether a subject comes before a verb."""
    verb = next((i for i, w in enumerate(words) if w.tag in ("VBD", "VBZ", "VBP", "MD")), 0)
    return any(word.is_noun or word.tag in ("PRP", "EX", "CD", "DT") for word in words[:verb])
