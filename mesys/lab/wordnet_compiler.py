"""Compiles WordNet 3.0's nouns and verbs into the table that `language.wordnet` reads."""

import shutil
import tempfile
import warnings
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import accumulate, takewhile
from pathlib import Path
from typing import Any

import nltk
import numpy as np
from nltk.corpus.reader.wordnet import WordNetCorpusReader
from numpy.typing import NDArray

from mesys.lab.example import DataError
from mesys.language.wordnet import FILE_NAME, FORMAT_VERSION

LICENCE_FILE = "wordnet-LICENSE.txt"
_LONGEST_WORD = 20
_RAREST_SENSE_PERCENT = 5
#: The lexicographer files in their numbered order, which Debian's package leaves out.
_LEXNAMES = (
    *("adj.all", "adj.pert", "adv.all"),
    *(
        f"noun.{name}"
        for name in """Tops act animal artifact attribute body cognition communication event
        feeling food group location motive object person phenomenon plant possession process
        quantity relation shape state substance time""".split()  # noqa: SIM905
    ),
    *(
        f"verb.{name}"
        for name in """body change cognition communication competition consumption contact
        creation emotion motion perception possession social stative
        weather""".split()  # noqa: SIM905
    ),
    "adj.ppl",
)
#: Word problems count things that can be held, far more often than WordNet's corpus does.
_CONCRETE = frozenset({"noun.animal", "noun.artifact", "noun.food", "noun.plant"})
_CONCRETE_BOOST = 2.0


class _Reader(WordNetCorpusReader):  # type: ignore[misc]
    def map_wn(self, version: str = "wordnet") -> None:
        """NLTK maps synsets to its own download of WordNet, which only translations need."""


def compile_wordnet(source: Path, out_dir: Path) -> Path:
    if not (source / "data.noun").is_file():
        raise DataError(
            f"There is no WordNet in {source}. Install Debian's wordnet-base and "
            "wordnet-sense-index, or pass --source with WordNet 3.0's dict folder."
        )
    arrays: dict[str, Any] = {"format": FORMAT_VERSION}
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings():
        warnings.simplefilter("ignore")
        for file in source.iterdir():
            if file.is_file():
                shutil.copyfile(file, Path(folder, file.name))
        lexnames = "".join(f"{number:02}\t{name}\t0\n" for number, name in enumerate(_LEXNAMES))
        Path(folder, "lexnames").write_text(lexnames, "utf-8")
        nltk.data.path.append(folder)  # NLTK reads nothing outside this list
        try:
            reader = _Reader(folder, None)
            counts = _sense_counts(source / "cntlist.rev")
            for pos in ("n", "v"):
                arrays |= {f"{pos}_{k}": v for k, v in _compile(reader, pos, counts).items()}
        finally:
            nltk.data.path.remove(folder)
    out_dir.mkdir(parents=True, exist_ok=True)
    np.savez_compressed(out_dir / FILE_NAME, **arrays)
    (out_dir / LICENCE_FILE).write_text(_licence(source / "data.noun"), "utf-8")
    return out_dir / FILE_NAME


def _sense_counts(path: Path) -> Counter[str]:
    """How often each sense was tagged. NLTK would search the file once for every sense."""
    rows = (line.split() for line in path.read_text("utf-8").splitlines())
    return Counter({key: int(count) for key, _, count in rows})


def _compile(reader: Any, pos: str, counts: Counter[str]) -> dict[str, NDArray[Any]]:
    synsets = [synset for synset in reader.all_synsets(pos) if not synset.instance_hypernyms()]
    numbers = {synset: number for number, synset in enumerate(synsets)}
    weights: defaultdict[bytes, dict[int, float]] = defaultdict(dict)
    for word in reader.all_lemma_names(pos):
        if len(word) > _LONGEST_WORD or word.count("_") > 1:
            continue
        lemmas = [lemma for lemma in reader.lemmas(word, pos) if lemma.synset() in numbers]
        lemmas = [lemma for lemma in lemmas if lemma.name().islower()] or lemmas
        for rank, lemma in enumerate(lemmas, start=1):
            boost = _CONCRETE_BOOST if lemma.synset().lexname() in _CONCRETE else 1.0
            # Most senses were never tagged; their order still says which is commoner.
            weight = boost * (counts[lemma.key()] + 2 / rank**2)
            weights[word.encode()][numbers[lemma.synset()]] = weight
    words = sorted(weights)
    senses = [_percents(weights[word]) for word in words]
    parents = [sorted(numbers[p] for p in synset.hypernyms() if p in numbers) for synset in synsets]
    return {
        "words": np.array(words),
        "sense_start": _starts(senses),
        "senses": np.array([synset for own in senses for synset, _ in own], np.int32),
        "percents": np.array([percent for own in senses for _, percent in own], np.uint8),
        "parent_start": _starts(parents),
        "parents": np.array([parent for own in parents for parent in own], np.int32),
        "supersenses": np.array([_LEXNAMES.index(_supersense(s)) for s in synsets], np.uint8),
        "supersense_names": np.array(_LEXNAMES),
    }


def _supersense(synset: Any) -> str:
    """WordNet files "person", "animal" and "food" themselves under Tops, not with their kinds."""
    own = f"noun.{synset.lemma_names()[0]}"
    return own if synset.lexname() == "noun.Tops" and own in _LEXNAMES else str(synset.lexname())


def _percents(weights: dict[int, float]) -> list[tuple[int, int]]:
    total = sum(weights.values())
    shares = [(synset, round(100 * weight / total)) for synset, weight in weights.items()]
    return [(synset, percent) for synset, percent in shares if percent >= _RAREST_SENSE_PERCENT]


def _starts(lists: Sequence[Sequence[object]]) -> NDArray[np.int32]:
    return np.array([0, *accumulate(map(len, lists))], np.int32)


def _licence(data_file: Path) -> str:
    """The notice at the head of the data file, without its line numbers."""
    with data_file.open(encoding="utf-8") as file:
        lines = takewhile(lambda line: line.startswith("  "), file)
        return "".join(f"{line.strip().partition(' ')[2]}\n" for line in lines)
