"""The real bot, or a remote worker, with a "solve" task that misbehaves on certain words.

python -m tests.bot.faulty run|worker
"""

import asyncio
import os
import signal
import sys
import time
from pathlib import Path

from bot.conversation import tasks
from mesys.result import Result, Status

NAME = "tests.bot.faulty:TASKS"


def solve(payload):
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
        return Result(status=Status.ANSWERED, answer=0, message=rest).to_dict()
    elif order == "PID":
        return Result(status=Status.ANSWERED, answer=0, message=str(os.getpid())).to_dict()
    elif order == "HOLD":  # The first worker to get it signs a file, and waits until that is empty.
        name, _, text = rest.partition(" ")
        if not (signed := Path(name)).exists():
            signed.write_text(f"{os.getpid()} {os.getppid()}")
            while signed.read_text():
                time.sleep(0.01)
        payload = payload | {"text": text}
    return tasks.TASKS["solve"](payload)


TASKS = tasks.TASKS | {"solve": solve}


async def main(command):
    from bot import logs, settings
    from bot.telegram.service import serve
    from bot.workers import open_workers

    chosen = settings.load()
    logs.configure(chosen.log_level, chosen.secrets)
    if command == "worker":
        from bot.workers.remote import work

        await work(chosen, NAME)
    else:
        async with open_workers(chosen, NAME) as workers:
            await serve(chosen, workers)


if __name__ == "__main__":
    asyncio.run(main(sys.argv[1]))
