"""The store, on SQLite and on PostgreSQL."""

from dataclasses import replace
from datetime import date, datetime, timedelta

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import func, select, text, update

from bot.errors import SetupError
from bot.messages import Button, Document, Incoming, Picture, Press, Reply
from bot.privacy import apply_retention
from bot.store import failures
from bot.store.database import open_database
from bot.store.failures import Period
from bot.store.inbox import Inbox
from bot.store.journal import Changes, Journal
from bot.store.tables import (
    REVISION,
    Base,
    InboxRow,
    MessageRow,
    ProblemRow,
    ReplyRow,
    StateRow,
    now,
)
from mesys.paths import bundled
from tests.bot.chatting import Chat, log_failure
from tests.bot.stories import numbers, sum_of

HELLO = Incoming(chat_id=1, user_id=1, text="hello")


@pytest.fixture(params=["sqlite", "postgresql"])
def url(request, tmp_path):
    if request.param == "sqlite":
        return f"sqlite:///{tmp_path}/new folder/mesys.db"
    return request.getfixturevalue("postgresql").new_database()


@pytest.fixture
async def database(url):
    async with open_database(url) as opened:
        yield opened


async def counts(database):
    async with database.read() as connection:
        tables = (MessageRow, ProblemRow, ReplyRow, StateRow)
        return [await connection.scalar(select(func.count()).select_from(each)) for each in tables]


async def test_the_migrations_give_the_models_schema(database):
    async with database.read() as connection:
        differences = await connection.run_sync(
            lambda sync: compare_metadata(MigrationContext.configure(sync), Base.metadata)
        )
    assert differences == []
    assert ScriptDirectory(bundled("migrations")).get_heads() == [REVISION]


async def test_a_database_from_a_newer_version_is_refused(database, url):
    async with database.write() as connection:
        await connection.execute(text("UPDATE alembic_version SET version_num = '9999'"))
    with pytest.raises(SetupError, match="9999"):
        async with open_database(url):
            pass


async def test_any_text_is_stored_as_text(chat, database):
    await chat.send("'); DROP TABLE problems; -- \0 \ud83d %s :name")
    async with database.read() as connection:
        stored = await connection.scalar(select(MessageRow.text))
    assert stored == "'); DROP TABLE problems; --   ? %s :name"


async def test_forget_erases_what_others_were_told_about_the_problem(responder, database):
    asker, other = Chat(responder, 1, chat_id=-5), Chat(responder, 2, chat_id=-5)
    [answer] = await asker.send(sum_of(25, 17))
    assert 42 in numbers((await other.press(answer, "Why?"))[0])
    await Chat(responder, 1).send("/forget")
    assert (await counts(database))[:3] == [1, 0, 0]
    assert await responder.journal.state(Incoming(**asker.place).member) == {}


async def test_retention_erases_only_what_is_old(responder, chat, database):
    journal, long_ago = responder.journal, now() - timedelta(days=31)
    await Chat(responder, 2).send(sum_of(50, 11))
    async with database.write() as connection:
        await connection.execute(update(MessageRow).values(created_at=long_ago))
        await connection.execute(update(StateRow).values(updated_at=long_ago))
    await chat.send(sum_of(25, 17))
    await apply_retention(journal, 0)
    assert await counts(database) == [2, 2, 2, 2]
    await apply_retention(journal, 30)
    assert await counts(database) == [1, 1, 1, 1]
    assert 42 in numbers((await chat.send("why?"))[0])


async def test_the_inbox_goes_on_from_where_it_stood(database):
    inbox = Inbox(Journal(database), bot_id=9)
    first, second = await inbox.add({900: HELLO, 3: replace(HELLO, press=Press("why", "p1"))})
    replies = [
        Reply("one", document=Document("a.csv", "somewhere")),
        Reply(
            "two", (Button("Go", Press("go")),), diagram="[--]", picture=Picture(b"\x89PNG", "x")
        ),
    ]
    await inbox.handled(first, Changes(HELLO, now(), replies))
    await inbox.sent(first, 55)
    assert await inbox.unfinished() == [first, second]
    assert (first.replies, first.sent) == (replies, 1)
    assert await Inbox(Journal(database), bot_id=10).unfinished() == []
    await inbox.sent(first, 56)
    assert [entry.id for entry in await inbox.add({900: HELLO, 3: HELLO})] == [second.id]


async def test_an_update_id_is_free_again_after_some_days(database):
    inbox = Inbox(Journal(database), bot_id=9)
    finished, waiting = await inbox.add({1: HELLO, 2: HELLO})
    await inbox.handled(finished, Changes(HELLO, now()))
    await inbox.prune()
    assert await inbox.add({1: HELLO}) == []
    async with database.write() as connection:
        await connection.execute(update(InboxRow).values(received_at=now() - timedelta(days=6)))
    await inbox.prune()
    await inbox.add({1: HELLO})
    assert [entry.update_id for entry in await inbox.unfinished()] == [waiting.update_id, 1]


async def test_failures_are_paged_within_their_days(database, monkeypatch):
    monkeypatch.setattr(failures, "_PAGE", 2)
    times = [datetime(2026, 3, 1, 23, 59, 59), *[datetime(2026, 3, 2)] * 4]
    times += [datetime(2026, 3, 3, 23, 59, 59, 999_000), datetime(2026, 3, 4)]
    for number, moment in enumerate(times):
        await log_failure(database, str(number), user_id=number % 2, at=moment)
    period = Period(date(2026, 3, 2), date(2026, 3, 3))
    found = [each async for each in failures.logged_problems(database, period, failures_only=True)]
    assert [each.text for each in found] == list("12345")
    assert found[0].user == found[2].user != found[1].user
    tallies = await failures.tallies(database, period)
    assert {tally.day.day: tally.problems for tally in tallies} == {2: 4, 3: 1}
