"""The tables of the accuracy page. Each function takes the folder for its plots, if any."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path

from mesys import paths
from mesys.lab import datasets, evaluation, report, retyping
from mesys.lab.evaluation import Outcome
from mesys.lab.example import Example
from mesys.lab.progress import progress
from mesys.lab.ranking import judging, material, plots
from mesys.lab.tables import percent, table
from mesys.result import Result, Status
from mesys.selection.candidates import Sources
from mesys.selection.linear import Linear
from mesys.selection.selector import FullSelector, rank
from mesys.solver import default_solver

FIXED = {
    "ASDiv check, arithmetic": ("asdiv-check-arithmetic", "no"),
    "ASDiv check, all": ("asdiv-check", "no"),
    "NDS": ("nds", "no"),
    "ASDiv dev, arithmetic": ("asdiv-dev-arithmetic", "yes"),
    "ASDiv dev, all": ("asdiv-dev", "yes"),
    "Chat dev": ("chat", "yes"),
}
FOLDS = {"AI2": "ai2", "IL": "illinois", "Aggregate": "aggregate", "MAWPS": "mawps"}
_MEASURES = ("problems", "accuracy", "precision", "coverage")
_BATCH = 64
_CURVE_SHARES = (0.03, 0.1, 0.3)

_solved: dict[str, Result] = {}


def results_of(texts: Sequence[str]) -> list[Result]:
    """Several tables share their problems, so each text is solved once."""
    fresh = sorted(set(texts) - set(_solved))
    for start in progress(range(0, len(fresh), _BATCH), "Solving"):
        batch = fresh[start : start + _BATCH]
        _solved.update(zip(batch, default_solver().solve_many(batch), strict=True))
    return [_solved[text] for text in texts]


def outcomes_of(examples: Sequence[Example]) -> list[Outcome]:
    results = results_of([example.text for example in examples])
    return [evaluation.full_outcome(*pair) for pair in zip(examples, results, strict=True)]


def _measured(outcomes: Sequence[Outcome]) -> list[object]:
    totals = report.totals(outcomes)
    return [totals[measure] for measure in _MEASURES]


def _fixed(_: Path | None) -> str:
    rows = [
        [title, in_view, *_measured(outcomes_of(datasets.load(name)))]
        for title, (name, in_view) in FIXED.items()
    ]
    return table(["Set", "In view", *map(str.capitalize, _MEASURES)], rows)


def _blind(_: Path | None) -> str:
    rows = [
        [title, *_measured(outcomes_of(material.corpus(f"blind/{name}.jsonl")))]
        for title, name in (("New problems", "problems"), ("New chat messages", "chat"))
    ]
    return table(["Set", *map(str.capitalize, _MEASURES)], rows)


def _doubt(images: Path | None) -> str:
    sets = {
        "GSM8K, held out": material.held_out_gsm8k(),
        "New unanswerable problems": material.corpus("blind/unanswerable.jsonl"),
    }
    rows = []
    for title, examples in sets.items():
        answered = [o for o in outcomes_of(examples) if o.status is Status.ANSWERED]
        wrong = sum(not outcome.right for outcome in answered)
        rows.append([title, len(examples), len(answered), wrong, percent(wrong, len(examples))])
    if images:
        sets |= {"ASDiv check": datasets.load("asdiv-check")}
        sets |= {"New problems": material.corpus("blind/problems.jsonl")}
        sets |= {"New chat messages": material.corpus("blind/chat.jsonl")}
        plots.confidence(images, {title: _guesses(examples) for title, examples in sets.items()})
    return table(["Set", "Problems", "Answered", "Wrongly", "Wrongly, %"], rows)


def _guesses(examples: Sequence[Example]) -> plots.Guesses:
    pairs = zip(examples, results_of([example.text for example in examples]), strict=True)
    guesses = [(r.confidence, e.accepts(r.answer)) for e, r in pairs if r.answer is not None]
    return plots.Guesses(guesses, sum(example.answer is not None for example in examples))


def _retyped(_: Path | None) -> str:
    solved = [o.example for o in outcomes_of(datasets.load("asdiv-dev")) if o.right]
    rows = []
    for form in retyping.RETYPINGS:
        retyped = [replace(e, text=retyping.retype(e.text, form)) for e in solved]
        rows.append([form, percent(sum(o.right for o in outcomes_of(retyped)), len(solved))])
    return table([f"Form of {len(solved)} solved problems", "Same answer"], rows)


def _ablation(_: Path | None) -> str:
    every = FullSelector.load(paths.model_dir()).sources
    choices = {
        "Rules alone": Sources(True, None, None),
        "The paper's models alone": Sources(False, None, every.paper),
        "Statistics alone: networks and the paper's models": replace(every, rules=False),
        "All three": every,
    }
    rows = []
    for title, sources in choices.items():
        ranker = judging.fit_ranker(judging.cases(_ranking_problems(), sources))
        sets = ("asdiv-check-arithmetic", "asdiv-check", "asdiv-dev")
        rows.append([title, *(_first_right(datasets.load(n), sources, ranker) for n in sets)])
    return table(["Sources", "Check, arithmetic", "Check, all", "Dev, all"], rows)


@cache
def _ranking_problems() -> list[Example]:
    return material.sample(material.corpus("calibration"), 0.5)


def _first_right(examples: Sequence[Example], sources: Sources, ranker: Linear) -> float:
    right = sum(
        example.accepts(proof.value)
        for example, ballot in judging.cases(examples, sources)
        for proof in rank(ballot, ranker).proofs[:1]
    )
    return 100 * right / sum(example.answer is not None for example in examples)


def _folds(_: Path | None) -> str:
    rows = [
        [title, *_measured(evaluation.cross_validate_full(datasets.load(name)))]
        for title, name in FOLDS.items()
    ]
    return table(["Set", *map(str.capitalize, _MEASURES)], rows)


def _curve(images: Path | None) -> str:
    from mesys.lab.ranking import training
    from mesys.selection.network.forward import Ensemble

    foundation = material.foundation()
    whole = training.founded(foundation, reuse=True)
    networks = {len(foundation): Ensemble.of(whole.vocabulary, whole.members()[:1])}
    for share in _CURVE_SHARES:
        part = material.sample(foundation, share, "curve")
        networks[len(part)] = training.from_scratch(part, 0, members=1, epochs=training.EPOCHS)
    sets = {"ASDiv dev": datasets.load("asdiv-dev"), "Calibration": _ranking_problems()}
    by_chance = Linear({"network.log": 1.0, "negative": -10.0})
    sizes = sorted(networks)
    lines = {
        title: [_first_right(its, Sources(False, networks[n], None), by_chance) for n in sizes]
        for title, its in sets.items()
    }
    if images:
        plots.learning_curve(images, sizes, lines)
    return table(["Training problems", *lines], list(zip(sizes, *lines.values(), strict=True)))


TABLES: dict[str, Callable[[Path | None], str]] = {
    "fixed": _fixed,
    "blind": _blind,
    "doubt": _doubt,
    "retyped": _retyped,
    "ablation": _ablation,
    "folds": _folds,
    "curve": _curve,
}
