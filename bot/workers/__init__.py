"""Where the solver runs: processes on this machine, or on others. Never in the bot itself."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from typing import Protocol

from bot.errors import SetupError
from bot.messages import Json
from bot.settings import Settings

#: A dictionary of functions from JSON to JSON, by name. Only workers import it.
TASKS = "bot.conversation.tasks:TASKS"


class TaskFailed(Exception):
    """A task gave no result. `cause` is "timeout" or "error"."""

    def __init__(self, cause: str, detail: str) -> None:
        super().__init__(detail)
        self.cause = cause
        self.detail = detail


class Workers(Protocol):
    async def run(self, task: str, payload: Json) -> Json:
        """The task's result, or TaskFailed. A task may run twice, so it has no side effects."""

    async def ready(self) -> None:
        """Return once a task could run. SetupError says why none can."""

    async def close(self) -> None: ...


@asynccontextmanager
async def open_workers(settings: Settings, tasks: str = TASKS) -> AsyncIterator[Workers]:
    """The workers that the settings ask for. They load while the caller gets on with its start."""
    workers: Workers
    if settings.redis_url:
        require_redis_extra()
        from bot.workers.remote import RemoteWorkers

        workers = RemoteWorkers(settings.redis_url, settings.solve_seconds)
    else:
        from bot.workers.local import LocalPool

        workers = await LocalPool.start(settings.workers, settings.solve_seconds, tasks)
    try:
        yield workers
    finally:
        await workers.close()


def require_redis_extra() -> None:
    try:
        import taskiq_redis  # noqa: F401
    except ImportError:
        raise SetupError("MESYS_REDIS_URL needs the redis extra: pip install '.[redis]'") from None
