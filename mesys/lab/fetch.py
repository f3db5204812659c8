"""Downloads the public data sets from their pinned addresses."""

import hashlib
import tomllib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from http.client import HTTPException
from pathlib import Path
from urllib.request import urlopen
from xml.etree import ElementTree

from mesys.lab import formats
from mesys.lab.example import DataError
from mesys.lab.files import write_atomically
from mesys.lab.twins import TwinIndex

UPSTREAM = "https://raw.githubusercontent.com"
_TIMEOUT_SECONDS = 30
_LARGEST_FILE = 50_000_000
#: Which tenths of ASDiv, by the hash of a problem's id, make each part.
_ASDIV_PARTS = {"dev": (0, 1, 2, 3), "check": (4, 5)}


@dataclass(frozen=True)
class Source:
    credit: str
    licence: str
    repository: str
    commit: str
    #: For each local name, the path in the repository and the SHA-256 sum.
    files: Mapping[str, list[str]]


def sources() -> dict[str, Source]:
    listed = tomllib.loads(Path(__file__).with_name("sources.toml").read_text("utf-8"))
    return {name: Source(**fields) for name, fields in listed.items()}


def fetch(source: Source, folder: Path, base_url: str = UPSTREAM) -> int:
    """Downloads the files that are missing or damaged, and says how many those were."""
    downloaded = 0
    for name, (remote, digest) in source.files.items():
        path = folder / name
        if path.is_file() and hashlib.sha256(path.read_bytes()).hexdigest() == digest:
            continue
        url = f"{base_url.rstrip('/')}/{source.repository}/{source.commit}/{remote}"
        content = _download(url)
        if hashlib.sha256(content).hexdigest() != digest:
            raise DataError(f"{url} does not have the pinned SHA-256 sum, so it was not saved.")
        write_atomically(path, content)
        downloaded += 1
    return downloaded


def _download(url: str) -> bytes:
    try:
        with urlopen(url, timeout=_TIMEOUT_SECONDS) as response:
            return bytes(response.read(_LARGEST_FILE))
    except (OSError, HTTPException, ValueError) as error:
        raise DataError(f"Cannot download {url}: {error}.") from error


def split_asdiv(whole: Path, seen_texts: Iterable[str]) -> None:
    """Writes the missing parts beside it: problems with one numeric answer and no twin seen."""
    seen = TwinIndex(seen_texts)
    problems = [
        problem
        for problem in ElementTree.parse(whole).iter("Problem")
        if formats.asdiv_answer(problem) is not None and not seen.twins(formats.asdiv_text(problem))
    ]
    for part, tenths in _ASDIV_PARTS.items():
        path = whole.with_name(f"{part}.xml")
        if path.exists():
            continue
        root = ElementTree.Element("Machine-Reading-Corpus-File")
        chosen = (problem for problem in problems if _tenth(problem.get("ID", "")) in tenths)
        ElementTree.SubElement(root, "ProblemSet").extend(chosen)
        write_atomically(path, ElementTree.tostring(root, "utf-8", xml_declaration=True))


def _tenth(key: str) -> int:
    return int(hashlib.sha256(key.encode()).hexdigest(), 16) % 10
