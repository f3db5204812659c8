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
