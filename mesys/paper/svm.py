"""A trained support vector machine as plain arrays, so that serving needs only numpy."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray


@dataclass(frozen=True, eq=False)
class Svm:
    """One radial-basis machine for each class against the rest, with Platt's probabilities.

    Two classes share one machine, which speaks for the second; a single class has none.
    """

    classes: NDArray[np.str_]
    #: The distinct support vectors of all the machines, one a row.
    support: NDArray[np.float64]
    #: A row for each support vector, a column for each machine.
    weights: NDArray[np.float64]
    intercepts: NDArray[np.float64]
    gamma: NDArray[np.float64]
    platt_slopes: NDArray[np.float64]
    platt_offsets: NDArray[np.float64]

    @cached_property
    def _norms(self) -> NDArray[np.float64]:
        return np.asarray((self.support**2).sum(axis=1))

    def probabilities(self, vectors: ArrayLike) -> NDArray[np.float64]:
        """A row for each vector, a column for each class."""
        rows = np.asarray(vectors, dtype=np.float64)
        if len(self.classes) == 1:
            return np.ones((len(rows), 1))
        distances = self._norms - 2 * rows @ self.support.T
        distances += (rows**2).sum(axis=1, keepdims=True)
        margins = np.exp(-self.gamma * distances) @ self.weights + self.intercepts
        chances = 1 / (1 + np.exp(self.platt_slopes * margins + self.platt_offsets))
        if len(self.classes) == 2:
            return np.hstack([1 - chances, chances])
        shares: NDArray[np.float64] = chances / chances.sum(axis=1, keepdims=True)
        return shares

    def to_arrays(self, prefix: str) -> dict[str, NDArray[Any]]:
        return {f"{prefix}_{field.name}": getattr(self, field.name) for field in fields(self)}

    @classmethod
    def from_arrays(cls, arrays: Mapping[str, NDArray[Any]], prefix: str) -> "Svm":
        return cls(**{field.name: arrays[f"{prefix}_{field.name}"] for field in fields(cls)})
