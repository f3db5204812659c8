"""Solves a stream of JSON lines in batches, in flat memory, without waiting for a batch to fill."""

import codecs
import json
import os
import signal
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from itertools import chain
from multiprocessing import parent_process
from threading import Thread
from typing import Any

from tqdm import tqdm

from mesys.result import Reason, Result, Status
from mesys.solver import default_solver

_BATCH = 24
_CHUNK = 1 << 18
_MOST_PROCESSES = 4
#: Far above the longest message that is solved; the rest of such a line is not kept.
_LONGEST_LINE = 1 << 20


def decoded(stream: Any) -> Iterator[str]:
    """The text of a binary stream as it arrives: UTF-8, or UTF-16 with its byte-order mark."""
    first = stream.read(2)
    encoding = "utf-16" if first in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE) else "utf-8-sig"
    chunks = chain([first], iter(lambda: stream.read1(_CHUNK), b""))
    return codecs.iterdecode(chunks, encoding, errors="replace")


def solve_lines(solver: str, stream: Any) -> Iterator[list[Result]]:
    """One result for each line, in order. A backlog is shared among the cores."""
    processes = min(os.cpu_count() or 1, _MOST_PROCESSES)
    solve = partial(_solve, solver)
    # The processes start when first given work, so a trickle of lines costs none.
    pool = ProcessPoolExecutor(processes, initializer=_follow_the_parent)
    try:
        with tqdm(unit=" problems", disable=None, leave=False) as bar:
            for lines in _arrivals(decoded(stream)):
                batches = [lines[start : start + _BATCH] for start in range(0, len(lines), _BATCH)]
                shared = processes > 1 and len(batches) > 1
                for results in pool.map(solve, batches) if shared else map(solve, batches):
                    yield results
                    bar.update(len(results))
    finally:
        pool.shutdown(cancel_futures=True)


def _follow_the_parent() -> None:
    """Leaves Ctrl-C to it, and ends when it does, even if it is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def watch() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    Thread(target=watch, daemon=True).start()


def _solve(solver: str, lines: list[str]) -> list[Result]:
    parsed = [_text_of(line) for line in lines]
    solved = iter(default_solver(solver).solve_many([t for t in parsed if isinstance(t, str)]))
    return [next(solved) if isinstance(text, str) else text for text in parsed]


def _arrivals(pieces: Iterator[str]) -> Iterator[list[str]]:
    """The whole lines that each read brings."""
    rest = ""
    for piece in pieces:
        *lines, rest = (rest + piece).split("\n")
        rest = rest[:_LONGEST_LINE]
        yield lines
    if rest:
        yield [rest]


def _text_of(line: str) -> str | Result:
    try:
        record = json.loads(line)
    except (ValueError, RecursionError):
        record = None
    text = record.get("text") if isinstance(record, dict) else None
    if not isinstance(text, str):
        fault = 'Each line must be a JSON object with a string in "text".'
    elif "\N{REPLACEMENT CHARACTER}" in line:
        fault = "This line is not valid UTF-8. Save the file as UTF-8."
    else:
        return text
    return Result(status=Status.DECLINED, reason=Reason.BAD_INPUT, message=fault, stage="text")
