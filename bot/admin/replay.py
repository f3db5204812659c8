"""Runs logged problems through the current model, and says what changed."""

import asyncio
from collections import Counter
from collections.abc import AsyncIterator

from tqdm import tqdm

from bot.messages import Json
from bot.store.database import Database
from bot.store.failures import Logged, Period, logged_problems, tallies
from bot.store.journal import MARKED_WRONG
from bot.turn import failed_result
from bot.workers import TaskFailed, Workers
from mesys.text.replies import parse_number

#: In the order of the summary. The last two are counted and not listed.
VERDICTS = ("fixed", "broke", "now answered", "changed", "still failing", "same")

_TOLERANCE = 0.005
_TEXT_SHOWN = 300


def verdict(problem: Logged, result: Json) -> str:
    """An answer that nobody objected to is taken as right, and so is a user's correction."""
    answered = result["status"] == "answered"
    unchanged = _equal(result["answer"], problem.result["answer"])
    if problem.cause is None:
        return "same" if answered and unchanged else "broke"
    if problem.cause != MARKED_WRONG:
        if answered:
            return "now answered"
        return "same" if problem.cause == "not_a_problem" else "still failing"
    correction = parse_number(problem.correction) if problem.correction else None
    if answered and correction is not None and _equal(result["answer"], float(correction)):
        return "fixed"
    return "still failing" if unchanged else "changed"


async def print_changes(database: Database, workers: Workers, period: Period, at_once: int) -> None:
    total = sum(tally.problems for tally in await tallies(database, period))
    counts: Counter[str] = Counter()
    with tqdm(total=total, unit=" problems", disable=None, leave=False) as progress:
        async for batch in _batches(
            logged_problems(database, period, failures_only=False), at_once
        ):
            results = await asyncio.gather(*(_solve(workers, problem) for problem in batch))
            for problem, result in zip(batch, results, strict=True):
                found = verdict(problem, result)
                counts[found] += 1
                if found in VERDICTS[:-2]:
                    progress.write(_entry(found, problem, result))
            progress.update(len(batch))
    print(f"Replayed {counts.total():,}: " + ", ".join(f"{counts[v]:,} {v}" for v in VERDICTS))


async def _batches(problems: AsyncIterator[Logged], size: int) -> AsyncIterator[list[Logged]]:
    batch: list[Logged] = []
    async for problem in problems:
        batch.append(problem)
        if len(batch) == size:
            yield batch
            batch = []
    yield batch


async def _solve(workers: Workers, problem: Logged) -> Json:
    try:
        return await workers.run("solve", {"text": problem.text})
    except TaskFailed as failure:
        return failed_result(failure.cause, "worker", failure.detail)


def _equal(one: float | None, other: float | None) -> bool:
    if one is None or other is None:
        return one is other
    return abs(one - other) <= _TOLERANCE


def _entry(found: str, problem: Logged, result: Json) -> str:
    change = f"{_outcome(problem.result)} -> {_outcome(result)}"
    said = f"; the user said {_printable(problem.correction)}" if problem.correction else ""
    return f"{found.upper()} {problem.id}: {change}{said}\n    {_printable(problem.text)}"


def _outcome(result: Json) -> str:
    if result["status"] == "declined":
        return f"declined ({result['reason']})"
    return f"{result['answer']} (unsure)" if result["status"] == "unsure" else str(result["answer"])


def _printable(text: str) -> str:
    """A user's control characters must not reach the admin's terminal."""
    return "".join(each if each.isprintable() else " " for each in text[:_TEXT_SHOWN])
