"""Fits the doubt of each assumption that the rules make, from problems and answers alone.

Run as `python -m mesys.lab.doubt_fitting`; it rewrites mesys/rules/doubts.json.
"""

import json
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize
from scipy.sparse import csr_matrix

from mesys.lab import datasets
from mesys.lab.example import Example
from mesys.lab.readings import read_texts
from mesys.lab.twins import distinct
from mesys.logic.engine import Limits
from mesys.meaning.quantity import Reading
from mesys.rules import doubts
from mesys.rules.prover import candidates

TRAINING_SETS = ("own", "ai2", "illinois", "commoncore", "aggregate")
#: Wider than in service, so that the fit sees the proofs that it should learn to doubt.
_WIDE = Limits(goals=50, margin=6.0)
_PENALTY = 0.5
_FEWEST_PROBLEMS = 4
_ROUNDS = 2


class Candidate(NamedTuple):
    assumptions: tuple[str, ...]
    #: The part of its doubt that a rule set outright.
    fixed: float
    right: bool


def gather(example: Example, reading: Reading, weights: Mapping[str, float]) -> list[Candidate]:
    return [
        Candidate(
            p.assumptions, p.doubt - doubts.weigh(p.assumptions, weights), example.accepts(p.value)
        )
        for p in candidates(reading, weights, _WIDE)
    ]


def fit(problems: Sequence[Sequence[Candidate]]) -> dict[str, float]:
    """A log-linear choice among each problem's proofs and none, which is right if no proof is."""
    seen = Counter(n for found in problems for n in {n for c in found for n in c.assumptions})
    names = sorted(name for name, count in seen.items() if count >= _FEWEST_PROBLEMS)
    column = {name: index for index, name in enumerate(names)}
    rows: list[Candidate] = []
    starts = []
    for found in problems:
        starts.append(len(rows))
        rows += [Candidate((), doubts.EVEN_ODDS, not any(c.right for c in found)), *found]
    cells = [(r, column[n]) for r, row in enumerate(rows) for n in row.assumptions if n in column]
    counts = csr_matrix((np.ones(len(cells)), tuple(np.array(cells).T)), (len(rows), len(names)))
    fixed = np.array([row.fixed for row in rows])
    right = np.array([row.right for row in rows])
    problem = np.repeat(np.arange(len(starts)), np.diff([*starts, len(rows)]))

    def loss(weights: NDArray[np.float64]) -> tuple[float, NDArray[np.float64]]:
        scores = -(counts @ weights + fixed)
        odds = np.exp(scores - np.maximum.reduceat(scores, starts)[problem]) + 1e-30
        every, good = np.add.reduceat(odds, starts), np.add.reduceat(odds * right, starts)
        slope = counts.T @ (odds * right / good[problem] - odds / every[problem])
        cost = np.log(every / good).sum() + _PENALTY * weights @ weights
        return float(cost), slope + 2 * _PENALTY * weights

    best = minimize(
        loss, np.zeros(len(names)), jac=True, method="L-BFGS-B", options={"maxiter": 200}
    )
    return {n: round(float(w), 2) for n, w in zip(names, best.x, strict=True) if abs(w) >= 0.02}


def save(weights: Mapping[str, float]) -> None:
    stored = {"version": doubts.FORMAT_VERSION, "doubts": weights}
    draft = doubts.FILE.with_suffix(".tmp")
    draft.write_text(json.dumps(stored, indent=0, sort_keys=True) + "\n", encoding="utf-8")
    draft.replace(doubts.FILE)


def main() -> None:
    examples = distinct([example for name in TRAINING_SETS for example in datasets.load(name)])
    readings = read_texts([example.text for example in examples])
    read = [(e, reading) for e, reading in zip(examples, readings, strict=True) if reading]
    weights = doubts.fitted()
    for _ in range(_ROUNDS):
        weights = fit([gather(example, reading, weights) for example, reading in read])
    save(weights)
    print(f"Fitted {len(weights)} doubts on {len(read)} problems.")


if __name__ == "__main__":
    main()
