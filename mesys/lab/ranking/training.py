"""Trains the `full` configuration: the networks in two stages, then the ranker and calibrator."""

import hashlib
import os
from collections.abc import Iterable, Sequence
from pathlib import Path

from joblib import Parallel, delayed

from mesys.lab import twins
from mesys.lab.example import Example
from mesys.lab.files import cache_dir
from mesys.lab.ranking import material
from mesys.lab.ranking.fitting import Weights, fit_network
from mesys.lab.ranking.lessons import Aligned, aligned, vocabulary_of, with_variants
from mesys.lab.ranking.network import make_lesson
from mesys.selection.network.encoding import Vocabulary
from mesys.selection.network.forward import FILE_NAME, Ensemble

MEMBERS = 2
EPOCHS = 24
TUNING_EPOCHS = 2
#: The share of the foundation that is shown again in tuning, so that it is not forgotten.
REHEARSAL = 0.3

#: Problems, a seed, and the weights to go on from.
Job = tuple[Sequence[Aligned], int, Weights | None]


def fit_all(jobs: Iterable[Job], vocabulary: Vocabulary, epochs: int) -> list[Weights]:
    """One network for each job, a process a core."""
    calls = (
        delayed(fit_network)(
            [make_lesson(problem.encoding, problem.program, vocabulary) for problem in problems],
            len(vocabulary),
            epochs=epochs,
            seed=seed,
            start=start,
        )
        for problems, seed, start in jobs
    )
    workers = min(os.cpu_count() or 1, 4)
    return list(Parallel(workers, max_nbytes=None, batch_size=1, pre_dispatch=workers)(calls))


def from_scratch(examples: Sequence[Example], seed: int, members: int, epochs: int) -> Ensemble:
    problems = aligned(with_variants(examples, seed))
    vocabulary = vocabulary_of(problems)
    jobs = [(problems, seed * members + member, None) for member in range(members)]
    return Ensemble.of(vocabulary, fit_all(jobs, vocabulary, epochs))


def founded(examples: Sequence[Example], seed: int = 0, reuse: bool = False) -> Ensemble:
    """The first stage. It is kept in the cache, since every fold run starts from it."""
    digest = hashlib.sha256(repr((seed, MEMBERS, EPOCHS, list(examples))).encode()).hexdigest()
    folder = cache_dir() / f"foundation-{digest[:16]}"
    if not (reuse and (folder / FILE_NAME).exists()):
        ensemble = from_scratch(examples, seed, MEMBERS, EPOCHS)
        folder.mkdir(parents=True, exist_ok=True)
        ensemble.save(folder)
    return Ensemble.load(folder)


def tuned(ensemble: Ensemble, examples: Sequence[Example], seed: int) -> Ensemble:
    problems = aligned(examples)
    jobs = [(problems, seed + index, start) for index, start in enumerate(ensemble.members())]
    return Ensemble.of(ensemble.vocabulary, fit_all(jobs, ensemble.vocabulary, TUNING_EPOCHS))


def tuning_material(foundation: Sequence[Example], seed: int) -> list[Example]:
    rehearsed = material.sample(with_variants(foundation, seed), REHEARSAL, "rehearsal")
    public = with_variants(twins.distinct(material.public()), seed)
    # The plainest stories, without gaps: the foundation has too few, and learns to suspect them.
    return [*rehearsed, *public, *material.corpus("tuning")]


def train_networks(folder: Path, extra: Sequence[Example], seed: int, resume: bool) -> None:
    foundation = material.foundation()
    start = Ensemble.load(folder) if resume else founded(foundation, seed)
    # A few corrections would drown among thousands of problems.
    examples = [*tuning_material(foundation, seed), *extra, *extra, *extra]
    tuned(start, examples, seed).save(folder)
