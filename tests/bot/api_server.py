"""A Bot API server on loopback that holds the bot to Telegram's rules, and fails on request."""

import asyncio
import html
import re
import time
from collections import defaultdict, deque

from aiohttp import web

from bot.bench.api import BOT_USER, TOKEN, LoopbackApi

SENDS = ("sendMessage", "sendPhoto", "sendDocument")
#: Every test user has this name, so that a test can look for it where it must not be.
FIRST_NAME, USERNAME = "Zephyrine", "zephyrine_q"

_TAGS = {"b", "strong", "i", "em", "u", "s", "a", "code", "pre", "blockquote", "tg-spoiler"}
_MARKUP = re.compile(r"<(/?)([\w-]+)(?: [^<>]*)?>|&(?:lt|gt|amp|quot|#\d+|#x[\da-fA-F]+);|([<>&])")


class Refusal(Exception):
    def __init__(self, code, description, **parameters):
        self.code, self.description, self.parameters = code, description, parameters


def plain_text(markup):
    """What the reader sees. Refuses what Telegram's HTML parser would."""
    opened = []
    for match in _MARKUP.finditer(markup):
        closing, tag, stray = match.groups()
        if stray or (tag and tag not in _TAGS) or (closing and opened[-1:] != [tag]):
            raise Refusal(400, f"Bad Request: can't parse entities at {match.start()}")
        if tag:
            opened.pop() if closing else opened.append(tag)
    if opened:
        raise Refusal(400, "Bad Request: can't parse entities: unclosed tag")
    return html.unescape(re.sub(r"<[^<>]*>", "", markup))


async def until(condition, seconds=60):
    """The condition's value, once it is true. The limit only keeps a failing test from hanging."""
    async with asyncio.timeout(seconds):
        while not (value := condition()):
            await asyncio.sleep(0.01)
    return value


