"""The lab's commands. Each imports what it needs when it runs, so that --help is instant."""

import argparse
import io
import json
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from mesys.lab.example import DataError

Command = Callable[[argparse.Namespace], None]

_SETS_HELP = (
    "ai2, illinois, commoncore, aggregate, mawps, gsm8k, nds, chat, own, asdiv-dev or asdiv-check "
    "(both also with -arithmetic), or the path of a file or folder"
)


def add_commands(subparsers: Any) -> None:
    parser = add_command(subparsers, "eval", _evaluate, "score a solver on data sets")
    parser.add_argument(
        "sets", nargs="*", metavar="SET", help=f"{_SETS_HELP}; default: ai2 illinois"
    )
    parser.add_argument("--solver", choices=("full", "paper"), default="full")
    protocol = parser.add_mutually_exclusive_group()
    protocol.add_argument(
        "--fixed", action="store_true", help="score the trained models even if the set has folds"
    )
    protocol.add_argument(
        "--folds", type=at_least(2), metavar="N", help="cross-validate on N new folds"
    )
    parser.add_argument("--errors", action="store_true", help="list each error with its stage")
    add_shared(parser, "--json")

    parser = add_command(
        subparsers, "reproduce", _reproduce, "print the paper's tables beside ours"
    )
    parser.add_argument(
        "--gru",
        choices=("train", "reuse"),
        help="add the GRU: train it (slow; needs PyTorch), or reuse those already trained",
    )
    parser.add_argument("--docs", type=Path, metavar="PAGE", help="refresh the tables in this page")
    parser.add_argument(
        "--weights", type=Path, metavar="DIR", help="also retrain the paper's models into DIR"
    )
    add_shared(parser, "--seed", "--json")

    parser = add_command(
        subparsers, "perplexity", _perplexity, "measure how hard sets are to guess"
    )
    parser.add_argument(
        "sets", nargs="*", metavar="SET", help=f"{_SETS_HELP}; default: ai2 illinois"
    )
    add_shared(parser, "--json")

    parser = add_command(
        subparsers, "noise", _noise, "add irrelevant quantities to a set's problems"
    )
    parser.add_argument("sets", nargs="+", metavar="SET", help=_SETS_HELP)
    parser.add_argument("-o", "--out", type=Path, help="a JSONL file; default: standard output")
    add_shared(parser, "--seed")

    about = "download data sets, or compile WordNet"
    data = subparsers.add_parser("data", help=about, description=about)
    actions = data.add_subparsers(dest="action", required=True)
    parser = add_command(actions, "fetch", _fetch, "download public data sets into MESYS_DATA_DIR")
    parser.add_argument("sets", nargs="*", metavar="SET", help="default: all of them")
    parser.add_argument("--mirror", metavar="URL", help="serves REPOSITORY/COMMIT/PATH below URL")
    parser = add_command(
        actions, "wordnet", _wordnet, "compile WordNet 3.0 into the table of entailments"
    )
    parser.add_argument("--source", type=Path, default=Path("/usr/share/wordnet"), metavar="DIR")
    parser.add_argument("--out", type=Path, metavar="DIR", help="default: the models folder")


def run_alone(arguments: Sequence[str]) -> int:
    """Runs one lab command without the rest of the command line."""
    parser = argparse.ArgumentParser(prog="mesys")
    add_commands(parser.add_subparsers(required=True))
    parsed = parser.parse_args(arguments)
    return int(parsed.run(parsed))


def add_command(
    subparsers: Any, name: str, command: Command, about: str
) -> argparse.ArgumentParser:
    def run(arguments: argparse.Namespace) -> int:
        if isinstance(sys.stdout, io.TextIOWrapper):  # problems hold any character
            sys.stdout.reconfigure(errors="backslashreplace")
        try:
            command(arguments)
        except BrokenPipeError:
            raise
        except (DataError, OSError) as error:
            print(f"mesys: {error}", file=sys.stderr)
            return 2
        return 0

    parser: argparse.ArgumentParser = subparsers.add_parser(name, help=about, description=about)
    parser.set_defaults(run=run)
    return parser


def add_shared(parser: argparse.ArgumentParser, *flags: str) -> None:
    if "--seed" in flags:
        parser.add_argument("--seed", type=at_least(0), default=0, metavar="N")
    if "--json" in flags:
        parser.add_argument("--json", action="store_true", help="print JSON instead of tables")


def at_least(least: int) -> Callable[[str], int]:
    def whole_number(text: str) -> int:
        if not least <= int(text) < 2**32:
            raise argparse.ArgumentTypeError(f"must be from {least} to {2**32 - 1}")
        return int(text)

    return whole_number


