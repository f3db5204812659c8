import asyncio

import pytest

from bot.errors import SetupError
from bot.workers import TaskFailed
from bot.workers.local import LocalPool
from tests.bot import faulty
from tests.bot.stories import sum_of


async def test_a_hung_worker_is_replaced_while_the_other_goes_on():
    pool = await LocalPool.start(2, 1.5, faulty.ECHO)

    async def pids():
        asked = (pool.run("solve", {"text": "PID"}) for _ in range(4))
        return {result["message"] for result in await asyncio.gather(*asked)}

    async def both_pids():
        async with asyncio.timeout(60):
            while len(found := await pids()) < 2:
                await asyncio.sleep(0.05)
        return found

    try:
        before = await both_pids()
        hung = asyncio.create_task(pool.run("solve", {"text": "HANG"}))
        survivor = await pids()
        with pytest.raises(TaskFailed) as failure:
            await hung
        assert failure.value.cause == "timeout"
        assert await both_pids() & before == survivor
    finally:
        await pool.close()


async def test_a_task_that_kills_every_worker_is_given_up(workers):
    with pytest.raises(TaskFailed, match="killed 2 workers"):
        await workers.run("solve", {"text": "DIE"})
    assert (await workers.run("solve", {"text": sum_of(25, 17)}))["answer"] == 42


async def test_an_unknown_task_costs_no_worker(workers):
    before = await workers.run("solve", {"text": "PID"})
    with pytest.raises(TaskFailed, match="KeyError"):
        await workers.run("juggle", {})
    assert await workers.run("solve", {"text": "PID"}) == before


async def test_a_solver_that_does_not_load_says_why():
    pool = await LocalPool.start(1, 0.2, "no_such_module:TASKS")
    try:
        with pytest.raises(SetupError, match="no_such_module"):
            await pool.ready()
        with pytest.raises(TaskFailed, match="no_such_module"):
            await pool.run("solve", {"text": sum_of(1, 2)})
    finally:
        await pool.close()
