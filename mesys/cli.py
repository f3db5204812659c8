"""The `mesys` command. Each subcommand imports what it needs, so that --help is instant."""

import argparse
import gc
import json
import os
import sys
from collections.abc import Sequence

from mesys.lab import commands
from mesys.lab.ranking import commands as ranking_commands
from mesys.result import Result, SetupError, Status


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="mesys", description="Solves math word problems.")
    subparsers = parser.add_subparsers(required=True, metavar="COMMAND")
    about = "solve a problem, or one JSON object a line"
    solve = subparsers.add_parser("solve", help=about, description=about)
    source = solve.add_mutually_exclusive_group()
    source.add_argument("text", nargs="?", help="the problem; default: standard input")
    source.add_argument("--jsonl", action="store_true", help='read {"text": ...} lines from stdin')
    solve.add_argument("--json", action="store_true", help="print the whole result as JSON")
    solve.add_argument("--trace", action="store_true", help="add the logic form and the inference")
    solve.add_argument("--solver", choices=("full", "paper"), default="full")
    solve.set_defaults(run=_solve)
    commands.add_commands(subparsers)
    ranking_commands.add_commands(subparsers)
    parsed = parser.parse_args(arguments)
    _load_settings()
    try:
        return int(parsed.run(parsed))
    except SetupError as error:
        print(f"mesys: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        # Python would complain again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141


def _load_settings() -> None:
    from dotenv import load_dotenv

    load_dotenv(".env", encoding="utf-8-sig")
    # The matrices are small: more threads cost more than they save.
    for name in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"):
        os.environ.setdefault(name, "1")


def _solve(arguments: argparse.Namespace) -> int:
    from mesys import streaming
    from mesys.solver import default_solver

    if arguments.text is None and not arguments.jsonl and sys.stdin.isatty():
        print('mesys: give a problem: mesys solve "Sam has 5 apples ..."', file=sys.stderr)
        return 2
    solver = default_solver(arguments.solver)
    if arguments.jsonl:
        gc.freeze()  # The models stay for good, so the collector need not keep walking them.
        for results in streaming.solve_lines(arguments.solver, sys.stdin.buffer):
            print("\n".join(_as_json(result, arguments.trace) for result in results), flush=True)
        return 0
    text = arguments.text
    if text is None:
        text = "".join(streaming.decoded(sys.stdin.buffer))
        if "\N{REPLACEMENT CHARACTER}" in text:  # A lost "½" would change the answer.
            print("mesys: the input is not valid UTF-8. Save it as UTF-8.", file=sys.stderr)
            return 2
    result = solver.solve(text)
    shown = (
        _as_json(result, arguments.trace) if arguments.json else _as_text(result, arguments.trace)
    )
    encoding = sys.stdout.encoding or "utf-8"
    print(shown.encode(encoding, "replace").decode(encoding))
    return 0


def _as_json(result: Result, with_trace: bool) -> str:
    fields = result.to_dict()
    if not with_trace:
        for part in (fields, *fields["further"]):
            part["trace"] = ""
    return json.dumps(fields)


def _as_text(result: Result, with_trace: bool) -> str:
    blocks = [result.message]
    for part in (result, *result.further):
        if part.status is Status.ANSWERED and (len(part.steps) > 1 or part.ignored):
            lines = [f"{number}. {step.text}" for number, step in enumerate(part.steps, 1)]
            lines += [f"Left out: {each.text} ({each.reason})." for each in part.ignored]
            blocks.append("\n".join(lines))
        if with_trace and part.trace:
            blocks.append(part.trace)
    return "\n\n".join(blocks)
