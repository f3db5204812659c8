"""Entailment between nouns and between verbs, from a compiled WordNet and a table of our own."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from mesys import paths

Pos = Literal["n", "v"]

FILE_NAME = "wordnet.npz"
FORMAT_VERSION = 1
#: A word is of a kind when senses that make up this share of its uses are.
_ENOUGH_USES = 0.25
#: A sense of the kind counts only from this share of the kind's uses.
_USUAL_SENSE = 0.15
_CACHE_SIZE = 8192


@dataclass(frozen=True)
class _Table:
    """Sorted words and their senses; synsets and their parents. `*_start` index the flat lists."""

    words: NDArray[np.bytes_]
    sense_start: NDArray[np.int32]
    senses: NDArray[np.int32]
    percents: NDArray[np.uint8]
    parent_start: NDArray[np.int32]
    parents: NDArray[np.int32]
    supersenses: NDArray[np.uint8]
    supersense_names: NDArray[np.str_]


def entails(word: str, kind: str, pos: Pos = "n") -> bool:
    """Whether every `word` is a `kind`, or to `word` is to `kind`. Both are lemmas."""
    return word == kind or _entails(word.lower(), kind.lower(), pos)


@lru_cache(maxsize=_CACHE_SIZE)
def supersense(word: str, pos: Pos = "n") -> str | None:
    """The lexicographer file with most of the word's uses: "noun.person", "verb.motion"."""
    if listed := _own_table()[f"{pos}-supersense"].get(word.lower()):
        return listed[0]
    table = _table(pos)
    shares: dict[int, float] = {}
    for synset, share in _senses(word.lower(), pos):
        number = int(table.supersenses[synset])
        shares[number] = shares.get(number, 0.0) + share
    return str(table.supersense_names[max(shares, key=shares.__getitem__)]) if shares else None


@lru_cache(maxsize=_CACHE_SIZE)
def _entails(word: str, kind: str, pos: Pos) -> bool:
    kind = _own_table()[f"{pos}-same"].get(kind, [kind])[0]
    if kind in _own_table()[f"{pos}-never"].get(word, ()):
        return False
    words = _with_own_kinds(word, pos)
    if kind in words:
        return True
    kinds = frozenset(synset for synset, share in _senses(kind, pos) if share >= _USUAL_SENSE)
    return bool(kinds) and any(_share_under(one, kinds, pos) >= _ENOUGH_USES for one in words)


def _share_under(word: str, kinds: frozenset[int], pos: Pos) -> float:
    senses = _senses(word, pos)
    return sum(share for synset, share in senses if not kinds.isdisjoint(_lineage(synset, pos)))


def _with_own_kinds(word: str, pos: Pos) -> list[str]:
    found = [word]
    for one in found:
        found += [kind for kind in _own_table()[pos].get(one, ()) if kind not in found]
    return found


@lru_cache(maxsize=_CACHE_SIZE)
def _senses(word: str, pos: Pos) -> tuple[tuple[int, float], ...]:
    table = _table(pos)
    key = word.replace(" ", "_").encode(errors="replace")
    # A key longer than the array's items would make numpy copy the whole array to match.
    index = int(table.words.searchsorted(key[: table.words.itemsize]))
    if index == len(table.words) or table.words[index] != key:
        # A compound that WordNet lacks is a kind of its last word.
        _, space, head = word.rpartition(" ")
        return _senses(head, pos) if space and pos == "n" else ()
    own = slice(table.sense_start[index], table.sense_start[index + 1])
    return tuple(zip(table.senses[own].tolist(), (table.percents[own] / 100).tolist(), strict=True))


@lru_cache(maxsize=_CACHE_SIZE)
def _lineage(synset: int, pos: Pos) -> tuple[int, ...]:
    table = _table(pos)
    found = [synset]
    for one in found:
        parents = table.parents[table.parent_start[one] : table.parent_start[one + 1]]
        found += [parent for parent in parents.tolist() if parent not in found]
    return tuple(found)


@cache
def _table(pos: Pos) -> _Table:
    path = paths.model_file(FILE_NAME)
    with np.load(path) as arrays:
        if arrays["format"] != FORMAT_VERSION:
            raise ValueError(f"{path} has another format. Rebuild it with `mesys data wordnet`.")
        return _Table(**{name: arrays[f"{pos}_{name}"] for name in _Table.__annotations__})


@cache
def _own_table() -> Mapping[str, Mapping[str, list[str]]]:
    """For each section of the file, the kinds listed for each word."""
    sections: dict[str, Any] = tomllib.loads(
        Path(__file__).with_name("wordnet_additions.toml").read_text("utf-8")
    )
    kinds_of: dict[str, dict[str, list[str]]] = {name: {} for name in sections}
    for name, section in sections.items():
        for kind, members in section.items():
            for member in members.split():
                kinds_of[name].setdefault(member.replace("_", " "), []).append(kind)
    return kinds_of
