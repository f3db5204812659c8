"""The arrays in models/ that this package reads."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from mesys import paths


def load_arrays(file_name: str, format_version: int) -> dict[str, NDArray[Any]]:
    path = paths.model_file(file_name)
    with np.load(path, allow_pickle=False) as stored:
        if int(stored["format"]) != format_version:
            raise ValueError(
                f"{path} has format {stored['format']}, and this release reads {format_version}."
            )
        return {name: stored[name] for name in stored.files}
