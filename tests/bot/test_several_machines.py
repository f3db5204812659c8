"""PostgreSQL in place of SQLite, and workers behind Redis. Both are real servers."""

import asyncio
import os
import signal

import pytest

from bot.errors import SetupError
from bot.workers import TaskFailed
from tests.bot import faulty
from tests.bot.api_server import Person, text_of
from tests.bot.processes import ADMIN, free_port, holder, run_command
from tests.bot.stories import NO_QUESTION, numbers, sum_of


async def test_the_bot_on_postgresql_and_redis(api, make_bot, postgresql, redis, tmp_path):
    remote = {"MESYS_REDIS_URL": redis.url, "MESYS_SOLVE_SECONDS": "2"}
    bot = make_bot(MESYS_DATABASE_URL=postgresql.new_database(), **remote)
    hosts = [make_bot(tasks=faulty.NAME, command="worker", **remote) for _ in range(2)]
    await asyncio.gather(*(each.start() for each in [bot, *hosts]))
    pupil, signed = Person(api, 5_000_000_001), tmp_path / "held"

    pupil.send(f"HOLD {signed} {sum_of(25, 17)}")
    worker, host = await holder(signed)
    assert host in [each.process.pid for each in hosts]
    os.kill(host, signal.SIGKILL)
    os.kill(worker, signal.SIGKILL)
    assert 42 in numbers((await pupil.replies(1))[0])

    status, _, errors = await run_command(tmp_path, "run", **bot.settings)
    assert status == 1
    assert "already running" in errors

    postgresql.stop()
    redis.stop()
    try:
        pupil.send(sum_of(50, 11))
        await bot.troubled("database", "workers")
    finally:
        redis.start()
        postgresql.start()
    assert 61 in numbers((await pupil.replies(2))[1])

    await pupil.ask(NO_QUESTION)
    admin = Person(api, ADMIN)
    assert NO_QUESTION.encode() in (await admin.ask("/export")).fields["document"][1]
    assert "no_question: 1" in text_of(await admin.ask("/stats"))

    for each in [bot, *hosts]:
        if each.process.pid != host:
            each.process.terminate()
            assert await each.ended() == 0, each.log


async def test_without_a_remote_worker_a_task_fails_and_its_text_does_not_stay(redis):
    from redis.asyncio import Redis

    from bot.workers.remote import STREAM, RemoteWorkers

    workers = RemoteWorkers(redis.url, 0.1)
    try:
        with pytest.raises(TaskFailed, match="mesys-bot worker"):
            await workers.run("solve", {"text": sum_of(25, 17)})
        async with Redis.from_url(redis.url) as client, asyncio.timeout(30):
            assert await client.exists(STREAM)
            while await client.xlen(STREAM):
                await asyncio.sleep(0.1)
    finally:
        await workers.close()


async def test_redis_out_of_reach_is_named(redis):
    from bot.workers.remote import RemoteWorkers

    workers = RemoteWorkers(f"redis://127.0.0.1:{free_port()}", 1)
    try:
        with pytest.raises(SetupError, match="MESYS_REDIS_URL"):
            await workers.ready()
    finally:
        await workers.close()
