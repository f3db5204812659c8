"""Cross-validation of the `full` configuration.

For each fold, the networks go on from the foundation, which holds no twin of the set, and the
paper's models start afresh; both then see the other folds only. The ranker, the calibrator and the
rules' doubts are the trained ones, which were fitted on our own problems and GSM8K.
"""

from collections.abc import Sequence

from mesys import paths
from mesys.explain.results import to_result
from mesys.lab import twins
from mesys.lab.example import Example
from mesys.lab.paper_training import train_paper
from mesys.lab.progress import progress
from mesys.lab.ranking import material, training
from mesys.lab.ranking.lessons import aligned
from mesys.lab.readings import read_texts
from mesys.result import Result
from mesys.selection.candidates import Sources
from mesys.selection.linear import Judge
from mesys.selection.network.forward import Ensemble
from mesys.selection.selector import FullSelector
from mesys.solver import Solver

_REHEARSAL = 0.04
_EPOCHS = 3


def cross_validate(examples: Sequence[Example], seed: int = 0) -> list[Result]:
    """A result for each example, in order."""
    foundation = twins.without_twins_of(material.foundation(), examples)
    base = training.founded(foundation, seed, reuse=True)
    rehearsed = aligned(material.sample(foundation, _REHEARSAL))
    problems = aligned(examples)
    folds = sorted({example.fold or 0 for example in examples})
    starts = base.members()
    jobs = [
        ([*rehearsed, *(p for p in problems if p.example.fold != fold)], seed + index, start)
        for fold in folds
        for index, start in enumerate(starts)
    ]
    fitted = iter(training.fit_all(jobs, base.vocabulary, _EPOCHS))
    judge = Judge.load(paths.model_dir())
    solvers = {}
    for fold in folds:
        networks = Ensemble.of(base.vocabulary, [next(fitted) for _ in starts])
        paper = train_paper([example for example in examples if example.fold != fold], seed)
        sources = Sources(True, networks, paper)
        solvers[fold] = Solver(FullSelector(sources, judge))
    results = []
    pairs = zip(examples, read_texts([example.text for example in examples]), strict=True)
    for example, reading in progress(pairs, "Solving", len(examples)):
        solver = solvers[example.fold or 0]
        decision = solver.selector.decide(reading) if reading else solver.decide(example.text)[0]
        results.append(to_result(decision))
    return results
