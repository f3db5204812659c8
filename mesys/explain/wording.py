"""The sentences and word lists in the TOML files under `data`."""

import tomllib
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any


class Unknown(LookupError):
    """The story does not give what a sentence needs, so a plainer sentence is used."""


@cache
def table(name: str) -> dict[str, Any]:
    path = Path(__file__).parent / "data" / f"{name}.toml"
    return tomllib.loads(path.read_text(encoding="utf-8"))


@cache
def relations() -> dict[str, Any]:
    return table("relations") | table("topics")


@cache
def word_class(name: str) -> frozenset[str]:
    return frozenset(table("english")["classes"][name].split())


def fill(choices: str | list[str], blanks: Mapping[str, object]) -> str | None:
    """The first of the choices whose blanks can all be filled."""
    for choice in [choices] if isinstance(choices, str) else choices:
        try:
            return choice.format_map(blanks)
        except (Unknown, KeyError):
            continue
    return None


def say(key: str, /, **blanks: object) -> str:
    """The sentence at a dotted key of sentences.toml. Blanks that are None count as unknown."""
    entry: Any = table("sentences")
    for part in key.split("."):
        entry = entry[part]
    sentence = fill(entry, {name: value for name, value in blanks.items() if value is not None})
    if sentence is None:
        raise Unknown(key)
    return sentence


def known(value: str | None) -> str:
    if not value:
        raise Unknown
    return value
