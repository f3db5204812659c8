"""The real bot, or a remote worker, with a "solve" task that misbehaves on certain words.

python -m tests.bot.faulty run|worker TASKS
"""

import asyncio
import os
import signal
import sys
import time
from functools import partial
from pathlib import Path

from bot.conversation import tasks
from mesys.result import Result, Status

NAME = "tests.bot.faulty:TASKS"
#: Without the solver, and so quick to start, for tests that only count and order replies.
ECHO = "tests.bot.faulty:ECHO_TASKS"


def echo(payload):
    return Result(status=Status.ANSWERED, answer=0, message=payload["text"]).to_dict()


def misbehave(otherwise, payload):
    order, _, rest = payload["text"].partition(" ")
    if order == "HANG":
        time.sleep(600)
    elif order == "DIE":
        os._exit(9)
    elif order == "RAISE":
        raise ZeroDivisionError("a fault in the solver")
    elif order == "CRASH":  # Bring down the bot that started this worker.
        os.kill(os.getppid(), signal.SIGKILL)
        os._exit(9)
    elif order == "ECHO":
        return echo({"text": rest})
    elif order == "PID":
        return echo({"text": str(os.getpid())})
    elif order == "HOLD":  # The first worker to get it signs a file, and waits until that is empty.
        name, _, text = rest.partition(" ")
        if not (signed := Path(name)).exists():
            signed.write_text(f"{os.getpid()} {os.getppid()}")
            while signed.read_text():
                time.sleep(0.01)
        payload = payload | {"text": text}
    return otherwise(payload)


TASKS = tasks.TASKS | {"solve": partial(misbehave, tasks.TASKS["solve"])}
ECHO_TASKS = {"solve": partial(misbehave, echo)}


async def main(command, tasks_name):
    from bot import logs, settings
    from bot.telegram.service import serve
    from bot.workers import open_workers

    chosen = settings.load()
    logs.configure(chosen.log_level, chosen.secrets)
    if command == "worker":
        from bot.workers.remote import work

        await work(chosen, tasks_name)
    else:
        async with open_workers(chosen, tasks_name) as workers:
            await serve(chosen, workers)


if __name__ == "__main__":
    asyncio.run(main(*sys.argv[1:]))
