"""Fits the doubt of each assumption that the rules make, from problems and answers alone."""

import json
from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize
from scipy.sparse import csr_matrix

from mesys.lab.example import Example
from mesys.lab.readings import read_texts
from mesys.logic.engine import Limits
from mesys.meaning.quantity import Reading
from mesys.rules import doubts
from mesys.rules.prover import candidates

#: Wider than in service, so that the fit sees the proofs that it should learn to doubt.
_WIDE = Limits(goals=50, margin=6.0)
_PENALTY = 1.0
_FEWEST_PROBLEMS = 4
_ROUNDS = 2
#: Where the fit starts from, and falls back to, for assumptions that few problems test.
_EXPECTED = {
    "round.to_nearest": -3.0,
    "round.to_farthest": 1.0,
    "proof.uneven.False.False": 2.0,
    "proof.uneven.False.True": 3.0,
    "left_over.evenly.count": -1.5,
    "left_over.to_fill.evenly": -2.0,
    "round_down.measure.False": 2.0,
    "round_up.measure.False": 2.0,
    "round_up.smallest": -1.5,
    "round_up.fewest": -1.5,
    "difference.extremes": -2.0,
    "total.clash.who": 2.0,
    "total.sum.cuts_a_list": 1.5,
    "unused.bought.True": 3.5,
    "proof.cancels_out": 3.0,
    "difference.rest_of_a_whole": -1.5,
    "round_down.cover": -1.5,
    "round_down.fill": -1.0,
    "total.misses_its_side.True": 1.5,
    "share.round_down": -1.0,
    "difference.unspoken.only_two.unlike": 2.0,
    "kind.unrelated.untold": 1.5,
}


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
    names = sorted(
        {name for name, count in seen.items() if count >= _FEWEST_PROBLEMS} | {*_EXPECTED}
    )
    expected = np.array([_EXPECTED.get(name, 0.0) for name in names])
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
        away = weights - expected
        cost = np.log(every / good).sum() + _PENALTY * away @ away
        return float(cost), slope + 2 * _PENALTY * away

    best = minimize(
        loss, np.zeros(len(names)), jac=True, method="L-BFGS-B", options={"maxiter": 200}
    )
    return {n: round(float(w), 2) for n, w in zip(names, best.x, strict=True) if abs(w) >= 0.02}


def save(weights: Mapping[str, float], out_dir: Path) -> None:
    stored = {"version": doubts.FORMAT_VERSION, "doubts": weights}
    out_dir.mkdir(parents=True, exist_ok=True)
    draft = out_dir / f"{doubts.FILE_NAME}.part"
    draft.write_text(json.dumps(stored, indent=0, sort_keys=True) + "\n", encoding="utf-8")
    draft.replace(out_dir / doubts.FILE_NAME)
    doubts.fitted.cache_clear()


def train_doubts(out_dir: Path, examples: Sequence[Example]) -> dict[str, float]:
    """Fits the doubts from nothing and writes them. Each round searches by the last one's."""
    readings = read_texts([example.text for example in examples])
    read = [(e, reading) for e, reading in zip(examples, readings, strict=True) if reading]
    weights: dict[str, float] = {}
    for _ in range(_ROUNDS):
        weights = fit([gather(example, reading, weights) for example, reading in read])
    save(weights, out_dir)
    return weights
