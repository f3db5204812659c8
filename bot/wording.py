"""What the bot says is data: a TOML file beside the code that says it."""

import tomllib
from pathlib import Path
from typing import Any


class Wording:
    def __init__(self, path: Path) -> None:
        self._tables = tomllib.loads(path.read_text(encoding="utf-8"))

    def __getitem__(self, key: str) -> Any:
        """The entry at a dotted key, as it stands in the file."""
        entry: Any = self._tables
        for part in key.split("."):
            entry = entry[part]
        return entry

    def __call__(self, key: str, /, **values: object) -> str:
        """The sentence at a dotted key, with its blanks filled."""
        template: str = self[key]
        return template.strip().format(**values)


say = Wording(Path(__file__).with_name("wording.toml"))
