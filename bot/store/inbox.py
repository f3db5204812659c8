"""Updates from Telegram, kept from before they are acknowledged until their replies are out.

An entry is received, then handled (its turn and its replies are stored in one transaction), then
finished. After a crash each goes on from where it stood, so no turn is applied twice.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime, timedelta

from sqlalchemy import bindparam, delete, select, update

from bot.messages import Incoming, Reply
from bot.store.journal import Changes, Journal
from bot.store.tables import InboxRow, ReplyRow, now

#: Longer than the day for which Telegram repeats an update, and shorter than the week of
#: silence after which it may use an id again.
_REMEMBERED = timedelta(days=3)
_FINISHED = {"incoming": None, "outbox": None, "message_id": None}
_UPDATE_ENTRY = update(InboxRow).where(InboxRow.id == bindparam("entry"))
_UPDATE_REPLY = update(ReplyRow).where(
    ReplyRow.message_id == bindparam("message"), ReplyRow.position == bindparam("place")
)


@dataclass
class Entry:
    id: int
    update_id: int
    incoming: Incoming
    received_at: datetime
    attempts: int = 0
    #: None until it is handled.
    replies: list[Reply] | None = None
    sent: int = 0
    message_id: int | None = None


class Inbox:
    def __init__(self, journal: Journal, bot_id: int) -> None:
        self._journal = journal
        self._database = journal.database
        self._bot_id = bot_id
        # An unfinished duplicate is returned too: a commit may have worked and yet seemed to fail.
        self._add = (
            self._database.insert(InboxRow)
            .on_conflict_do_update(
                index_elements=["bot_id", "update_id"],
                set_={"sent": InboxRow.sent},
                where=InboxRow.incoming.is_not(None),
            )
            .returning(InboxRow.id)
        )

    async def add(self, updates: Mapping[int, Incoming]) -> list[Entry]:
        """Commit updates by their ids. Those that were finished before are left out."""
        received_at, entries = now(), []
        shared = {"bot_id": self._bot_id, "received_at": received_at, "attempts": 0, "sent": 0}
        async with self._database.write() as connection:
            for update_id, incoming in updates.items():
                row = shared | {"update_id": update_id, "incoming": incoming.to_json()}
                if entry_id := await connection.scalar(self._add, row):
                    entries.append(Entry(entry_id, update_id, incoming, received_at))
        return entries

    async def unfinished(self) -> list[Entry]:
        query = select(InboxRow).filter_by(bot_id=self._bot_id).order_by(InboxRow.id)
        async with self._database.read() as connection:
            rows = await connection.execute(query.where(InboxRow.incoming.is_not(None)))
        return [
            Entry(
                row.id,
                row.update_id,
                Incoming.from_json(row.incoming),
                row.received_at,
                row.attempts,
                None if row.outbox is None else [Reply.from_json(each) for each in row.outbox],
                row.sent,
                row.message_id,
            )
            for row in rows
        ]

    async def note_attempt(self, entry: Entry) -> None:
        async with self._database.write() as connection:
            attempt = {"entry": entry.id, "attempts": entry.attempts + 1}
            await connection.execute(_UPDATE_ENTRY, attempt)

    async def handled(self, entry: Entry, changes: Changes) -> None:
        outbox = [reply.to_json() for reply in changes.replies]
        async with self._database.write() as connection:
            message_id = await self._journal.write(connection, changes)
            progress = {"outbox": outbox, "message_id": message_id} if outbox else _FINISHED
            await connection.execute(_UPDATE_ENTRY, {"entry": entry.id, **progress})
        entry.replies, entry.message_id = changes.replies, message_id
        if changes.forget:
            await self._database.scrub()

    async def sent(self, entry: Entry, chat_message_id: int | None) -> None:
        """Note that the next reply is out, or that it can never be delivered."""
        last = entry.sent + 1 == len(entry.replies or ())
        async with self._database.write() as connection:
            if chat_message_id:
                reply = {"message": entry.message_id, "place": entry.sent}
                await connection.execute(
                    _UPDATE_REPLY, reply | {"chat_message_id": chat_message_id}
                )
            progress = _FINISHED if last else {"sent": entry.sent + 1}
            await connection.execute(_UPDATE_ENTRY, {"entry": entry.id, **progress})
        entry.sent += 1

    async def prune(self) -> None:
        stale = InboxRow.received_at < now() - _REMEMBERED
        async with self._database.write() as connection:
            await connection.execute(delete(InboxRow).where(stale, InboxRow.incoming.is_(None)))
