"""The arrays in models/ that this package reads."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from mesys import paths


def load_arrays(file_name: str, format_version: int) -> dict[str, NDArray[Any]]:
    """A folder of retrained solver weights need not hold these: the shipped ones then serve."""
    path = paths.model_dir() / file_name
    if not path.is_file():
        path = paths.bundled("models") / file_name
    with np.load(path, allow_pickle=False) as stored:
        if int(stored["format"]) != format_version:
            raise ValueError(
                f"{path} has format {stored['format']}, and this release reads {format_version}."
            )
        return {name: stored[name] for name in stored.files}
