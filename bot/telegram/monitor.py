"""What is wrong at the moment, and counts of what has happened: /health and /metrics."""

import asyncio
import logging
from collections.abc import AsyncIterator, Sequence
from contextlib import asynccontextmanager

from aiohttp import web
from prometheus_client import (
    CONTENT_TYPE_LATEST,
    CollectorRegistry,
    Counter,
    Gauge,
    Histogram,
    ProcessCollector,
    generate_latest,
)

from bot.errors import SetupError
from bot.logs import redact
from bot.settings import Address
from bot.workers import Workers

log = logging.getLogger(__name__)

_SECONDS = (0.025, 0.05, 0.1, 0.15, 0.25, 0.5, 1, 2.5, 10, 60, 600)


class Monitor:
    def __init__(self, workers: Workers, secrets: Sequence[str]) -> None:
        self._workers = workers
        self._secrets = secrets
        self._troubles = {"telegram": "Not connected yet."}
        self._registry = registry = CollectorRegistry()
        ProcessCollector(registry=registry)

        def counter(name: str, meaning: str, label: str) -> Counter:
            return Counter(f"mesys_{name}", meaning, [label], registry=registry)

        self.updates = counter("updates", "Updates from Telegram.", "outcome")
        self.problems = counter("problems", "Problems given to the solver.", "status")
        self.replies = counter("replies", "Replies.", "outcome")
        self.retries = counter("send_retries", "Sends that had to be tried again.", "cause")
        self.waiting = Gauge("mesys_waiting", "Updates not yet answered.", registry=registry)
        self.last_poll = Gauge(
            "mesys_last_poll_timestamp_seconds", "When a poll last worked.", registry=registry
        )
        self.latency = Histogram(
            "mesys_reply_seconds",
            "From message in to reply out.",
            buckets=_SECONDS,
            registry=registry,
        )

    def trouble(self, part: str, message: str) -> None:
        """Logged when it begins or changes, and not on every try."""
        if self._troubles.get(part) != message:
            log.warning("%s", message)
        self._troubles[part] = message

    def well(self, part: str) -> None:
        if self._troubles.pop(part, None):
            log.info("%s: working.", part.capitalize())

    def routes(self) -> list[web.RouteDef]:
        return [web.get("/health", self._health), web.get("/metrics", self._metrics)]

    async def _health(self, _: web.Request) -> web.Response:
        troubles = dict(self._troubles)
        try:
            await asyncio.wait_for(self._workers.ready(), 1)
        except (SetupError, TimeoutError) as error:
            troubles["workers"] = str(error) or "Not ready yet."
        shown = {part: redact(message, self._secrets) for part, message in troubles.items()}
        body = {"status": "failing" if shown else "ok", "troubles": shown}
        return web.json_response(body, status=503 if shown else 200)

    async def _metrics(self, _: web.Request) -> web.Response:
        headers = {"Content-Type": CONTENT_TYPE_LATEST}
        return web.Response(body=generate_latest(self._registry), headers=headers)


@asynccontextmanager
async def listening(
    routes: list[web.RouteDef], address: Address, setting: str
) -> AsyncIterator[None]:
    application = web.Application()
    application.add_routes(routes)
    runner = web.AppRunner(application, access_log=None, shutdown_timeout=1)
    await runner.setup()
    try:
        try:
            await web.TCPSite(runner, *address).start()
        except OSError as error:
            raise SetupError(f"Cannot listen on {setting}: {error.strerror}") from None
        yield
    finally:
        await runner.cleanup()
