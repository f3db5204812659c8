"""Getting a reply out: within the limits, through outages, and giving up only when it is vain."""

import asyncio
import contextlib
import logging
from collections.abc import Awaitable, Callable, Coroutine
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from telegram import Bot, InputFile, LinkPreviewOptions, Message, ReplyParameters
from telegram.error import BadRequest, ChatMigrated, Forbidden, RetryAfter, TelegramError

from bot.messages import Document, Incoming, Reply
from bot.telegram import layout
from bot.telegram.client import asked_pause, pauses
from bot.telegram.limits import SendLimits
from bot.telegram.monitor import Monitor
from bot.wording import say

log = logging.getLogger(__name__)

_NO_PREVIEW = LinkPreviewOptions(is_disabled=True)
_UPLOAD_ANSWER_SECONDS = 120
_TYPING_SHOWS_SECONDS = 4
_TYPING_HEAD_START_SECONDS = 0.1
_MOST_COURTESIES = 100

Request = Callable[..., Awaitable[Message]]


class Sender:
    def __init__(self, bot: Bot, limits: SendLimits, monitor: Monitor) -> None:
        self._bot = bot
        self._limits = limits
        self._monitor = monitor
        self._courtesies: set[asyncio.Task[None]] = set()

    async def send(self, incoming: Incoming, reply: Reply) -> int | None:
        """Returns the id of the message sent, or None if it can never be delivered."""
        try:
            message_id = await self._deliver(incoming, reply)
        except Forbidden:  # Blocked, or put out of the group.
            self._monitor.replies.labels("blocked").inc()
            message_id = None
        except BadRequest as error:
            if reply.picture:
                as_text = replace(reply, picture=None, diagram=reply.picture.fallback)
                return await self.send(incoming, as_text)
            log.warning("Telegram refused a reply: %s", error)
            self._monitor.replies.labels("refused").inc()
            message_id = None
        else:
            self._monitor.replies.labels("sent").inc()
        if reply.document:
            Path(reply.document.path).unlink(missing_ok=True)
        return message_id

    def stop_spinner(self, callback_query_id: str) -> None:
        self.courtesy(partial(self._bot.answer_callback_query, callback_query_id))

    def typing(self, incoming: Incoming) -> "Typing":
        thread = incoming.topic_id or None
        action = partial(self._bot.send_chat_action, incoming.chat_id, "typing", thread)
        return Typing(partial(self.courtesy, action))

    def courtesy(self, call: Callable[[], Coroutine[Any, Any, bool]]) -> asyncio.Task[None] | None:
        """Make a call that is worth one try, in the background."""

        async def attempt() -> None:
            with contextlib.suppress(TelegramError):
                await call()

        if len(self._courtesies) >= _MOST_COURTESIES:
            return None
        task = asyncio.create_task(attempt())
        self._courtesies.add(task)
        task.add_done_callback(self._courtesies.discard)
        return task

    async def close(self) -> None:
        for task in self._courtesies:
            task.cancel()
        await asyncio.gather(*self._courtesies, return_exceptions=True)

    async def _deliver(self, incoming: Incoming, reply: Reply) -> int | None:
        requests = self._requests(reply)
        message_id = None
        for request in requests:
            keyboard = layout.keyboard(reply.buttons) if request is requests[-1] else None
            message_id = await self._insist(partial(request, reply_markup=keyboard), incoming)
        return message_id

    def _requests(self, reply: Reply) -> list[Request]:
        attachment: Request | None = None
        if reply.picture:
            attachment = partial(self._bot.send_photo, photo=reply.picture.png)
        elif reply.document and Path(reply.document.path).exists():
            attachment = partial(self._upload, reply.document)
        elif reply.document:
            reply = Reply(say("trouble.lost_document"))
        pages = layout.pages(reply)
        if attachment and pages and layout.fits(reply, layout.CAPTION_LIMIT):
            return [partial(attachment, caption=pages[0])]
        send_text = partial(self._bot.send_message, link_preview_options=_NO_PREVIEW)
        texts: list[Request] = [partial(send_text, text=page) for page in pages]
        return [*texts, attachment] if attachment else texts

    async def _upload(self, document: Document, **options: Any) -> Message:
        with Path(document.path).open("rb") as file:
            streamed = InputFile(file, document.filename, read_file_handle=False)
            return await self._bot.send_document(
                document=streamed, read_timeout=_UPLOAD_ANSWER_SECONDS, **options
            )

    async def _insist(self, request: Request, incoming: Incoming) -> int:
        """A send that timed out may have arrived. Repeating it is better than losing it."""
        chat_id, waits = incoming.chat_id, pauses()
        quoted = None
        if incoming.message_id and not incoming.private:
            quoted = ReplyParameters(incoming.message_id, allow_sending_without_reply=True)
        while True:
            try:
                async with self._limits.place(chat_id):
                    message = await request(
                        chat_id=chat_id,
                        message_thread_id=incoming.topic_id or None,
                        reply_parameters=quoted,
                        parse_mode="HTML",
                    )
            except ChatMigrated as moved:
                chat_id, quoted = moved.new_chat_id, None
            except RetryAfter as error:
                self._monitor.retries.labels("flood_limit").inc()
                await asyncio.sleep(asked_pause(error))
            except (BadRequest, Forbidden):
                raise
            except TelegramError as error:
                self._monitor.retries.labels("outage").inc()
                self._monitor.trouble("sending", f"Cannot send, and will keep trying: {error}")
                await asyncio.sleep(next(waits))
            else:
                self._monitor.well("sending")
                return message.message_id


class Typing:
    """Shows "typing…" from the first call of `start` until the block is left."""

    def __init__(self, show: Callable[[], asyncio.Task[None] | None]) -> None:
        self._show = show
        self._showing: asyncio.Task[None] | None = None
        self._renewal: asyncio.TimerHandle | None = None

    def start(self) -> None:
        if self._renewal is None:
            self._renew()

    def _renew(self) -> None:
        self._showing = self._show()
        self._renewal = asyncio.get_running_loop().call_later(_TYPING_SHOWS_SECONDS, self._renew)

    async def __aenter__(self) -> "Typing":
        return self

    async def __aexit__(self, *_: object) -> None:
        if self._renewal:
            self._renewal.cancel()
        if self._showing:  # If it arrived after the reply, it would stay on the screen.
            await asyncio.wait([self._showing], timeout=_TYPING_HEAD_START_SECONDS)
