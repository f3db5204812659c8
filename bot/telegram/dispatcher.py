"""Works through the inbox: in order within a chat, and fairly between chats.

Each chat with something waiting has one task, its lane. A lane queues for a turn, and for a place
to send, one message at a time, so busy chats and quiet ones are served in rotation.
"""

import asyncio
import logging
from collections import Counter, deque
from collections.abc import Awaitable, Callable, Mapping
from typing import TypeVar

from bot.messages import Incoming, Member, Reply
from bot.responder import Responder, failure
from bot.store.database import Unavailable
from bot.store.inbox import Entry, Inbox
from bot.store.journal import Changes
from bot.store.tables import now
from bot.telegram.client import pauses
from bot.telegram.monitor import Monitor
from bot.telegram.sender import Sender
from bot.wording import say

log = logging.getLogger(__name__)

#: Past this many, we stop taking updates, and Telegram keeps them for us.
MOST_WAITING = 10_000
#: A member with this many waiting is told to slow down.
FLOOD = 10
#: Past these, a member's new messages are dropped. A group gets only 20 replies a minute.
MOST_FROM_ONE_USER = 200
MOST_FROM_ONE_GROUP_MEMBER = 20
#: How often an update may be in hand when the bot dies before it is set aside.
MOST_ATTEMPTS = 3

_TURNS_AT_ONCE = 32
_T = TypeVar("_T")