class ApiServer(LoopbackApi):
    def __init__(self, flood_limits=False):
        super().__init__()
        self.flood_limits = flood_limits
        self.calls = []
        #: The rules that the bot broke.
        self.violations = []
        self.blocked = set()
        self.webhook = None
        #: Sends wait while this is clear.
        self.sending = asyncio.Event()
        self.sending.set()
        self._faults = defaultdict(deque)
        self._poll = None

    def fail(self, method, *faults):
        """The next calls meet these: a Refusal, an HTTP status with no JSON, or "hang"."""
        self._faults[method].extend(faults)

    async def quiet_spell(self):
        """Let the poll in progress end empty, as it would in time, and wait for the next."""
        await until(lambda: not self.updates and not self._poll.done())
        poll = self._poll
        poll.cancel()
        await until(lambda: self._poll is not poll)

    def calls_to(self, method):
        return [fields for called, fields in self.calls if called == method]

    def sent_to(self, chat_id):
        return [sent for sent in self.sent if sent.fields["chat_id"] == chat_id]

    async def handle(self, request):
        try:
            if request.match_info["token"] != TOKEN:
                raise Refusal(401, "Unauthorized")
            return await super().handle(request)
        except Refusal as refusal:
            body = {"ok": False, "error_code": refusal.code, "description": refusal.description}
            if refusal.parameters:
                body["parameters"] = refusal.parameters
            return web.json_response(body, status=refusal.code)

    async def call(self, method, fields):
        self.calls.append((method, fields))
        if self._faults[method]:
            await self._meet(self._faults[method].popleft())
        if method in SENDS:
            await self.sending.wait()
            return await self._send(method, fields)
        if method == "getUpdates":
            return await self._only_poll(fields)
        if method in ("setWebhook", "deleteWebhook"):
            self.webhook = fields if method == "setWebhook" else None
        if method == "getWebhookInfo":
            info = {"has_custom_certificate": False, "pending_update_count": len(self.updates)}
            return info | {"url": self.webhook["url"] if self.webhook else ""}
        if fields.get("drop_pending_updates") == "true":
            self.updates.clear()
        for command in fields.get("commands", ()):
            valid = re.fullmatch(r"[a-z0-9_]{1,32}", command["command"])
            self._require(valid and 0 < len(command["description"]) <= 256, "BOT_COMMAND_INVALID")
        return await super().call(method, fields)

    async def _meet(self, fault):
        if fault == "hang":
            await asyncio.Event().wait()
        if isinstance(fault, int):
            error = web.HTTPBadGateway(text="<html>Bad Gateway</html>")
            error.set_status(fault)
            raise error
        raise fault

    async def _only_poll(self, fields):
        if self.webhook:
            raise Refusal(409, "Conflict: can't use getUpdates method while webhook is active")
        if self._poll:
            self._poll.cancel()
        self._poll = poll = asyncio.create_task(super().call("getUpdates", fields))
        try:
            await asyncio.wait([poll])
        finally:
            poll.cancel()
        if poll.cancelled() and self._poll is not poll:
            raise Refusal(409, "Conflict: terminated by other getUpdates request")
        return [] if poll.cancelled() else poll.result()

    async def _send(self, method, fields):
        if fields["chat_id"] in self.blocked:
            raise Refusal(403, "Forbidden: bot was blocked by the user")
        text = fields.get("text", fields.get("caption", ""))
        self._require(len(text.encode()) <= 32_768, "message is too long")
        if fields.get("parse_mode") == "HTML":
            try:
                text = plain_text(text)
            except Refusal as refusal:
                self.violations.append(refusal.description)
                raise
        self._require(len(text) <= (4096 if method == "sendMessage" else 1024), "text is too long")
        self._require(text.strip() or method != "sendMessage", "message text is empty")
        for row in fields.get("reply_markup", {}).get("inline_keyboard", ()):
            for button in row:
                self._require(
                    0 < len(button["callback_data"].encode()) <= 64, "BUTTON_DATA_INVALID"
                )
        if self.flood_limits:
            self._check_flooding(fields["chat_id"])
        files = {
            name: (fields[name].filename, fields[name].file.read())
            for name in ("photo", "document")
            if name in fields
        }
        message = await super().call(method, fields | files | {"text": text})
        if thread := fields.get("message_thread_id"):
            message |= {"message_thread_id": thread, "is_topic_message": True}
        return message

    def _check_flooding(self, chat_id):
        in_chat = self.sent_to(chat_id)
        limits = [(self.sent, 30, 1), (in_chat, 3, 3), (in_chat if chat_id < 0 else [], 20, 60)]
        for sends, count, seconds in limits:
            if len(sends) >= count and time.monotonic() - sends[-count].at < seconds:
                self.violations.append(f"more than {count} in {seconds} s")
                raise Refusal(429, "Too Many Requests: retry after 1", retry_after=1)

    def _require(self, holds, description):
        if not holds:
            self.violations.append(description)
            raise Refusal(400, f"Bad Request: {description}")


class Person:
    """Someone with a Telegram client, in one chat."""

    def __init__(self, api, user_id, chat_id=None, topic=None):
        self.api, self.id, self.chat_id = api, user_id, chat_id or user_id
        self.user = {"id": user_id, "is_bot": False, "first_name": FIRST_NAME, "username": USERNAME}
        self._place = {"message_thread_id": topic, "is_topic_message": True} if topic else {}

    @property
    def received(self):
        return self.api.sent_to(self.chat_id)

    def compose(self, text=None, reply_to=None, **content):
        if text is not None:
            content["text"] = text
        if reply_to:
            content["reply_to_message"] = getattr(reply_to, "message", reply_to)
        return self.api.message(self.chat_id, self.user, **self._place, **content)

    def send(self, text=None, **content):
        return self.api.push(message=self.compose(text, **content))["message"]

    async def replies(self, count):
        await until(lambda: len(self.received) >= count)
        return self.received

    async def reply_to(self, **update):
        before = len(self.received)
        self.api.push(**update)
        return (await self.replies(before + 1))[before]

    async def ask(self, text=None, **content):
        return await self.reply_to(message=self.compose(text, **content))

    async def edit(self, message, text):
        return await self.reply_to(edited_message=message | {"text": text, "edit_date": 1})

    async def press(self, sent, label=None, data=None):
        query = {"id": f"press-{self.id}", "from": self.user, "chat_instance": "1"}
        query |= {"message": sent.message, "data": data or buttons(sent)[label]}
        return await self.reply_to(callback_query=query)


def buttons(sent):
    rows = sent.fields.get("reply_markup", {}).get("inline_keyboard", ())
    return {button["text"]: button["callback_data"] for row in rows for button in row}


def text_of(sent):
    return sent.message["text"]


MENTION = f"@{BOT_USER['username']}"
