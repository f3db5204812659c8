"""Workers on other hosts, through taskiq on Redis Streams.

`mesys-bot worker` takes tasks from the stream and runs them in a local pool, which enforces the
deadline. A host that dies says nothing, so the caller has a deadline of its own and sends again.
"""

import asyncio
import contextlib
import logging
import signal
import time
from typing import Any

from redis.asyncio import Redis
from redis.exceptions import RedisError
from taskiq import AsyncTaskiqDecoratedTask, TaskiqError
from taskiq.exceptions import TaskiqResultTimeoutError
from taskiq.receiver import Receiver
from taskiq.serializers import JSONSerializer
from taskiq_redis import RedisAsyncResultBackend, RedisStreamBroker

from bot.errors import SetupError
from bot.messages import Json
from bot.settings import Settings
from bot.workers import TASKS, TaskFailed, Workers
from bot.workers.local import LocalPool

log = logging.getLogger(__name__)

STREAM = "mesys:tasks"

_TRIES = 2
_SLACK_SECONDS = 2
_POLL_SECONDS = 0.005
_RESULT_SECONDS = 60
_RECONNECT_SECONDS = 1


class _Queue:
    def __init__(self, url: str, pool: Workers | None = None) -> None:
        self._pool = pool
        options: dict[str, Any] = {"socket_connect_timeout": 5, "socket_timeout": 10}
        results: RedisAsyncResultBackend[Json] = RedisAsyncResultBackend(
            url,
            keep_results=False,
            result_ex_time=_RESULT_SECONDS,
            serializer=JSONSerializer(),  # The default is pickle.
            prefix_str="mesys:result",
            **options,
        )
        self.broker = RedisStreamBroker(
            url,
            queue_name=STREAM,
            consumer_id="0",  # Tasks sent before the first worker starts are not skipped.
            xread_count=1,
            idle_timeout=_RESULT_SECONDS * 1000,
            unacknowledged_lock_timeout=5,
            maxlen=10_000,
            **options,
        ).with_result_backend(results)
        self.redis = Redis(connection_pool=self.broker.connection_pool)

        async def run(task: str, payload: Json) -> Json:
            return await self._run(task, payload)

        self.task: AsyncTaskiqDecoratedTask[Any, Any] = self.broker.register_task(run, "mesys.run")

    async def _run(self, task: str, payload: Json) -> Json:
        assert self._pool
        try:
            return {"result": await self._pool.run(task, payload)}
        except TaskFailed as failure:
            return {"cause": failure.cause, "detail": failure.detail}

    async def check(self) -> None:
        try:
            await self.redis.ping()
        except (RedisError, OSError) as error:
            raise SetupError(f"Cannot reach MESYS_REDIS_URL: {error}") from None

    async def forget_old_tasks(self, seconds: float) -> None:
        """Tasks hold users' words, and a stream keeps its entries even once they are done."""
        with contextlib.suppress(RedisError, OSError):
            server_seconds, _ = await self.redis.time()
            oldest = int((server_seconds - seconds) * 1000)
            await self.redis.xtrim(STREAM, minid=oldest, approximate=False)


class RemoteWorkers:
    def __init__(self, url: str, deadline: float) -> None:
        self._queue = _Queue(url)
        self._patience = deadline + _SLACK_SECONDS
        self._trimmer = asyncio.create_task(self._keep_trimming())

    async def ready(self) -> None:
        await self._queue.check()

    async def run(self, task: str, payload: Json) -> Json:
        trouble = "No remote worker answered. Is `mesys-bot worker` running?"
        for _ in range(_TRIES):
            started = time.monotonic()
            try:
                async with asyncio.timeout(self._patience):
                    sent = await self._queue.task.kiq(task, payload)
                    # On Python 3.11 the Redis client can swallow a cancellation, so the polling
                    # has a deadline of its own.
                    outcome = await sent.wait_result(_POLL_SECONDS, self._patience)
            except (TimeoutError, TaskiqResultTimeoutError):
                continue
            except (TaskiqError, RedisError, OSError) as error:
                trouble = f"Redis failed: {error.__cause__ or error}"
                await asyncio.sleep(started + self._patience / 2 - time.monotonic())
                continue
            if outcome.is_err:
                raise TaskFailed("error", repr(outcome.error))
            if "result" not in outcome.return_value:
                raise TaskFailed(**outcome.return_value)
            result: Json = outcome.return_value["result"]
            return result
        log.warning("%s", trouble)
        raise TaskFailed("timeout", trouble)

    async def close(self) -> None:
        while not self._trimmer.done():  # Again, if the Redis client swallowed it.
            self._trimmer.cancel()
            await asyncio.wait([self._trimmer], timeout=_POLL_SECONDS)
        await self._queue.broker.shutdown()

    async def _keep_trimming(self) -> None:
        while True:
            await self._queue.forget_old_tasks(self._patience)
            await asyncio.sleep(self._patience)


async def work(settings: Settings, tasks: str = TASKS) -> None:
    """Serve tasks until SIGTERM or SIGINT, through any outage of Redis."""
    stop = asyncio.Event()
    for number in (signal.SIGTERM, signal.SIGINT):
        asyncio.get_running_loop().add_signal_handler(number, stop.set)
    logging.getLogger("taskiq").setLevel(logging.CRITICAL)  # An outage gets one line, below.
    pool = await LocalPool.start(settings.workers, settings.solve_seconds, tasks)
    queue = _Queue(settings.redis_url, pool)
    try:
        await queue.check()
        await pool.ready()
        log.info("Serving tasks with %d workers.", settings.workers)
        while not stop.is_set():
            receiver = Receiver(
                queue.broker,
                max_async_tasks=settings.workers,
                wait_tasks_timeout=settings.drain_seconds,
            )
            try:
                await receiver.listen(stop)
            except* (RedisError, OSError) as errors:
                log.warning("Lost Redis, and will keep trying: %s", errors.exceptions[0])
                await asyncio.sleep(_RECONNECT_SECONDS)
    finally:
        await pool.close()
        await queue.broker.shutdown()
