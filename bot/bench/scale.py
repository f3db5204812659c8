"""Whether a long log slows "why?" and logging, or makes the export take more memory."""

import asyncio
import os
import random
import statistics
import sys
import tempfile
import time
from dataclasses import replace
from datetime import timedelta
from pathlib import Path

from sqlalchemy import insert
from tqdm import tqdm

from bot.bench import problems
from bot.messages import Incoming, Json, Reply
from bot.responder import Responder
from bot.settings import Settings
from bot.store.database import Database, open_database
from bot.store.journal import Changes, Journal, Problem, message_row, new_problem_id, problem_row
from bot.store.tables import MessageRow, ProblemRow, ReplyRow, StateRow, now
from bot.workers import open_workers

_SMALL = 1000
_CHATS = 1000
_SAMPLES = 300
_BATCH = 5000
#: Linux counts a parent's memory in its child's peak, so a small process starts the export.
_PEAK_MEMORY = """
import resource, subprocess, sys
subprocess.run([sys.executable, "-P", "-m", "bot", "export"], stdout=subprocess.DEVNULL, check=True)
unit = 2**20 if sys.platform == "darwin" else 2**10
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / unit)
"""


async def measure(settings: Settings, messages: int) -> None:
    settings = replace(settings, redis_url="", workers=1)
    with tempfile.TemporaryDirectory(prefix="mesys-bench-") as folder:
        urls = [f"sqlite:///{folder}/{name}.db" for name in ("small", "large")]
        async with (
            open_workers(settings) as workers,
            open_database(urls[0]) as small,
            open_database(urls[1]) as large,
        ):
            await workers.ready()
            solved = [(text, await workers.run("solve", {"text": text})) for text in problems(200)]
            sizes = {small: _SMALL, large: messages}
            for database, size in sizes.items():
                await _fill(database, size, solved)
            logging: dict[Database, list[float]] = {small: [], large: []}
            asking: dict[Database, list[float]] = {small: [], large: []}
            draw = random.Random(0)
            for _ in range(_SAMPLES):  # In turns, so that both meet the same load on the machine.
                for database, size in sizes.items():
                    responder = Responder(settings, Journal(database), workers)
                    asking[database].append(await _ask_why(responder, draw.randrange(size) + 1))
                    logging[database].append(await _log(responder.journal, draw.choice(solved)))
        print("  messages   file MB   why? ms   logging ms   export s   export peak MB")
        for (database, size), url in zip(sizes.items(), urls, strict=True):
            seconds, megabytes = await _export(url, folder)
            print(
                f"{size:10,}{Path(str(database)).stat().st_size / 2**20:10,.0f}"
                f"{statistics.median(asking[database]) * 1000:10.2f}"
                f"{statistics.median(logging[database]) * 1000:13.2f}"
                f"{seconds:11.1f}{megabytes:17.0f}"
            )


def _from(number: int) -> Incoming:
    chat_id = number % _CHATS + 1
    return Incoming(chat_id=chat_id, user_id=chat_id, message_id=2 * number)


def _turn(number: int, text: str, result: Json) -> Changes:
    incoming = replace(_from(number), text=text)
    problem = Problem(new_problem_id(), incoming.user_id, text, result, 0.0)
    reply = Reply(result["message"], problem_id=problem.id)
    return Changes(incoming, now(), [reply], [problem], state={"problem": problem.id})


async def _fill(database: Database, size: int, solved: list[tuple[str, Json]]) -> None:
    """The rows that the bot would write, one problem a second, in bulk."""
    began, states = now() - timedelta(seconds=size), {}
    for first in tqdm(range(1, size + 1, _BATCH), desc="Filling", disable=None, leave=False):
        messages, logged, replies = [], [], []
        for number in range(first, min(first + _BATCH, size + 1)):
            turn = _turn(number, *solved[number % len(solved)])
            turn.received_at = began + timedelta(seconds=number)
            problem, member = turn.problems[0], turn.incoming.member
            messages.append(message_row(turn) | {"id": number})
            logged.append(problem_row(problem, number, turn))
            replies.append(
                {"message_id": number, "position": 0, "problem_id": problem.id}
                | {"chat_id": member.chat_id, "chat_message_id": 2 * number + 1}
                | {"text": turn.replies[0].text}
            )
            states[member] = member._asdict() | {"state": turn.state, "updated_at": began}
        async with database.write() as connection:
            for table, rows in ((MessageRow, messages), (ProblemRow, logged), (ReplyRow, replies)):
                await connection.execute(insert(table), rows)
    async with database.write() as connection:
        await connection.execute(insert(StateRow), list(states.values()))


async def _ask_why(responder: Responder, number: int) -> float:
    """As a reply to an answer anywhere in the log, which is the slowest way to ask."""
    incoming = replace(_from(number), text="why?", message_id=None, reply_to=2 * number + 1)
    started = time.perf_counter()
    changes = await responder.respond(incoming, now())
    seconds = time.perf_counter() - started
    if not changes.replies[0].problem_id:
        raise RuntimeError(f"The problem was not found: {changes.replies[0].text}")
    return seconds


async def _log(journal: Journal, solved: tuple[str, Json]) -> float:
    turn = _turn(0, *solved)
    started = time.perf_counter()
    await journal.commit(turn)
    return time.perf_counter() - started


async def _export(url: str, folder: str) -> tuple[float, float]:
    started = time.perf_counter()
    process = await asyncio.create_subprocess_exec(
        *(sys.executable, "-c", _PEAK_MEMORY),
        env=os.environ | {"MESYS_DATABASE_URL": url},
        cwd=folder,
        stdout=asyncio.subprocess.PIPE,
    )
    peak, _ = await process.communicate()
    return time.perf_counter() - started, float(peak)
