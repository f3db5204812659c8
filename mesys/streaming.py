"""Solves a stream of JSON lines in batches, in flat memory, without waiting for a batch to fill."""

import codecs
import json
from collections.abc import Iterator
from itertools import chain
from typing import Any

from tqdm import tqdm

from mesys.result import Reason, Result, Status
from mesys.solver import Solver

_BATCH = 64
_CHUNK = 1 << 16
#: Far above the longest message that is solved; the rest of such a line is not kept.
_LONGEST_LINE = 1 << 20


def decoded(stream: Any) -> Iterator[str]:
    """The text of a binary stream as it arrives: UTF-8, or UTF-16 with its byte-order mark."""
    first = stream.read(2)
    encoding = "utf-16" if first in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE) else "utf-8-sig"
    chunks = chain([first], iter(lambda: stream.read1(_CHUNK), b""))
    return codecs.iterdecode(chunks, encoding, errors="replace")


def solve_lines(solver: Solver, stream: Any) -> Iterator[list[Result]]:
    """One result for each line, in order."""
    with tqdm(unit=" problems", disable=None, leave=False) as bar:
        for lines in _batches(decoded(stream)):
            parsed = [_text_of(line) for line in lines]
            solved = iter(solver.solve_many([text for text in parsed if isinstance(text, str)]))
            yield [next(solved) if isinstance(text, str) else text for text in parsed]
            bar.update(len(lines))


def _batches(pieces: Iterator[str]) -> Iterator[list[str]]:
    rest = ""
    for piece in pieces:
        *lines, rest = (rest + piece).split("\n")
        rest = rest[:_LONGEST_LINE]
        for start in range(0, len(lines), _BATCH):
            yield lines[start : start + _BATCH]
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
