"""The log of conversations: what a turn looks up, and what it leaves behind."""

import secrets
import time
from dataclasses import dataclass, field
from datetime import datetime

from sqlalchemy import ColumnElement, bindparam, delete, insert, select, update
from sqlalchemy.ext.asyncio import AsyncConnection

from bot.messages import Incoming, Json, Member, Reply, storable
from bot.store.database import Database
from bot.store.tables import MessageRow, ProblemRow, ReplyRow, StateRow, now

MARKED_WRONG = "marked_wrong"

_PRUNED_AT_ONCE = 500
# Every message runs these, and building a statement costs more than running it.
_STATE = select(StateRow.state).filter_by(**{name: bindparam(name) for name in Member._fields})
_ADD_MESSAGE, _ADD_PROBLEM, _ADD_REPLY = insert(MessageRow), insert(ProblemRow), insert(ReplyRow)


def new_problem_id() -> str:
    """Known before the row is written, so that a button can carry it. It sorts by time."""
    return f"p{time.time_ns() // 1000:013x}{secrets.token_hex(3)}"


@dataclass(frozen=True)
class Problem:
    id: str
    user_id: int
    text: str
    #: `mesys.Result.to_dict()`, or whatever richer form the "solve" task returns.
    result: Json
    latency_ms: float


@dataclass
class Changes:
    """All that one turn does. It is stored whole or not at all."""

    incoming: Incoming
    received_at: datetime
    replies: list[Reply] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    #: The problems marked wrong, each with the user's correction if there is one.
    marked_wrong: dict[str, str | None] = field(default_factory=dict)
    #: None leaves the member's state as it is.
    state: Json | None = None
    forget: bool = False


class Journal:
    def __init__(self, database: Database) -> None:
        self.database = database
        upsert = database.insert(StateRow)
        self._save_state = upsert.on_conflict_do_update(
            index_elements=Member._fields,
            set_={"state": upsert.excluded.state, "updated_at": upsert.excluded.updated_at},
        )

    async def state(self, member: Member) -> Json:
        async with self.database.read() as connection:
            return await connection.scalar(_STATE, member._asdict()) or {}

    async def problem(self, chat_id: int, problem_id: str) -> Problem | None:
        return await self._newest(chat_id, ProblemRow.id == problem_id)

    async def problem_at(self, chat_id: int, chat_message_id: int) -> Problem | None:
        """The problem that a message in the chat set, or that a reply of ours was about."""
        query = select(ReplyRow.problem_id).filter_by(
            chat_id=chat_id, chat_message_id=chat_message_id
        )
        async with self.database.read() as connection:
            problem_id = await connection.scalar(query)
        if problem_id:
            return await self.problem(chat_id, problem_id)
        return await self._newest(chat_id, ProblemRow.chat_message_id == chat_message_id)

    async def _newest(self, chat_id: int, condition: ColumnElement[bool]) -> Problem | None:
        row = ProblemRow
        query = select(row.id, row.user_id, row.text, row.result, row.latency_ms)
        query = query.where(row.chat_id == chat_id, condition).order_by(row.id.desc()).limit(1)
        async with self.database.read() as connection:
            found = (await connection.execute(query)).first()
        return Problem(*found) if found else None

    async def commit(self, changes: Changes) -> None:
        async with self.database.write() as connection:
            await self.write(connection, changes)
        if changes.forget:
            await self.database.scrub()

    async def write(self, connection: AsyncConnection, changes: Changes) -> int | None:
        """Add a turn to the caller's transaction. Returns the id of its logged message."""
        incoming = changes.incoming
        if changes.forget:
            await connection.execute(delete(MessageRow).filter_by(user_id=incoming.user_id))
            await connection.execute(delete(StateRow).filter_by(user_id=incoming.user_id))
            return None
        logged = await connection.execute(_ADD_MESSAGE, message_row(changes))
        assert logged.inserted_primary_key
        message_id: int = logged.inserted_primary_key[0]
        for problem in changes.problems:
            await connection.execute(_ADD_PROBLEM, problem_row(problem, message_id, changes))
        for position, reply in enumerate(changes.replies):
            row = {"message_id": message_id, "position": position, "chat_id": incoming.chat_id}
            row_text = {"problem_id": reply.problem_id, "text": storable(reply.text)}
            await connection.execute(_ADD_REPLY, row | row_text)
        for problem_id, correction in changes.marked_wrong.items():
            marked = update(ProblemRow).filter_by(id=problem_id).values(cause=MARKED_WRONG)
            await connection.execute(marked.values(correction=correction) if correction else marked)
        if changes.state is not None:
            fresh = {"state": changes.state, "updated_at": now()}
            await connection.execute(self._save_state, incoming.member._asdict() | fresh)
        return message_id

    async def prune(self, before: datetime) -> int:
        """Erase what is older, a little at a time so that no reply waits. Counts the messages."""
        old = select(MessageRow.id).where(MessageRow.created_at < before).limit(_PRUNED_AT_ONCE)
        async with self.database.write() as connection:
            await connection.execute(delete(StateRow).where(StateRow.updated_at < before))
        total = 0
        while True:
            async with self.database.write() as connection:
                erased = await connection.execute(delete(MessageRow).where(MessageRow.id.in_(old)))
            total += erased.rowcount
            if erased.rowcount < _PRUNED_AT_ONCE:
                return total


def message_row(changes: Changes) -> Json:
    incoming = changes.incoming
    kind = "button" if incoming.press else "edit" if incoming.edited else incoming.media or "text"
    return incoming.member._asdict() | {
        "created_at": changes.received_at,
        "kind": kind,
        "latency_ms": (now() - changes.received_at).total_seconds() * 1000,
        "text": incoming.press.encode() if incoming.press else incoming.text,
    }


def problem_row(problem: Problem, message_id: int, changes: Changes) -> Json:
    result, incoming = problem.result, changes.incoming
    return {
        "id": problem.id,
        "message_id": message_id,
        "created_at": changes.received_at,
        "chat_id": incoming.chat_id,
        "user_id": problem.user_id,
        "chat_message_id": None if incoming.press else incoming.message_id,
        "status": result["status"],
        "cause": None if result["status"] == "answered" else result["reason"] or result["status"],
        "model_version": result["model_version"],
        "latency_ms": problem.latency_ms,
        "text": storable(problem.text),
        "result": result,
    }
