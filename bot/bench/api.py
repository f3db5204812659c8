"""The least Bot API server that the bot can run against, on loopback. The tests build on it."""

import asyncio
import contextlib
import itertools
import json
import time
from dataclasses import dataclass
from typing import Any

from aiohttp import web

from bot.messages import Json

TOKEN = "424242:only-for-a-server-on-loopback"
BOT_USER = {"id": 424242, "is_bot": True, "first_name": "MeSys", "username": "mesys_bot"}

_NUMBERS = {"chat_id", "message_thread_id", "offset", "limit", "timeout", "max_connections"}
_OBJECTS = {"allowed_updates", "reply_markup", "reply_parameters", "commands", "scope"}
_JSON_FIELDS = _NUMBERS | _OBJECTS


@dataclass(frozen=True)
class Sent:
    method: str
    fields: Json
    message: Json
    #: By `time.monotonic`.
    at: float


class LoopbackApi:
    def __init__(self) -> None:
        self.port = 0
        #: The updates that are not yet acknowledged.
        self.updates: list[Json] = []
        self.sent: list[Sent] = []
        self.update_ids = itertools.count(700_000_000)
        self.polled = asyncio.Event()
        self._message_ids = itertools.count(1)
        self._news = asyncio.Event()
        self._runner: web.AppRunner | None = None

    @property
    def url(self) -> str:
        return f"http://127.0.0.1:{self.port}"

    async def start(self) -> None:
        application = web.Application(client_max_size=50 * 2**20)
        application.router.add_post("/bot{token}/{method}", self.handle)
        self._runner = web.AppRunner(
            application, access_log=None, shutdown_timeout=0.01, handler_cancellation=True
        )
        await self._runner.setup()
        await web.TCPSite(self._runner, "127.0.0.1", self.port).start()
        self.port = self._runner.addresses[0][1]

    async def stop(self) -> None:
        if self._runner:
            await self._runner.cleanup()
            self._runner = None

    def message(self, chat_id: int, sender: Json, **content: Any) -> Json:
        chat = {"id": chat_id, "type": "private" if chat_id > 0 else "supergroup"}
        head = {"message_id": next(self._message_ids), "date": int(time.time())}
        return head | {"chat": chat, "from": sender} | content

    def push(self, **content: Any) -> Json:
        update = {"update_id": next(self.update_ids), **content}
        self.offer(update)
        return update

    def offer(self, update: Json) -> None:
        self.updates.append(update)
        self._news.set()

    async def handle(self, request: web.Request) -> web.Response:
        fields: Json = {
            name: json.loads(str(value)) if name in _JSON_FIELDS else value
            for name, value in (await request.post()).items()
        }
        result = await self.call(request.match_info["method"], fields)
        return web.json_response({"ok": True, "result": result})

    async def call(self, method: str, fields: Json) -> Any:
        if method == "getMe":
            return BOT_USER
        if method == "getUpdates":
            return await self._get_updates(fields)
        if method in ("sendMessage", "sendPhoto", "sendDocument"):
            message = self.message(fields["chat_id"], BOT_USER, text=fields.get("text", ""))
            self.sent.append(Sent(method, fields, message, time.monotonic()))
            return message
        return True

    async def _get_updates(self, fields: Json) -> list[Json]:
        self.polled.set()
        with contextlib.suppress(TimeoutError):
            async with asyncio.timeout(fields.get("timeout", 0)):
                while True:
                    offset = fields.get("offset", 0)
                    self.updates = [each for each in self.updates if each["update_id"] >= offset]
                    if self.updates:
                        break
                    self._news.clear()
                    await self._news.wait()
        return self.updates[: fields.get("limit", 100)]
