"""The word lists in the TOML files beside this module."""

import tomllib
from functools import cache
from pathlib import Path
from typing import Any


@cache
def load(name: str) -> dict[str, Any]:
    with (Path(__file__).parent / "data" / f"{name}.toml").open("rb") as file:
        return tomllib.load(file)


def word_set(name: str, key: str) -> frozenset[str]:
    """A list that is written as one string of words."""
    return frozenset(load(name)[key].split())
