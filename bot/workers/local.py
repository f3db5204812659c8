"""A pool of worker processes on this machine.

Each worker has its own pipes, so one that hangs or dies costs the others nothing. The pools of
the standard library fail every task when one worker dies, and cannot stop a task that hangs.
"""

import asyncio
import contextlib
import json
import logging
import os
import sys
from asyncio.subprocess import PIPE, Process
from dataclasses import dataclass
from typing import Self

from bot.errors import SetupError
from bot.messages import Json
from bot.workers import TASKS, TaskFailed

log = logging.getLogger(__name__)

_LOAD_SECONDS = 120
_RELOAD_PAUSE_SECONDS = 2
_LONGEST_RESPONSE = 64 * 2**20
_TRIES = 2
_NOT_FOR_WORKERS = ("TELEGRAM_BOT_TOKEN", "MESYS_WEBHOOK_SECRET", "MESYS_DATABASE_URL")
_ONE_THREAD = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}


class _Died(Exception):
    pass


class _DiedIdle(_Died):
    """The worker was gone before it got the task."""


@dataclass(frozen=True)
class _Worker:
    process: Process

    async def send(self, request: Json) -> None:
        assert self.process.stdin
        try:
            self.process.stdin.write(json.dumps(request).encode() + b"\n")
            await self.process.stdin.drain()
            await self.receive()
        except (ConnectionError, _Died):
            raise _DiedIdle from None

    async def receive(self) -> Json:
        assert self.process.stdout
        try:
            response: Json = json.loads(await self.process.stdout.readline())
        except ValueError:
            raise _Died from None
        return response

    def kill(self) -> None:
        with contextlib.suppress(ProcessLookupError):
            self.process.kill()

    async def end(self) -> None:
        assert self.process.stdin
        self.kill()
        self.process.stdin.close()
        await self.process.wait()


class LocalPool:
    def __init__(self, deadline: float, tasks: str) -> None:
        self._deadline = deadline
        self._tasks = tasks
        self._idle: asyncio.Queue[_Worker] = asyncio.Queue()
        self._keepers: list[asyncio.Task[None]] = []
        self._tried_loading = asyncio.Event()
        self._load_error: str | None = None

    @classmethod
    async def start(cls, size: int, deadline: float, tasks: str = TASKS) -> Self:
        pool = cls(deadline, tasks)
        for _ in range(size):
            pool._keepers.append(asyncio.create_task(pool._keep(await pool._spawn())))
        await asyncio.sleep(0)  # A keeper cancelled before it began would not end its worker.
        return pool

    async def ready(self) -> None:
        await self._tried_loading.wait()
        if self._load_error:
            raise SetupError(f"The solver did not load: {self._load_error}")

    async def run(self, task: str, payload: Json) -> Json:
        deaths = 0
        while deaths < _TRIES:
            try:
                response = await self._ask(await self._take(), {"task": task, "payload": payload})
            except _Died as death:
                deaths += not isinstance(death, _DiedIdle)
                continue
            if "error" in response:
                raise TaskFailed("error", response["error"])
            result: Json = response["result"]
            return result
        raise TaskFailed("error", f"The task killed {_TRIES} workers in a row.")

    async def close(self) -> None:
        for keeper in self._keepers:
            keeper.cancel()
        await asyncio.gather(*self._keepers, return_exceptions=True)

    async def _take(self) -> _Worker:
        while True:
            try:
                async with asyncio.timeout(self._deadline):
                    worker = await self._idle.get()
            except TimeoutError:
                if self._load_error:
                    raise TaskFailed("error", f"No worker loads: {self._load_error}") from None
            else:
                if worker.process.returncode is None:
                    return worker

    async def _ask(self, worker: _Worker, request: Json) -> Json:
        try:
            async with asyncio.timeout(self._deadline):
                await worker.send(request)
                response = await worker.receive()
        except BaseException as error:
            worker.kill()  # Its late response would go to the next caller.
            if isinstance(error, TimeoutError):
                raise TaskFailed("timeout", f"No result in {self._deadline:g} s.") from None
            raise
        self._idle.put_nowait(worker)
        return response

    async def _spawn(self) -> _Worker:
        inherited = {k: v for k, v in os.environ.items() if k not in _NOT_FOR_WORKERS}
        process = await asyncio.create_subprocess_exec(
            *(sys.executable, "-P", "-m", "bot.workers.process", self._tasks, str(self._deadline)),
            stdin=PIPE,
            stdout=PIPE,
            env=_ONE_THREAD | inherited,
            limit=_LONGEST_RESPONSE,
            start_new_session=True,  # Ctrl-C is for the bot.
        )
        return _Worker(process)

    async def _keep(self, worker: _Worker) -> None:
        """Keep one place in the pool filled."""
        while True:
            try:
                if await self._load(worker):
                    self._idle.put_nowait(worker)
                    status = await worker.process.wait()
                    log.warning("A solver worker ended (status %d). Starting another.", status)
                else:
                    await asyncio.sleep(_RELOAD_PAUSE_SECONDS)
            finally:
                await worker.end()
            worker = await self._respawn()

    async def _respawn(self) -> _Worker:
        while True:
            try:
                return await self._spawn()
            except OSError as error:
                self._load_error = str(error)
                log.error("Cannot start a solver worker: %s", error)
                await asyncio.sleep(_RELOAD_PAUSE_SECONDS)

    async def _load(self, worker: _Worker) -> bool:
        try:
            async with asyncio.timeout(_LOAD_SECONDS):
                self._load_error = (await worker.receive()).get("error")
        except (_Died, TimeoutError):
            self._load_error = "its process died or hung while loading. Is memory short?"
        if self._load_error and self._tried_loading.is_set():
            log.info("The solver did not load: %s", self._load_error)
        self._tried_loading.set()
        return self._load_error is None
