"""Compiles the table that `text.dictionary` reads, from word lists, WordNet and problems."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from pathlib import Path

import numpy as np

from mesys.lab.example import DataError
from mesys.text.dictionary import FILE_NAME, FORMAT_VERSION, LONGEST_WORD, Kind
from mesys.text.tokens import Token

_WORD_LISTS = ("american-english", "british-english")
_PARTS = {"noun": Kind.NOUN, "verb": Kind.VERB, "adj": Kind.ADJECTIVE, "adv": Kind.ADVERB}
#: The public sets hold slips too. A word outside the lists must be used by this many problems.
_ENOUGH_PROBLEMS = 3


def compile_dictionary(
    problems: Sequence[Sequence[Token]], word_lists: Path, wordnet: Path, out_dir: Path
) -> Path:
    kinds: defaultdict[str, int] = defaultdict(int)
    for name in _WORD_LISTS:
        for entry in _lines(word_lists / name, "wamerican and wbritish"):
            if entry.isalpha() and not (entry.isupper() and len(entry) > 1):
                kinds[entry.lower()] |= Kind.WORD if entry.islower() else Kind.PROPER
    lower, capital = _count_cases(problems)
    for word, count in lower.items():
        if count >= _ENOUGH_PROBLEMS and count > capital[word]:
            kinds[word] |= Kind.WORD
    for word, count in capital.items():
        if count > lower[word] and (count > 1 or not kinds[word] & Kind.WORD):
            kinds[word] |= Kind.PROPER | Kind.MOSTLY_NAME
    _add_parts_of_speech(kinds, wordnet)
    # Rare words are listed only so that nobody corrects them.
    rare = _lines(word_lists / "american-english-large", "wamerican-large")
    listed = {word for word, bits in kinds.items() if bits}
    listed.update(word for word in rare if word.isalpha() and word.islower() and len(word) > 5)
    words = sorted((w for w in listed if len(w.encode()) <= LONGEST_WORD), key=str.encode)
    path = out_dir / FILE_NAME
    np.savez_compressed(
        path,
        format=FORMAT_VERSION,
        words=np.array([word.encode() for word in words]),
        kinds=np.array([kinds[word] for word in words], np.uint16),
        counts=np.array([lower[w] if kinds[w] & Kind.WORD else 0 for w in words], np.uint32),
    )
    return path


def _lines(path: Path, package: str) -> list[str]:
    if not path.is_file():
        raise DataError(f"{path} is missing. Install Debian's {package}.")
    return path.read_text(encoding="utf-8").splitlines()


def _count_cases(problems: Iterable[Sequence[Token]]) -> tuple[Counter[str], Counter[str]]:
    """How many problems have each word in lower case, and with a capital in mid-sentence."""
    lower: Counter[str] = Counter()
    capital: Counter[str] = Counter()
    for tokens in problems:
        inner = {
            token.text.removesuffix("'s")
            for before, token in pairwise(tokens)
            if before.text not in '.?!":'
        }
        lower.update(text for text in inner if text.isalpha() and text.islower())
        capital.update(text.lower() for text in inner if text.isalpha() and text.istitle())
    return lower, capital


def _add_parts_of_speech(kinds: dict[str, int], wordnet: Path) -> None:
    uses: Counter[tuple[str, str]] = Counter()
    for line in _lines(wordnet / "cntlist.rev", "wordnet-base"):
        key, _, count = line.split()
        lemma, _, sense = key.partition("%")
        uses[lemma, sense[0]] += int(count)
    for part, kind in _PARTS.items():
        index = _lines(wordnet / f"index.{part}", "wordnet-base")
        lemmas = {line.split()[0] for line in index if not line.startswith(" ")}
        irregular = dict(
            line.split()[:2] for line in _lines(wordnet / f"{part}.exc", "wordnet-base")
        )
        for word in [word for word, bits in kinds.items() if bits & Kind.WORD]:
            for lemma in lemmas.intersection([word, irregular.get(word, word), *_stems(word)]):
                bits = kind if lemma == word else _inflected(word, kind)
                if bits and kind is Kind.VERB and uses[lemma, "2"] > uses[lemma, "1"]:
                    bits |= Kind.MOSTLY_VERB
                kinds[word] |= bits


def _stems(word: str) -> Iterator[str]:
    for ending, stem_ending in (("s", ""), ("es", ""), ("ies", "y"), ("ed", ""), ("ed", "e")):
        if word.endswith(ending):
            yield word.removesuffix(ending) + stem_ending


def _inflected(word: str, kind: Kind) -> int:
    if kind is Kind.NOUN:
        return 0 if word.endswith("ed") else Kind.PLURAL
    if kind is Kind.VERB and not word.endswith("ing"):
        return Kind.VERB_S if word.endswith("s") else Kind.PAST
    return 0
