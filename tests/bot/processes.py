"""The bot as a real process, pointed at loopback and at a database of its own."""

import asyncio
import os
import socket
import sqlite3
import sys
from asyncio.subprocess import PIPE, STDOUT
from contextlib import closing, contextmanager
from pathlib import Path

import httpx

from bot.bench.api import TOKEN
from tests.bot.api_server import until

ROOT = Path(__file__).parents[2]
ADMIN = 77
#: For the tests that are not about the limits.
UNLIMITED = {"MESYS_SENDS_PER_SECOND": "1000", "MESYS_CHAT_SENDS_PER_SECOND": "1000"}


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def environment(folder, **settings):
    ours = ("MESYS_", "TELEGRAM_")
    inherited = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
    return inherited | {
        "PYTHONPATH": os.pathsep.join(filter(None, [str(ROOT), os.environ.get("PYTHONPATH")])),
        "NO_PROXY": "127.0.0.1",
        "TMPDIR": str(folder),
        "MESYS_DATABASE_URL": f"sqlite:///{folder}/mesys.db",
        "MESYS_TELEGRAM_API_URL": "http://127.0.0.1:9",
        "MESYS_WORKERS": "1",
        **settings,
    }


async def run_command(folder, *arguments, stdin=b"", **settings):
    """The exit status, the output and the errors of `mesys-bot`."""
    process = await asyncio.create_subprocess_exec(
        *(sys.executable, "-m", "bot", *arguments),
        env=environment(folder, **settings),
        cwd=folder,
        stdin=PIPE,
        stdout=PIPE,
        stderr=PIPE,
    )
    try:
        output, errors = await asyncio.wait_for(process.communicate(stdin), 120)
    finally:
        if process.returncode is None:
            process.kill()
    return process.returncode, output.decode(), errors.decode()


async def holder(signed):
    """The ids of the worker that holds a HOLD task, and of the process that started it."""
    return [
        int(pid) for pid in (await until(lambda: signed.exists() and signed.read_text())).split()
    ]


class BotProcess:
    def __init__(self, folder, api, tasks=None, command="run", **settings):
        self.folder, self.api = folder, api
        self.database = folder / "mesys.db"
        self.log = ""
        self.process = None
        self._arguments = (
            ("-m", "tests.bot.faulty", command, tasks) if tasks else ("-m", "bot", command)
        )
        self._monitor_port = free_port()
        self.settings = {
            "TELEGRAM_BOT_TOKEN": TOKEN,
            "MESYS_TELEGRAM_API_URL": api.url,
            "MESYS_ADMIN_IDS": str(ADMIN),
            "MESYS_MONITOR_LISTEN": str(self._monitor_port),
            "MESYS_LOG_LEVEL": "DEBUG",
            **settings,
        }

    async def launch(self):
        self._log_start = len(self.log)
        self.process = await asyncio.create_subprocess_exec(
            *(sys.executable, *self._arguments),
            env=environment(self.folder, **self.settings),
            cwd=self.folder,
            stdout=PIPE,
            stderr=STDOUT,
        )
        self._reader = asyncio.create_task(self._read_log(self.process))
        return self

    async def start(self):
        await self.launch()
        await self.logs("Polling as", "Taking updates", "Serving tasks")
        return self

    async def logs(self, *phrases):
        """Wait for one of these in the log of this run."""

        def seen():
            return any(phrase in self.log[self._log_start :] for phrase in phrases)

        await until(lambda: seen() or self._reader.done())
        assert seen(), self.log

    async def ended(self):
        await until(lambda: self.process.returncode is not None)
        return self.process.returncode

    async def kill(self):
        if self.process and self.process.returncode is None:
            self.process.kill()
            await self.ended()

    async def close(self):
        await self.kill()
        if self.process:
            await until(self._reader.done)  # Its workers share the log, so none is left.

    async def get(self, path):
        async with httpx.AsyncClient(trust_env=False) as client:
            return await client.get(f"http://127.0.0.1:{self._monitor_port}{path}")

    async def troubled(self, *parts):
        """Wait until /health names these parts."""
        async with asyncio.timeout(60):
            while not set(parts) <= set((health := await self.get("/health")).json()["troubles"]):
                await asyncio.sleep(0.1)
        return health

    @contextmanager
    def database_locked(self):
        with closing(sqlite3.connect(self.database)) as other_program:
            other_program.execute("BEGIN EXCLUSIVE")
            yield

    def rows(self, query, *parameters):
        with closing(sqlite3.connect(self.database)) as connection:
            return connection.execute(query, parameters).fetchall()

    async def settled(self):
        """Wait until every update is acknowledged and finished."""
        unfinished = "SELECT 1 FROM inbox WHERE incoming IS NOT NULL"
        await until(lambda: not self.api.updates and not self.rows(unfinished))

    def stored_bytes(self):
        return b"".join(path.read_bytes() for path in self.folder.glob("mesys.db*"))

    async def _read_log(self, process):
        while data := await process.stdout.read(65_536):
            self.log += data.decode(errors="replace")
