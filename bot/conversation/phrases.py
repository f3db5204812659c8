"""The conversation's wording, and the set phrases that it knows when people type them."""

from pathlib import Path

from bot.wording import Wording

say = Wording(Path(__file__).with_name("wording.toml"))
_heard = Wording(Path(__file__).with_name("phrases.toml"))

_FILLER = frozenset(_heard["filler"])
_SPELLINGS: dict[str, str] = _heard["spellings"]
_NUMBER_WORDS = frozenset(_heard["number_words"])
_QUESTION_WORDS = frozenset(_heard["question_words"])
_LONGEST_ANSWER_IN_WORDS = 8


def words(text: str) -> list[str]:
    """In lower case, without punctuation, and with chat spellings written out."""
    joined = text.casefold().replace("'", "").replace("’", "")
    spaced = "".join(character if character.isalnum() else " " for character in joined)
    return [_SPELLINGS.get(word, word) for word in spaced.split()]


def _gist(text: str) -> str:
    return " ".join(word for word in words(text) if word not in _FILLER)


_INTENTS = {_gist(each): name for name, phrases in _heard["intents"].items() for each in phrases}


def intent(text: str) -> str | None:
    """The name of the set phrase that the whole message is, if it is one."""
    return _INTENTS.get(_gist(text))


def is_bare_answer(text: str) -> bool:
    """Whether it reads like "12" or "it should be twelve apples", and not like a new problem."""
    found = words(text)
    if len(found) > _LONGEST_ANSWER_IN_WORDS or _QUESTION_WORDS.intersection(found):
        return False
    return any(word in _NUMBER_WORDS or any(map(str.isnumeric, word)) for word in found)
