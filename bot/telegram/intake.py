"""The two ways in, long polling and a webhook. Both commit before they acknowledge."""

import asyncio
import hmac
import json
import logging
import secrets
import warnings
from collections.abc import Awaitable, Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import TypeVar
from urllib.parse import urlsplit

from aiohttp import web
from telegram import Bot, Update
from telegram.error import (
    BadRequest,
    Conflict,
    EndPointNotFound,
    InvalidToken,
    RetryAfter,
    TelegramError,
)

from bot.errors import SetupError
from bot.messages import Incoming, Json
from bot.settings import Settings
from bot.store.database import Unavailable
from bot.telegram.client import REFUSED_TOKEN, asked_pause, pauses
from bot.telegram.dispatcher import Dispatcher
from bot.telegram.monitor import Monitor, listening
from bot.telegram.sender import Sender
from bot.telegram.updates import KINDS, Translator

log = logging.getLogger(__name__)

_POLL_SECONDS = 25
_WAIT_SECONDS = 1
_CONFLICT = (
    "Another program is taking this bot's updates: a second poller, or a webhook. "
    "Stop it, or give each its own TELEGRAM_BOT_TOKEN."
)
_T = TypeVar("_T")


async def reach(call: Callable[[], Awaitable[_T]], monitor: Monitor) -> _T:
    """Make a call, waiting out any outage."""
    waits = pauses()
    while True:
        try:
            result = await call()
        except (InvalidToken, EndPointNotFound):  # A raw call reports the one as the other.
            raise SetupError(REFUSED_TOKEN) from None
        except RetryAfter as error:
            await asyncio.sleep(asked_pause(error))
        except TelegramError as error:
            outage = f"Cannot reach Telegram, and will keep trying: {error}"
            monitor.trouble("telegram", _CONFLICT if isinstance(error, Conflict) else outage)
            await asyncio.sleep(next(waits))
        else:
            monitor.well("telegram")
            return result


@dataclass(frozen=True)
class Intake:
    bot: Bot
    translator: Translator
    dispatcher: Dispatcher
    sender: Sender
    monitor: Monitor

    async def poll(self) -> None:
        await reach(self.bot.delete_webhook, self.monitor)
        log.info("Polling as @%s.", self.bot.username)
        warnings.filterwarnings("ignore", "Please use 'Bot.getUpdates'")
        offset = None
        while True:
            while self.dispatcher.full:
                await asyncio.sleep(_WAIT_SECONDS)
            updates = await reach(partial(self._fetch, offset), self.monitor)
            self.monitor.last_poll.set_to_current_time()
            while not await self._take(updates):
                await asyncio.sleep(_WAIT_SECONDS)
            # An offset has done its work once it is sent. Kept, it would hide ids that start lower.
            offset = updates[-1]["update_id"] + 1 if updates else None

    async def _fetch(self, offset: int | None) -> list[Json]:
        """As plain data: `get_updates` would fail a whole batch for one update it cannot read."""
        asked = {"offset": offset, "timeout": _POLL_SECONDS, "allowed_updates": KINDS}
        updates: list[Json] = await self.bot.do_api_request(
            "getUpdates", asked, read_timeout=_POLL_SECONDS + 10
        )
        return updates

    async def serve_webhook(self, settings: Settings) -> None:
        secret = settings.webhook_secret or secrets.token_urlsafe(32)
        route = web.post(urlsplit(settings.webhook_url).path or "/", partial(self._posted, secret))

        async def register() -> None:
            try:
                # Over several connections, a "why?" could overtake its problem.
                await self.bot.set_webhook(
                    settings.webhook_url,
                    max_connections=1,
                    allowed_updates=KINDS,
                    secret_token=secret,
                )
            except BadRequest as error:
                raise SetupError(f"Telegram refused MESYS_WEBHOOK_URL: {error}") from None

        async with listening([route], settings.webhook_address, "MESYS_WEBHOOK_LISTEN"):
            await reach(register, self.monitor)
            log.info(
                "Taking updates for @%s on port %d.",
                self.bot.username,
                settings.webhook_address.port,
            )
            await asyncio.Event().wait()

    async def _posted(self, secret: str, /, request: web.Request) -> web.Response:
        given = request.headers.get("X-Telegram-Bot-Api-Secret-Token", "")
        if not hmac.compare_digest(given.encode(errors="replace"), secret.encode()):
            return web.Response(status=403)
        try:
            update = json.loads(await request.read())
        except ValueError:
            update = None
        if not (isinstance(update, dict) and isinstance(update.get("update_id"), int)):
            return web.Response(status=400)
        taken = not self.dispatcher.full and await self._take([update])
        return web.Response(status=200 if taken else 503)

    async def _take(self, updates: Sequence[Json]) -> bool:
        """Whether they are safe on disk."""
        read = {update["update_id"]: self._read(update) for update in updates}
        try:
            await self.dispatcher.accept({key: each for key, each in read.items() if each})
        except Unavailable:
            return False
        for update in updates:
            if query_id := update.get("callback_query", {}).get("id"):
                self.sender.stop_spinner(query_id)
        return True

    def _read(self, update: Json) -> Incoming | None:
        try:
            incoming = self.translator.incoming(Update.de_json(update, self.bot))
        except Exception as error:
            log.error("Update %d cannot be read, and is skipped: %r", update["update_id"], error)
            self.monitor.updates.labels("unreadable").inc()
            return None
        if incoming is None:
            self.monitor.updates.labels("ignored").inc()
        return incoming
