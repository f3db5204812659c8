"""The words of a problem in their order, for rules that read set phrases rather than role tags."""

import tomllib
from collections import defaultdict
from collections.abc import Container, Iterable, Iterator
from functools import cache
from pathlib import Path

from mesys.language import lexicon
from mesys.meaning.quantity import Mark, Reading
from mesys.text.message import Form, Span


class Phrases:
    """A class of words and phrases. In the data, the words of a phrase are joined by `_`."""

    def __init__(self, listed: str) -> None:
        self.in_order = tuple(listed.split())
        self._all = frozenset(self.in_order)
        self.starting: dict[str, list[list[str]]] = {}
        for phrase in sorted(self._all, key=lambda phrase: (-phrase.count("_"), phrase)):
            first, *rest = phrase.split("_")
            self.starting.setdefault(first, []).append(rest)
        self.firsts = frozenset(self.starting)

    def __contains__(self, word: str | None) -> bool:
        return word in self._all


def phrase_file(path: Path) -> dict[str, Phrases]:
    """The classes of a TOML file of tables, by "table.name"."""
    tables = tomllib.loads(path.read_text(encoding="utf-8"))
    return {
        f"{table}.{name}": Phrases(listed)
        for table, classes in tables.items()
        for name, listed in classes.items()
    }


@cache
def _classes() -> dict[str, Phrases]:
    return phrase_file(Path(__file__).with_name("words.toml"))


def words(name: str) -> Phrases:
    return _classes()[name]


def sequence(name: str) -> tuple[str, ...]:
    """Words whose order counts, such as the months."""
    return words(f"sequence.{name}").in_order


def _bare(word: str) -> str:
    """The parser keeps the full stop on a final "m." or "B."."""
    return word.lower().rstrip(".") or word


