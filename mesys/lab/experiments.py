"""Every experiment of the paper, run with the published method."""

from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass
from typing import Any

from mesys.lab import datasets, evaluation, noise, perplexity, report
from mesys.lab.evaluation import Outcome
from mesys.lab.example import DataError, Example
from mesys.lab.files import cache_dir
from mesys.lab.paper_training import train_paper
from mesys.lab.readings import read_texts
from mesys.lab.weak_supervision import best_label
from mesys.meaning.quantity import Reading
from mesys.paper.model import PaperModel, TypeChances
from mesys.paper.properties import analyse

Figures = dict[str, Any]
Identifier = Callable[[Reading], TypeChances]

_BENCHMARKS = ("ai2", "illinois")


@dataclass(frozen=True)
class _Split:
    name: str
    train: list[Example]
    test: list[Example]
    model: PaperModel


def run(seed: int = 0, gru: str | None = None) -> Figures:
    """`gru` is None to leave it out, "train", or "reuse" to train only the missing networks."""
    sets = {name: datasets.load(name) for name in (*_BENCHMARKS, "nds")}
    splits = {name: _splits(name, sets[name], seed) for name in _BENCHMARKS}
    # Table 5's models are trained on the last four folds of IL.
    last_four = splits["illinois"][0]
    unseen = [*sets["ai2"], *last_four.test]
    solved = _solved(evaluation.score_paper(last_four.model, unseen))
    noisy = noise.add_noise(solved, seed)
    with_noise = {example.family for example in noisy}
    sets |= {"own_oss": [e for e in solved if e.family in with_noise], "own_nds": noisy}

    statistical = {
        name: [o for split in splits[name] for o in evaluation.score_paper(split.model, split.test)]
        for name in _BENCHMARKS
    }
    for name in ("nds", "own_oss", "own_nds"):
        statistical[name] = evaluation.score_paper(last_four.model, sets[name])
    figures: Figures = {
        "statistical": {name: report.totals(found) for name, found in statistical.items()},
        "noise_kinds": report.breakdown(statistical["own_nds"])["by_kind"],
        "difficulty": {name: difficulty(examples) for name, examples in sets.items()},
    }
    if gru:
        figures |= _with_gru(splits, sets, seed, retrain=gru == "train")
    return figures


def difficulty(examples: Sequence[Example]) -> Figures:
    """Counting the numbers of the text, and counting also the 1 that each rate implies."""
    with_equations = [example for example in examples if example.equation]
    readings = read_texts([example.text for example in with_equations])
    stories = [
        (example.equation, analyse(reading))
        for example, reading in zip(with_equations, readings, strict=True)
        if example.equation and reading
    ]
    if not stories:
        raise DataError("Perplexity needs problems with equations, and this set has none.")
    measured = {
        "stated": perplexity.measure([(e, len(s.reading.problem.numbers)) for e, s in stories]),
        "implied": perplexity.measure(
            [(e, len(s.reading.problem.numbers) + len(s.implied)) for e, s in stories]
        ),
    }
    return {way: asdict(m) | {"perplexity": m.perplexity} for way, m in measured.items()}


def _splits(name: str, examples: Sequence[Example], seed: int) -> list[_Split]:
    splits = []
    for fold in evaluation.fold_numbers(examples):
        train = [example for example in examples if example.fold != fold]
        test = [example for example in examples if example.fold == fold]
        splits.append(_Split(f"{name}-{fold}", train, test, train_paper(train, seed)))
    return splits


def _solved(outcomes: Sequence[Outcome]) -> list[Example]:
    return [outcome.example for outcome in outcomes if outcome.right]


def _with_gru(
    splits: dict[str, list[_Split]], sets: dict[str, list[Example]], seed: int, retrain: bool
) -> Figures:
    identifiers = {
        split.name: _gru(split, seed, retrain) for folds in splits.values() for split in folds
    }

    def score(split: _Split, examples: Sequence[Example]) -> list[Outcome]:
        identify = identifiers[split.name]
        readings = read_texts([example.text for example in examples])
        return [
            evaluation.paper_outcome(
                split.model, example, reading, identify(reading) if reading else None
            )
            for example, reading in zip(examples, readings, strict=True)
        ]

    gru = {
        name: report.totals([o for split in folds for o in score(split, split.test)])
        for name, folds in splits.items()
    }
    last_four = splits["illinois"][0]
    solved_by_both = {example.family for example in _solved(score(last_four, sets["own_oss"]))}
    primed = [example for example in sets["own_nds"] if example.family in solved_by_both]
    gru["nds"] = report.totals(score(last_four, sets["nds"]))
    return {
        "gru": gru,
        "primed": {
            "originals": len(solved_by_both),
            "statistical": report.totals(evaluation.score_paper(last_four.model, primed)),
            "gru": report.totals(score(last_four, primed)),
        },
    }


def _gru(split: _Split, seed: int, retrain: bool) -> Identifier:
    try:
        from mesys.lab.gru import GruIdentifier, Settings, words_of
    except ModuleNotFoundError as error:
        raise DataError("The GRU needs PyTorch: pip install 'mesys[lab]'.") from error

    path = cache_dir() / "gru" / f"{split.name}-seed{seed}.npz"
    if retrain or not path.is_file():
        readings = read_texts([example.text for example in split.train])
        labelled = [
            (words_of(reading), label.solution_type)
            for example, reading in zip(split.train, readings, strict=True)
            if reading and (label := best_label(analyse(reading), example))
        ]
        GruIdentifier.train(labelled, Settings(), seed).save(path)
    network = GruIdentifier.load(path)
    return lambda reading: network.probabilities(words_of(reading))
