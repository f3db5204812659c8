"""The plots of the accuracy page."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

_BINS = (0.0, 0.5, 0.7, 0.85, 0.95, 1.0)
#: Precision over fewer answers than this is noise.
_FEWEST = 20


class Guesses(NamedTuple):
    #: The confidence of each number given, and whether it was right.
    given: Sequence[tuple[float, bool]]
    answerable: int


@contextmanager
def _plot(file: Path, x: str, y: str) -> Iterator[Any]:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(6, 4), layout="constrained")
    axes = figure.subplots()
    axes.set(xlabel=x, ylabel=y)
    axes.grid(alpha=0.3)
    yield axes
    axes.legend()
    file.parent.mkdir(parents=True, exist_ok=True)
    figure.savefig(file, dpi=110, metadata={"Software": None})


def confidence(folder: Path, sets: Mapping[str, Guesses]) -> None:
    with _plot(folder / "reliability.png", "Confidence", "Share right") as axes:
        axes.plot([0.25, 1], [0.25, 1], color="grey", linestyle=":", label="Perfect calibration")
        stated, right = np.array([guess for each in sets.values() for guess in each.given]).T
        bins = np.digitize(stated, _BINS[1:-1])
        points = [(stated[bins == b], right[bins == b]) for b in np.unique(bins)]
        xs, ys = [s.mean() for s, _ in points], [r.mean() for _, r in points]
        axes.plot(xs, ys, marker="o", label="All unseen sets (answers in each bin)")
        for x, y, (members, _) in zip(xs, ys, points, strict=True):
            axes.annotate(len(members), (x, y), xytext=(4, -12), textcoords="offset points")
    with _plot(folder / "precision-coverage.png", "Coverage, %", "Precision, %") as axes:
        for title, (given, answerable) in sets.items():
            if answerable:
                hits = np.cumsum([right for _, right in sorted(given, key=lambda g: -g[0])])
                counts = np.arange(1, len(hits) + 1)
                shown = counts >= _FEWEST
                axes.plot(
                    100 * counts[shown] / answerable, (100 * hits / counts)[shown], label=title
                )


def learning_curve(folder: Path, sizes: Sequence[int], lines: Mapping[str, list[float]]) -> None:
    with _plot(
        folder / "learning-curve.png", "Training problems", "Accuracy of one network"
    ) as axes:
        axes.set_xscale("log")
        for title, accuracies in lines.items():
            axes.plot(sizes, accuracies, marker="o", label=title)
