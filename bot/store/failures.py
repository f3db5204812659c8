"""Reading the log back for the admin. Users appear only under pseudonyms."""

import hmac
from collections.abc import AsyncIterator
from dataclasses import dataclass
from datetime import date, datetime, time
from typing import Any

from sqlalchemy import ColumnElement, func, literal, select, tuple_
from sqlalchemy.ext.asyncio import AsyncConnection
from sqlalchemy.orm import InstrumentedAttribute

from bot.messages import Json
from bot.store.database import Database
from bot.store.tables import MessageRow, ProblemRow, SecretRow

_PAGE = 200


@dataclass(frozen=True)
class Period:
    """Days in UTC, both ends included. An end that is None is open."""

    first: date | None = None
    last: date | None = None

    def holds(self, moment: InstrumentedAttribute[datetime]) -> list[ColumnElement[bool]]:
        since = [moment >= datetime.combine(self.first, time.min)] if self.first else []
        until = [moment <= datetime.combine(self.last, time.max)] if self.last else []
        return since + until

    def __str__(self) -> str:
        if self.first and self.last:
            return f"{self.first} to {self.last}"
        if self.first or self.last:
            return f"since {self.first}" if self.first else f"up to {self.last}"
        return "all time"


@dataclass(frozen=True)
class Logged:
    id: str
    time: datetime
    user: str
    text: str
    cause: str | None
    correction: str | None
    result: Json


@dataclass(frozen=True)
class Tally:
    day: date
    status: str
    cause: str | None
    problems: int


@dataclass(frozen=True)
class Use:
    messages: int
    users: int
    chats: int
    #: The median and the 99th percentile, in milliseconds.
    latency: tuple[float, float] | None


async def logged_problems(
    database: Database, period: Period, *, failures_only: bool
) -> AsyncIterator[Logged]:
    """Oldest first, a page at a time, with no transaction held open between pages."""
    row = ProblemRow
    query = select(
        row.id, row.created_at, row.user_id, row.text, row.cause, row.correction, row.result
    )
    query = query.order_by(row.created_at, row.id).limit(_PAGE)
    query = query.where(*Period(last=period.last).holds(row.created_at))
    if failures_only:
        query = query.where(row.cause.is_not(None))
    async with database.read() as connection:
        key = str(await connection.scalar(select(SecretRow.value).filter_by(name="pseudonyms")))
    # Only one lower bound at a time, or the database may seek to the wrong one for every page.
    onward = Period(first=period.first).holds(row.created_at)
    while True:
        async with database.read() as connection:
            page = (await connection.execute(query.where(*onward))).all()
        for problem_id, created_at, user_id, text, cause, correction, result in page:
            user = _pseudonym(key, user_id)
            yield Logged(problem_id, created_at, user, text, cause, correction, result)
        if len(page) < _PAGE:
            return
        last = tuple_(literal(page[-1].created_at), literal(page[-1].id))
        onward = [tuple_(row.created_at, row.id) > last]


async def tallies(database: Database, period: Period) -> list[Tally]:
    groups = (func.date(ProblemRow.created_at), ProblemRow.status, ProblemRow.cause)
    query = select(*groups, func.count()).where(*period.holds(ProblemRow.created_at))
    async with database.read() as connection:
        rows = await connection.execute(query.group_by(*groups))
    return [
        Tally(date.fromisoformat(str(day)), status, cause, count)
        for day, status, cause, count in rows
    ]


async def use(database: Database, period: Period) -> Use:
    within = period.holds(MessageRow.created_at)
    people = (func.count(MessageRow.user_id.distinct()), func.count(MessageRow.chat_id.distinct()))
    async with database.read() as connection:
        counts = await connection.execute(select(func.count(), *people).where(*within))
        messages, users, chats = counts.one()
        if not messages:
            return Use(0, 0, 0, None)
        median = await _latency_at(connection, within, messages // 2)
        slow = await _latency_at(connection, within, messages // 100)
    return Use(messages, users, chats, (median, slow))


async def _latency_at(connection: AsyncConnection, within: list[Any], slower: int) -> float:
    query = select(MessageRow.latency_ms).where(*within).order_by(MessageRow.latency_ms.desc())
    return await connection.scalar(query.offset(slower).limit(1)) or 0.0


def _pseudonym(key: str, user_id: int) -> str:
    """Keyed, because user ids are few enough to try them all against a plain hash."""
    return "user-" + hmac.digest(key.encode(), str(user_id).encode(), "sha256")[:5].hex()
