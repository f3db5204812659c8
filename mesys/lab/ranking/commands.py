"""`mesys train`, `figures` and `bench`. Each imports what it needs when it runs."""

import argparse
import os
import shutil
import sys
import tempfile
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from mesys import paths
from mesys.lab.commands import add_command, add_shared, at_least
from mesys.lab.example import DataError, Example

_PARTS = ("paper", "rules", "networks", "ranker")
_TABLES = ("fixed", "blind", "doubt", "retyped", "ablation", "folds", "curve")
_SLOW_TABLES = ("folds", "curve")


def add_commands(subparsers: Any) -> None:
    parser = add_command(subparsers, "train", _train, "train the solver's models")
    parser.add_argument("--out", type=Path, metavar="DIR", help="default: the models folder")
    parser.add_argument(
        "--extra",
        nargs="+",
        default=[],
        metavar="FILE",
        help="also learn from these problems and answers, such as a filled-in export",
    )
    parser.add_argument(
        "--only",
        nargs="+",
        choices=_PARTS,
        default=_PARTS,
        help="keep the other models as they are",
    )
    parser.add_argument(
        "--resume",
        action="store_true",
        help="go on from the present networks, which is far quicker",
    )
    add_shared(parser, "--seed")

    parser = add_command(subparsers, "figures", _figures, "measure the full solver for the docs")
    parser.add_argument(
        "--only",
        nargs="+",
        choices=_TABLES,
        default=[name for name in _TABLES if name not in _SLOW_TABLES],
        help=f"default: all but {' and '.join(_SLOW_TABLES)}, which train networks",
    )
    parser.add_argument("--docs", type=Path, metavar="PAGE", help="refresh this page and its plots")

    parser = add_command(subparsers, "bench", _bench, "measure speed and memory")
    parser.add_argument("set", nargs="?", default="asdiv-dev", help="default: asdiv-dev")
    parser.add_argument(
        "--stream", type=at_least(1), default=10_000, metavar="N", help="--jsonl lines"
    )
    parser.add_argument("--soak", type=at_least(5), default=50_000, metavar="N", help="for memory")


def _require(*packages: str) -> None:
    if not all(map(find_spec, packages)):
        raise DataError("This needs the lab extra. In the checkout: pip install '.[lab]'")


def _train(arguments: argparse.Namespace) -> None:
    if "networks" in arguments.only:
        _require("torch")
    from mesys.lab import datasets
    from mesys.lab.files import write_atomically

    extra = [example for name in arguments.extra for example in datasets.load(name)]
    for name in filter(datasets.is_score_only, arguments.extra):
        raise DataError(f"{name} is for scoring only.")
    present = paths.model_dir()
    out = arguments.out or present
    out.mkdir(parents=True, exist_ok=True)
    # A run that fails or is interrupted leaves the models in use untouched.
    with tempfile.TemporaryDirectory() as scratch:
        draft = Path(scratch)
        for folder in (paths.bundled("models"), present):
            for file in filter(Path.is_file, folder.glob("*")):
                shutil.copyfile(file, draft / file.name)
        os.environ["MESYS_MODEL_DIR"] = scratch
        try:
            _train_into(draft, extra, arguments)
        finally:
            os.environ["MESYS_MODEL_DIR"] = str(present)
        for file in draft.iterdir():
            write_atomically(out / file.name, file.read_bytes())
    print(f"Wrote the models to {out}")


def _train_into(draft: Path, extra: list[Example], arguments: argparse.Namespace) -> None:
    from mesys.lab import datasets, doubt_fitting, paper_training

    def starting(part: str) -> bool:
        if part in arguments.only:
            print(f"Training: {part}", file=sys.stderr, flush=True)
        return part in arguments.only

    if starting("paper"):
        paper_training.train_shipped_paper(draft, extra, arguments.seed)
    if starting("rules"):
        doubt_fitting.train_doubts(draft, [*datasets.load("own"), *extra])
    if starting("networks"):
        from mesys.lab.ranking.training import train_networks

        train_networks(draft, extra, arguments.seed, arguments.resume)
    if starting("ranker"):
        from mesys.lab.ranking.judging import train_judge

        train_judge(draft)


def _figures(arguments: argparse.Namespace) -> None:
    _require(*(["matplotlib"] if arguments.docs else []))
    _require(*(["torch"] if set(_SLOW_TABLES) & set(arguments.only) else []))
    from mesys.lab import paper_tables
    from mesys.lab.ranking import figures

    page = arguments.docs
    for name in arguments.only:
        made = figures.TABLES[name](page and page.parent / "images")
        print(made, end="\n\n", flush=True)
        if page:
            page.write_text(paper_tables.refreshed(page.read_text("utf-8"), {name: made}), "utf-8")


def _bench(arguments: argparse.Namespace) -> None:
    from mesys.lab import bench, datasets

    texts = [example.text for example in datasets.load(arguments.set)]
    if len(texts) < 2:
        raise DataError("Timing needs at least two problems.")
    for measure, figure in bench.measure(texts, arguments.stream, arguments.soak):
        print(f"{measure}: {figure}", flush=True)