def _evaluate(arguments: argparse.Namespace) -> None:
    from mesys import paths
    from mesys.lab import datasets, evaluation, report
    from mesys.paper.model import PaperModel

    sets = {name: datasets.load(name) for name in arguments.sets or ("ai2", "illinois")}
    for name in filter(datasets.is_score_only, sets):
        if arguments.errors or arguments.folds:
            raise DataError(f"{name} is for scoring only: no --errors, and no training by --folds.")
    for position, (name, examples) in enumerate(sets.items()):
        paper = arguments.solver == "paper"
        has_folds = all(example.fold is not None for example in examples)
        if arguments.folds or (has_folds and not arguments.fixed):
            examples = evaluation.with_folds(examples, arguments.folds)
            protocol = f"{len(evaluation.fold_numbers(examples))}-fold cross-validation"
            if paper:
                outcomes = evaluation.cross_validate_paper(examples)
            else:
                outcomes = evaluation.cross_validate_full(examples)
        else:
            protocol = "fixed models"
            if datasets.canonical(name) in (*datasets.PRIMARY, "own"):
                protocol += ", which may have been trained on this set"
            if paper:
                outcomes = evaluation.score_paper(PaperModel.load(paths.model_dir()), examples)
            else:
                outcomes = evaluation.score_full(examples)
        figures = {"set": name, "solver": arguments.solver, "protocol": protocol}
        figures |= report.totals(outcomes)
        if not datasets.is_score_only(name):
            figures |= report.breakdown(outcomes)
        if arguments.errors:
            figures["errors"] = report.errors(outcomes)
        if arguments.json:
            print(json.dumps(figures), flush=True)
        else:
            print("\n" * bool(position) + report.as_text(figures), flush=True)


def _reproduce(arguments: argparse.Namespace) -> None:
    from mesys.lab import experiments, paper_tables, paper_training

    page = arguments.docs.read_text("utf-8") if arguments.docs else None
    figures = experiments.run(arguments.seed, arguments.gru)
    tables = paper_tables.tables(figures)
    print(json.dumps(figures) if arguments.json else "\n\n".join(tables.values()))
    if page is not None:
        arguments.docs.write_text(paper_tables.refreshed(page, tables), "utf-8")
    if arguments.weights:
        paper_training.train_shipped_paper(arguments.weights, (), arguments.seed)


def _perplexity(arguments: argparse.Namespace) -> None:
    from mesys.lab import datasets, experiments
    from mesys.lab.tables import table

    names = arguments.sets or ("ai2", "illinois")
    figures = {name: experiments.difficulty(datasets.load(name)) for name in names}
    if arguments.json:
        print(json.dumps(figures))
        return
    header = ["Set", "Problems", "Quantities", "Random baseline", "Perplexity"]
    rows = [
        [
            name if counted == "stated" else f"{name}, with implied quantities",
            found["problems"],
            f"{found['mean_quantities']:.2f}",
            f"{found['baseline']:.1%}",
            f"{found['perplexity']:.2f}",
        ]
        for name, ways in figures.items()
        for counted, found in ways.items()
    ]
    print(table(header, rows))


def _noise(arguments: argparse.Namespace) -> None:
    from dataclasses import asdict

    from mesys.lab import datasets, noise
    from mesys.lab.files import write_atomically

    for name in filter(datasets.is_score_only, arguments.sets):
        raise DataError(f"{name} is for scoring only, so its problems are not printed.")
    examples = [example for name in arguments.sets for example in datasets.load(name)]
    noisy = noise.add_noise(examples, arguments.seed)
    lines = "".join(f"{json.dumps(asdict(example))}\n" for example in noisy)
    if arguments.out:
        write_atomically(arguments.out, lines.encode())
    else:
        sys.stdout.write(lines)
    print(f"Made {len(noisy)} noisy problems from {len(examples)}.", file=sys.stderr)


def _fetch(arguments: argparse.Namespace) -> None:
    from mesys.lab import datasets, fetch

    sources = fetch.sources()
    wanted = {
        (datasets.canonical(name) or name).split("-")[0] for name in arguments.sets or sources
    }
    if unknown := wanted - set(sources):
        raise DataError(f"Cannot fetch {min(unknown)}. The sets are: {', '.join(sources)}.")
    if "asdiv" in wanted:  # its parts leave out the twins of these
        wanted |= set(datasets.PRIMARY)
    for name, source in sources.items():
        if name not in wanted:
            continue
        print(f"{name}: {source.credit}. Licence: {source.licence}.", flush=True)
        folder = datasets.data_dir() / name
        count = fetch.fetch(source, folder, arguments.mirror or fetch.UPSTREAM)
        print(f"  {count} of {len(source.files)} files downloaded, all checked, in {folder}")
    if "asdiv" in wanted:
        seen = (example.text for name in datasets.PRIMARY for example in datasets.load(name))
        fetch.split_asdiv(datasets.data_dir() / "asdiv" / "ASDiv.xml", seen)


def _wordnet(arguments: argparse.Namespace) -> None:
    from mesys import paths
    from mesys.lab.wordnet_compiler import compile_wordnet

    print(f"Wrote {compile_wordnet(arguments.source, arguments.out or paths.model_dir())}")
