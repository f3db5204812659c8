"""Speed and memory, beside a bare spaCy parse of the same texts in the same run."""

import json
import random
import resource
import string
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator, Sequence
from itertools import cycle, islice
from pathlib import Path
from statistics import fmean, median, quantiles
from time import perf_counter

from mesys.lab.progress import progress

Row = tuple[str, str]

_COMMAND = [sys.executable, "-m", "mesys"]
_PROBLEM = "Mina had 14 shells and found 9 more. How many shells does she have now?"
_FILLER = "The children walked along the beach with their teacher before lunch. "
#: Run in a process of its own, since this one holds a second parser.
_WORKER = "from mesys.lab.bench import _work; _work()"


def measure(texts: Sequence[str], stream: int, soak: int) -> Iterator[Row]:
    import spacy

    from mesys.language import parser
    from mesys.solver import default_solver

    solver = default_solver()
    bare = spacy.load(parser.load().path or "", exclude=["ner"])
    for text in texts[:20]:
        bare(text), solver.solve(text)
    # In turn, so that both meet the same load on the machine.
    timed = [(_ms(bare, text), _ms(solver.solve, text)) for text in progress(texts, "Timing")]
    parses, solves = zip(*timed, strict=True)
    floor, usual, p99 = median(parses), median(solves), quantiles(solves, n=100)[98]
    yield "Bare parse, median", f"{floor:.1f} ms"
    yield "Full solve, median", f"{usual:.1f} ms, {usual / floor:.2f} times the bare parse"
    yield "Full solve, p99", f"{p99:.1f} ms, {p99 / usual:.1f} times its median"

    short, long = _FILLER + _PROBLEM, _FILLER * 20 + _PROBLEM
    slower = median(_ms(solver.solve, long) / _ms(solver.solve, short) for _ in range(9))
    yield f"{len(long) / len(short):.0f} times the length", f"{slower:.1f} times the time"

    yield "`--help`", f"{min(_seconds(['--help']) for _ in range(3)):.2f} s"
    yield "Start to first answer", f"{min(_seconds(['solve', _PROBLEM]) for _ in range(3)):.2f} s"

    each = 1000 * _seconds(["solve", "--jsonl"], _lines(texts, stream)) / stream
    ratio = f"{each / fmean(parses):.2f} times the mean bare parse"
    yield f"`--jsonl`, {stream:,} problems", f"{each:.1f} ms each, {ratio}"

    report = subprocess.run(
        [sys.executable, "-c", _WORKER], input=_lines(texts, soak), capture_output=True, check=True
    )
    peaks = [f"{float(peak):.0f}" for peak in report.stdout.split()]
    yield f"Peak memory after each fifth of {soak:,} different messages", f"{', '.join(peaks)} MB"


def _ms(function: Callable[[str], object], text: str) -> float:
    start = perf_counter()
    function(text)
    return 1000 * (perf_counter() - start)


def _seconds(arguments: list[str], given: bytes = b"") -> float:
    start = perf_counter()
    subprocess.run([*_COMMAND, *arguments], input=given, stdout=subprocess.DEVNULL, check=True)
    return perf_counter() - start


def _lines(texts: Sequence[str], count: int) -> bytes:
    """Each with a name that was never seen, which is what would make a cache grow."""
    chance = random.Random(0)
    lines = []
    for text in islice(cycle(texts), count):
        name = "".join(chance.choices(string.ascii_lowercase, k=7)).title()
        lines.append(json.dumps({"text": f"{name} looks on. {text}"}) + "\n")
    return "".join(lines).encode()


def _work() -> None:
    """Solves one message at a time, as a worker does, and prints its peak memory five times."""
    from mesys import solve

    with tempfile.TemporaryFile() as kept:
        count = sum(kept.write(line) > 0 for line in sys.stdin.buffer)
        kept.seek(0)
        for done, line in enumerate(kept, 1):
            solve(json.loads(line)["text"])
            if done % max(count // 5, 1) == 0:
                print(_peak_megabytes())


def _peak_megabytes() -> float:
    # Linux carries the parent's peak over in ru_maxrss, so its own record comes first.
    status = Path("/proc/self/status")
    if status.exists():
        return int(status.read_text().partition("VmHWM:")[2].split()[0]) / 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20
