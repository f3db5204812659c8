"""The same problem, typed another way. Each retyping takes the text and a seeded generator."""

import random
import textwrap
from collections.abc import Callable
from itertools import groupby

from mesys.text import lists

Retyping = Callable[[str, random.Random], str]

_TITLES = lists.word_set("sentences", "titles")
_NUMBER_NAMES = {value: name for name, value in lists.load("numbers")["cardinals"].items()}
_OPENINGS = (
    "Hi! ",
    "Hello, can you help me with this? ",
    "Good evening sir, please help. ",
    "My son is in year 4 and he is stuck on this one. ",
    "hey, my 8 year old has this for homework: ",
    "Sorry to bother you, I can't work this out. ",
    "Quick question - ",
    "pls solve ",
)
_CLOSINGS = (" Thanks!", " Thank you so much", " pls help", " I don't get it.", " thx x", "")
_LABELS = ("Q7) ", "12. ", "Ex 4.2 Q5: ", "Question 3: ", "(b) ", "Exercise 2C\n6. ", "#4 ")
_TRAILERS = (" (2 marks)", "\nAnswer: ______", " Show your work.", " [3]", "\nAns: ____ [1 mark]")
_EMOJI = ("🙂", "🙏", "🤔", "🍎", "🤦‍♀️", "❤️", "👍🏽")
_CURRENCIES = (("£", "quid"), ("€", "euros"), ("₹", "rupees"), ("Rs ", "rupees"), ("₦", "naira"))
_FULL_WIDTH = {ord("0") + digit: ord("０") + digit for digit in range(10)}


def _ends_sentence(word: str) -> bool:
    return word.endswith((".", "?", "!")) and word[:-1].lower() not in _TITLES


def _sentences(text: str) -> list[str]:
    sentences: list[list[str]] = [[]]
    for word in text.split():
        sentences[-1].append(word)
        if _ends_sentence(word):
            sentences.append([])
    return [" ".join(words) for words in sentences if words]


def _unpunctuated(text: str, _: random.Random) -> str:
    padded = f" {text} "
    kept = (
        character
        for before, character, after in zip(padded, text, padded[2:], strict=False)
        if character not in ".,?!;:'’\"“”" or (after.isdigit() and before not in '"“')
    )
    return " ".join("".join(kept).split())


def _odd_spaces(text: str, rng: random.Random) -> str:
    spaces = (" ", " ", " ", "  ", "\u00a0", " \u200b", "\u2009", "\t")
    return "".join(word + rng.choice(spaces) for word in text.replace("'", "’").split())


def _emoji(text: str, rng: random.Random) -> str:
    return " ".join(f"{sentence} {rng.choice(_EMOJI)}" for sentence in _sentences(text))


def _question_first(text: str, _: random.Random) -> str:
    *story, question = _sentences(text) or [""]
    return " ".join([question, *story])


def in_words(value: int) -> str:
    for size, name in ((1_000_000, "million"), (1000, "thousand"), (100, "hundred")):
        if value >= size:
            head, rest = f"{in_words(value // size)} {name}", value % size
            return f"{head}{' and' * (rest < 100)} {in_words(rest)}" if rest else head
    if value in _NUMBER_NAMES:
        return str(_NUMBER_NAMES[value])
    return f"{_NUMBER_NAMES[value - value % 10]}-{_NUMBER_NAMES[value % 10]}"


def _number_words(text: str, _: random.Random) -> str:
    def spelled(word: str) -> str:
        digits = word.rstrip(".,?!")
        if not digits.isdecimal() or len(digits) > 9:
            return word
        return in_words(int(digits)) + word[len(digits) :]

    sentences = (" ".join(map(spelled, sentence.split())) for sentence in _sentences(text))
    return " ".join(sentence[0].upper() + sentence[1:] for sentence in sentences)


def _other_currency(text: str, rng: random.Random) -> str:
    sign, name = rng.choice(_CURRENCIES)
    return (
        text.replace("$", sign)
        .replace("bucks", name)
        .replace("dollars", name)
        .replace("dollar", name.rstrip("s"))
    )


def slip(word: str, rng: random.Random) -> str:
    """The word with one inner letter dropped, doubled or swapped with the next."""
    place = rng.randrange(1, len(word) - 1)
    head, letter, tail = word[:place], word[place], word[place + 1 :]
    return head + rng.choice((tail, letter * 2 + tail, tail[0] + letter + tail[1:]))


def _misspellings(text: str, rng: random.Random) -> str:
    pieces = ["".join(run) for _, run in groupby(text, str.isalpha)]
    places = [index for index, piece in enumerate(pieces) if len(piece) > 4 and piece.islower()]
    for index in rng.sample(places, min(2, len(places))):
        pieces[index] = slip(pieces[index], rng)
    return "".join(pieces)


RETYPINGS: dict[str, Retyping] = {
    "lower case, no punctuation": lambda text, rng: _unpunctuated(text, rng).lower(),
    "lower case": lambda text, _: text.lower(),
    "no punctuation": _unpunctuated,
    "capitals": lambda text, _: text.upper(),
    "no space after stops": lambda text, _: "".join(
        sentence + " " * sentence[:-1][-1:].isdigit() for sentence in _sentences(text)
    ),
    "line breaks": lambda text, rng: textwrap.fill(
        text, rng.randint(25, 60), break_long_words=False, break_on_hyphens=False
    ),
    "odd spaces and quotes": _odd_spaces,
    "full-width digits": lambda text, _: text.translate(_FULL_WIDTH),
    "emoji": _emoji,
    "greetings": lambda text, rng: rng.choice(_OPENINGS) + text + rng.choice(_CLOSINGS),
    "worksheet debris": lambda text, rng: rng.choice(_LABELS) + text + rng.choice(_TRAILERS),
    "question first": _question_first,
    "number words": _number_words,
    "other currency": _other_currency,
    "misspellings": _misspellings,
}


def retype(text: str, form: str, seed: int = 0) -> str:
    """One problem in one of `RETYPINGS`, the same whatever other problems are retyped."""
    return RETYPINGS[form](text, random.Random(f"{seed} {form} {text}"))
