"""Where the files that travel with the package are."""

import os
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent


def bundled(name: str) -> Path:
    """A top-level folder of the project: inside the wheel if installed, else in the checkout."""
    in_wheel = _PACKAGE / "_bundled" / name
    return in_wheel if in_wheel.is_dir() else _PACKAGE.parent / name


def model_dir() -> Path:
    chosen = os.environ.get("MESYS_MODEL_DIR")
    return Path(chosen) if chosen else bundled("models")


def model_file(name: str) -> Path:
    """A folder of retrained weights need not hold every file: the shipped one then serves."""
    chosen = model_dir() / name
    return chosen if chosen.is_file() else bundled("models") / name
