"""English words and names: what kind each is, and how often word problems use it."""

from enum import IntEnum
from functools import cache, lru_cache
from typing import Any

from numpy.typing import NDArray

from mesys.text.stored import load_arrays

FILE_NAME = "dictionary.npz"
FORMAT_VERSION = 1
LONGEST_WORD = 18


class Kind(IntEnum):
    """Bits; a word may be of several kinds."""

    WORD = 1  # written in lower case
    PROPER = 2  # written with a capital
    MOSTLY_NAME = 4
    NOUN = 8
    PLURAL = 16
    VERB = 32
    VERB_S = 64
    PAST = 128
    ADJECTIVE = 256
    ADVERB = 512
    MOSTLY_VERB = 1024


@cache
def _arrays() -> dict[str, NDArray[Any]]:
    return load_arrays(FILE_NAME, FORMAT_VERSION)


@lru_cache(maxsize=8192)
def _entry(word: str) -> int | None:
    key = word.encode(errors="replace")
    if len(key) > LONGEST_WORD:
        return None
    words = _arrays()["words"]
    index = int(words.searchsorted(key))
    return int(_arrays()["kinds"][index]) if index < len(words) and words[index] == key else None


def kinds(word: str) -> int:
    """The `Kind` bits of a word in lower case; none if it is unknown or rare."""
    return _entry(word) or 0


def is_listed(word: str) -> bool:
    return _entry(word) is not None


@cache
def common_words() -> dict[str, int]:
    """The words that word problems use, with their counts."""
    arrays = _arrays()
    used = arrays["counts"].nonzero()
    words = (word.decode() for word in arrays["words"][used].tolist())
    return dict(zip(words, arrays["counts"][used].tolist(), strict=True))
