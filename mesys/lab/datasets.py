"""Data sets by name or by path."""

import json
import os
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from xml.etree.ElementTree import ParseError

from mesys import paths
from mesys.lab import formats, user_files
from mesys.lab.example import DataError, Example

__all__ = ["NAMES", "DataError", "Example", "data_dir", "is_score_only", "load"]

COGCOMP = ("ai2", "illinois", "commoncore", "aggregate")
#: The primary-school sets under the MIT licence. They overlap heavily.
PRIMARY = (*COGCOMP, "mawps")
NAMES = (
    *PRIMARY,
    *("gsm8k", "nds", "chat", "own"),
    *("asdiv-dev", "asdiv-dev-arithmetic", "asdiv-check", "asdiv-check-arithmetic"),
)
_ALIASES = {"il": "illinois", "multiarith": "commoncore"}
_SCORE_ONLY_NAMES = frozenset({"nds", "asdiv-check", "asdiv-check-arithmetic"})
_SCORE_ONLY_FILES = frozenset({"nlunds1.json", "check.xml", "asdiv.xml"})
_NOT_ARITHMETIC = frozenset(
    {"Algebra-1", "Algebra-2", "Comparison", "GCD", "Geometry", "LCM", "Number-Operation"}
    | {"Number-Pattern", "Ratio", "Sequential-Operation", "Set-Operation"}
)
_MAWPS_FOLDS = 5


def data_dir() -> Path:
    if chosen := os.environ.get("MESYS_DATA_DIR"):
        return Path(chosen).expanduser()
    home = os.environ.get("XDG_DATA_HOME") or Path.home() / ".local" / "share"
    return Path(home) / "mesys" / "datasets"


def canonical(source: str | Path) -> str | None:
    """The name of the known set that is meant, or None for a path."""
    name = _ALIASES.get(str(source).lower(), str(source).lower())
    return name if name in NAMES and isinstance(source, str) else None


def is_score_only(source: str | Path) -> bool:
    """Whether the set stands for unseen text, which reading or training on it would spoil."""
    if name := canonical(source):
        return name in _SCORE_ONLY_NAMES
    path = Path(source).resolve()
    files = list(path.iterdir()) if path.is_dir() else [path]
    return any(file.name.lower() in _SCORE_ONLY_FILES for file in files)


def load(source: str | Path) -> list[Example]:
    """A set in `NAMES`, or a file or folder in any format that the lab reads."""
    name = canonical(source)
    try:
        examples = _load_named(name) if name else _load_path(Path(source))
    except OSError as error:
        raise DataError(f"Cannot read {error.filename or source}: {error.strerror}.") from error
    except (KeyError, IndexError, TypeError, AttributeError, ValueError, ParseError) as error:
        raise DataError(f"{source} is not in the expected format: {error!r}.") from error
    if not examples:
        raise DataError(f"{source} holds no problem with an answer.")
    return examples


def _load_named(name: str) -> list[Example]:
    if name in COGCOMP:
        return formats.read_cogcomp(_fetched(name, "questions.json"), name)
    if name == "mawps":
        files = [_fetched(name, f"fold{fold}.csv") for fold in range(_MAWPS_FOLDS)]
        return [e for fold, file in enumerate(files) for e in formats.read_mawps(file, fold)]
    if name.startswith("asdiv"):
        examples = formats.read_asdiv(_fetched("asdiv", f"{name.split('-')[1]}.xml"))
        whole = not name.endswith("-arithmetic")
        return [example for example in examples if whole or example.kind not in _NOT_ARITHMETIC]
    if name == "gsm8k":
        return formats.read_gsm8k(_fetched(name, "train.jsonl"))
    if name == "nds":
        return formats.read_nds(_fetched(name, "nlunds1.json"))
    if name == "own":
        return _load_folder(paths.bundled("corpus") / "train")
    for folder in (paths.bundled("corpus"), data_dir()):
        if (file := folder / "chat" / "dev.jsonl").is_file():
            return user_files.read(file)
    raise DataError(f"There is no chat/dev.jsonl in {data_dir()}. Set MESYS_DATA_DIR.")


def _fetched(name: str, file: str) -> Path:
    path = data_dir() / name / file
    if not path.is_file():
        raise DataError(f"{path} is missing. Run `mesys data fetch {name}`, or set MESYS_DATA_DIR.")
    return path


def _load_folder(folder: Path) -> list[Example]:
    if (folder / "questions.json").is_file():
        return formats.read_cogcomp(folder / "questions.json", folder.name)
    return [
        replace(example, fold=_fold_named(file, example.fold))
        for file in sorted(folder.iterdir())
        if file.suffix in (".jsonl", ".json", ".csv")
        for example in _load_path(file)
    ]


def _fold_named(file: Path, otherwise: int | None) -> int | None:
    number = file.stem.removeprefix("fold")
    return int(number) if file.stem.startswith("fold") and number.isdecimal() else otherwise


def _load_path(path: Path) -> list[Example]:
    if path.is_dir():
        return _load_folder(path)
    if not path.exists():
        raise DataError(f"{path} is neither a file nor one of: {', '.join(NAMES)}.")
    if path.suffix.lower() == ".xml":
        return formats.read_asdiv(path)
    reader = _upstream_reader(path)
    return reader(path) if reader else user_files.read(path)


def _upstream_reader(path: Path) -> Callable[[Path], list[Example]] | None:
    with path.open("rb") as file:
        start = file.read(8192).removeprefix(b"\xef\xbb\xbf").lstrip()
    if start.startswith(b"Question,Numbers,Equation,Answer"):
        return lambda path: formats.read_mawps(path, None)
    if start.startswith(b'{"question"') and b"\\n#### " in start:
        return formats.read_gsm8k
    if not start.startswith(b"["):
        return None
    if start[1:].lstrip().startswith(b"["):
        return formats.read_nds
    if b'"sQuestion"' in start:
        return lambda path: formats.read_cogcomp(path, path.parent.name)
    if b'"Body"' in start:
        return lambda path: formats.svamp_examples(json.loads(path.read_bytes()))
    return None