class Dispatcher:
    def __init__(self, inbox: Inbox, responder: Responder, sender: Sender, monitor: Monitor):
        self._inbox = inbox
        self._responder = responder
        self._sender = sender
        self._monitor = monitor
        self._queues: dict[int, deque[Entry]] = {}
        self._lanes: set[asyncio.Task[None]] = set()
        self._held: set[int] = set()
        self._waiting: Counter[Member] = Counter()
        self._told: set[Member] = set()
        self._admission = asyncio.Lock()
        self._turns = asyncio.Semaphore(_TURNS_AT_ONCE)
        self._suspects: set[int] = set()
        self._one_suspect = asyncio.Lock()
        self._no_suspects = asyncio.Event()
        monitor.waiting.set_function(self._held.__len__)

    @property
    def full(self) -> bool:
        return len(self._held) >= MOST_WAITING

    async def resume(self) -> None:
        """Take up what the last run left.

        Whatever was first in its chat may be what brought that run down. These suspects go one at
        a time, each counted beforehand, so that only the guilty one runs out of attempts.
        """
        entries = await self._persistently(self._inbox.unfinished)
        for entry in entries:
            if entry.incoming.chat_id not in self._queues and entry.replies is None:
                self._suspects.add(entry.id)
            self._enqueue(entry)
        if not self._suspects:
            self._no_suspects.set()
        if entries:
            log.info("Taking up %d unfinished updates.", len(entries))

    async def accept(self, updates: Mapping[int, Incoming]) -> None:
        """Once this returns, the updates are on disk and may be acknowledged."""
        async with self._admission:
            admitted = self._admit(updates)
            if not admitted:
                return
            try:
                entries = await self._inbox.add(admitted)
            except Unavailable as error:
                self._database_trouble(error)
                raise
            self._monitor.well("database")
            self._monitor.updates.labels("accepted").inc(len(entries))
            self._monitor.updates.labels("duplicate").inc(len(admitted) - len(entries))
            for entry in entries:
                self._enqueue(entry)

    async def drain(self, seconds: float) -> None:
        if self._lanes:
            await asyncio.wait(self._lanes, timeout=seconds)
        if self._held:
            log.info("%d updates stay in the inbox for the next start.", len(self._held))
        for lane in self._lanes:
            lane.cancel()
        await asyncio.gather(*self._lanes, return_exceptions=True)

    def _admit(self, updates: Mapping[int, Incoming]) -> dict[int, Incoming]:
        admitted: dict[int, Incoming] = {}
        added: Counter[Member] = Counter()
        for update_id, incoming in updates.items():
            most = MOST_FROM_ONE_USER if incoming.private else MOST_FROM_ONE_GROUP_MEMBER
            if update_id in self._held:
                self._monitor.updates.labels("duplicate").inc()
            elif self._waiting[incoming.member] + added[incoming.member] >= most:
                self._monitor.updates.labels("dropped").inc()
            else:
                admitted[update_id] = incoming
                added[incoming.member] += 1
        return admitted

    def _enqueue(self, entry: Entry) -> None:
        chat_id = entry.incoming.chat_id
        if chat_id not in self._queues:
            self._queues[chat_id] = deque()
            lane = asyncio.create_task(self._work_through(chat_id))
            self._lanes.add(lane)
            lane.add_done_callback(self._lanes.discard)
        self._queues[chat_id].append(entry)
        self._held.add(entry.update_id)
        self._waiting[entry.incoming.member] += 1

    async def _work_through(self, chat_id: int) -> None:
        queue = self._queues[chat_id]
        while queue:
            entry = queue.popleft()
            try:
                if entry.replies is None:
                    await self._handle(entry)
                await self._send(entry)
            except Exception:
                log.exception("An update stays in the inbox for the next start.")
            self._held.discard(entry.update_id)
            member = entry.incoming.member
            self._waiting[member] -= 1
            if not self._waiting[member]:
                del self._waiting[member]
                self._told.discard(member)
        del self._queues[chat_id]

    async def _handle(self, entry: Entry) -> None:
        if entry.id in self._suspects:
            await self._handle_suspect(entry)
        else:
            await self._no_suspects.wait()
            await self._take_turn(entry)

    async def _handle_suspect(self, entry: Entry) -> None:
        async with self._one_suspect:
            try:
                if entry.attempts < MOST_ATTEMPTS:
                    await self._persistently(lambda: self._inbox.note_attempt(entry))
                    await self._take_turn(entry)
                else:
                    why = f"The bot stopped {entry.attempts} times while handling this message."
                    log.error("Update %d is set aside. %s", entry.update_id, why)
                    await self._store_failure(entry, "set_aside", why)
            finally:
                self._suspects.discard(entry.id)
                if not self._suspects:
                    self._no_suspects.set()

    async def _take_turn(self, entry: Entry) -> None:
        async with self._sender.typing(entry.incoming) as typing, self._turns:
            changes = await self._persistently(
                lambda: self._responder.respond(entry.incoming, entry.received_at, typing.start)
            )
            member = entry.incoming.member
            if self._waiting[member] >= FLOOD and member not in self._told:
                self._told.add(member)
                changes.replies = [*changes.replies, Reply(say("trouble.flood"))]
            try:
                await self._store(entry, changes)
            except Exception as error:
                log.exception("A turn could not be stored.")
                await self._store_failure(entry, "error", repr(error))

    async def _store_failure(self, entry: Entry, cause: str, trace: str) -> None:
        await self._store(entry, failure(entry.incoming, entry.received_at, cause, "bot", trace))

    async def _store(self, entry: Entry, changes: Changes) -> None:
        await self._persistently(lambda: self._inbox.handled(entry, changes))
        for problem in changes.problems:
            self._monitor.problems.labels(problem.result["status"]).inc()

    async def _send(self, entry: Entry) -> None:
        for reply in (entry.replies or [])[entry.sent :]:
            await self._send_reply(entry, reply)

    async def _send_reply(self, entry: Entry, reply: Reply) -> None:
        message_id = await self._sender.send(entry.incoming, reply)
        if message_id and not entry.sent:
            self._monitor.latency.observe((now() - entry.received_at).total_seconds())
        await self._persistently(lambda: self._inbox.sent(entry, message_id))

    async def _persistently(self, action: Callable[[], Awaitable[_T]]) -> _T:
        waits = pauses()
        while True:
            try:
                result = await action()
            except Unavailable as error:
                self._database_trouble(error)
                await asyncio.sleep(next(waits))
            else:
                self._monitor.well("database")
                return result

    def _database_trouble(self, error: Unavailable) -> None:
        self._monitor.trouble("database", f"The database is unavailable, so replies wait: {error}")