class Page:
    """Positions are indexes into the words. A word matches by its lemma or as it is written."""

    def __init__(self, reading: Reading) -> None:
        self.reading = reading
        self.question = reading.question
        self.words = reading.words
        self.texts = [_bare(word.text) for word in self.words]
        self.lemmas = [_bare(word.lemma) for word in self.words]
        self._places: defaultdict[str, set[int]] = defaultdict(set)
        for at, (text, lemma) in enumerate(zip(self.texts, self.lemmas, strict=True)):
            self._places[text].add(at)
            self._places[lemma].add(at)
        self.vocabulary = frozenset(self._places)
        self.everything = range(len(self.words))
        starts = {word.start: index for index, word in enumerate(self.words)}
        #: Every number of the text, by position.
        self.numbers = {
            starts[quantity.number.span[0]]: quantity
            for quantity in reading.quantities
            if quantity.number and quantity.value is not None and quantity.number.span[0] in starts
        }
        #: Those that are no labels. A date is not followed by a noun: "in May, 3 hens".
        self.amounts = {
            at: quantity
            for at, quantity in self.numbers.items()
            if Mark.LABEL not in quantity.marks
            or (
                self.text(at - 1) == ","
                and self.form(at) is Form.INTEGER
                and self.tag(at + 1)[:2] == "NN"
            )
        }
        self.forms = {q.number.form for q in self.numbers.values() if q.number}
        firsts = {word.sentence: at for at, word in reversed(list(enumerate(self.words)))}
        edges = [*sorted(firsts.values()), len(self.words)]
        self.sentences = list(map(range, edges, edges[1:]))
        self.asking_sentence = self.sentence(firsts.get(reading.problem.question, 0))
        self.asking = self._asking()

    def _asking(self) -> range:
        """From the question word to the end of its clause."""
        whole = self.asking_sentence
        start = next((at for at in whole if self.texts[at] in ("how", "what")), whole.start)
        rest = range(start, whole.stop)
        ends = (at for at in rest if self.texts[at] in ("if", "when", "given"))
        return range(start, next(ends, whole.stop))

    def sentence(self, at: int) -> range:
        return next((sentence for sentence in self.sentences if at in sentence), range(0))

    def text(self, at: int) -> str:
        return self.texts[at] if at in self.everything else ""

    def lemma(self, at: int) -> str:
        return self.lemmas[at] if at in self.everything else ""

    def tag(self, at: int) -> str:
        return self.words[at].tag if at in self.everything else ""

    def form(self, at: int) -> Form | None:
        number = self.numbers[at].number if at in self.numbers else None
        return number.form if number else None

    def match(self, phrases: Phrases | str, at: int) -> int:
        """How many words the longest of these phrases takes up here; 0 if none stands here."""
        starting = (words(phrases) if isinstance(phrases, str) else phrases).starting
        for first in (self.text(at), self.lemma(at), "#" * (at in self.numbers)):
            for rest in starting.get(first, ()):
                following = enumerate(rest, at + 1)
                if all(self._is(word, place) for place, word in following):
                    return len(rest) + 1
        return 0

    def _is(self, word: str, at: int) -> bool:
        return at in self.numbers if word == "#" else word in (self.text(at), self.lemma(at))

    def find_all(
        self, phrases: Phrases | str, within: Container[int] | None = None
    ) -> Iterator[range]:
        listed = words(phrases) if isinstance(phrases, str) else phrases
        firsts = self.vocabulary & listed.firsts
        places = {at for first in firsts for at in self._places[first]}
        for at in sorted(places.union(self.numbers) if "#" in listed.firsts else places):
            if (within is None or at in within) and (length := self.match(listed, at)):
                yield range(at, at + length)

    def find(self, phrases: Phrases | str, within: Container[int] | None = None) -> range | None:
        return next(self.find_all(phrases, within), None)

    def asks(self, phrases: Phrases | str) -> range | None:
        return self.find(phrases, self.asking)

    def ends_with(self, phrases: Phrases | str, stop: int) -> range | None:
        """The phrase that stands just before a position."""
        found = self.find_all(phrases, range(max(stop - 5, 0), stop))
        return next((phrase for phrase in found if phrase.stop == stop), None)

    def amounts_in(self, within: range) -> list[int]:
        return [at for at in self.amounts if at in within]

    def unit(self, at: int) -> str | None:
        """The unit written beside a number."""
        if self.text(at - 1) == "$":
            return "dollar"
        at += 1 + (self.text(at + 1) in ("-", "square", "cubic", "more", "fewer", "less"))
        return lexicon.unit(self.lemma(at)) or lexicon.unit(self.text(at))

    def content(self, within: Iterable[int]) -> frozenset[str]:
        """The words that could tell one amount from another."""
        return frozenset(word for at in within if (word := self._telling(at)))

    def _telling(self, at: int) -> str | None:
        if at not in self.everything or at in self.numbers:
            return None
        text, empty = self.texts[at], words("common.empty")
        if len(text) == 1 and self.words[at].text.isupper() and text != "i":
            opens = text == "a" and at == self.sentence(at).start and self.lemma(at + 1) != "be"
            return None if opens else text.upper()
        if self.tag(at)[:2] not in ("NN", "JJ", "VB") and text not in words("common.telling"):
            return None
        return None if self.lemmas[at] in empty or text in empty else self.stem(at)

    def is_a_count(self, at: int) -> bool:
        """Whether a number only points at things, as in "one piece" and "the two teams"."""
        number = self.numbers[at].number
        if number is None or number.form is not Form.INTEGER or self.unit(at):
            return False
        points = self.text(at - 1) in ("the", "these", "those", "all") and number.value <= 5
        return points or (number.value == 1 and number.typed.isalpha())

    def stem(self, at: int) -> str:
        """One spelling for a word, whichever part of speech the tagger took it for."""
        text = self.texts[at]
        if self.words[at].is_name and not text.endswith("s"):
            return text
        return self.lemmas[at] if self.lemmas[at] != text else lexicon.noun_lemma(text)

    def span(self, within: range) -> Span:
        return self.words[within[0]].start, self.words[within[-1]].end

    def covered(self, span: Span | None) -> range:
        start, end = span or (0, 0)
        inside = [at for at, word in enumerate(self.words) if start <= word.start < end]
        return range(inside[0], inside[-1] + 1) if inside else range(0)


_latest: list[Page] = []


def page_of(reading: Reading) -> Page:
    """Many rules read one problem in turn, so the last page is kept."""
    for page in _latest:
        if page.reading is reading:
            return page
    page = Page(reading)
    _latest[:] = [page]
    return page
