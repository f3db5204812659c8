"""What the running bot rides out."""

import itertools
import os
import resource
import signal
import time

import pytest

from bot.telegram.dispatcher import MOST_FROM_ONE_USER
from bot.wording import say
from tests.bot.api_server import Refusal, text_of, until
from tests.bot.processes import holder
from tests.bot.stories import numbers, sum_of


async def test_a_duplicate_update_is_answered_once(bot, person):
    pupil = person()
    update = bot.api.push(message=pupil.compose(sum_of(25, 17)))
    bot.api.offer(update)
    await pupil.replies(1)
    await bot.settled()
    await bot.api.quiet_spell()
    bot.api.offer(update)
    assert 61 in numbers(await pupil.ask(sum_of(50, 11)))
    assert len(pupil.received) == 2


async def test_an_update_that_cannot_be_read_does_not_block_its_batch(bot, person):
    pupil = person()
    pupil.send(sticker={"kind": "from a later version of the API"})
    assert 42 in numbers(await pupil.ask(sum_of(25, 17)))
    assert "cannot be read" in bot.log


async def test_update_ids_that_start_again_lower(bot, person):
    pupil = person()
    await pupil.ask(sum_of(25, 17))
    await bot.settled()
    await bot.api.quiet_spell()  # A week of silence holds many empty polls.
    bot.api.update_ids = itertools.count(117_000_000)
    assert 61 in numbers(await pupil.ask(sum_of(50, 11)))


async def test_why_right_behind_its_problem(person):
    pupil = person()
    for first in (20, 30, 40):
        pupil.send(sum_of(first, 17))
        pupil.send("why?")
    for reply, total in zip(await pupil.replies(6), (37, 37, 47, 47, 57, 57), strict=True):
        assert total in numbers(reply)


async def test_a_flood_is_told_once_bounded_and_starves_nobody(bot, person):
    flooder, pupil = person(), person()
    bot.api.sending.clear()
    for number in range(MOST_FROM_ONE_USER + 30):
        flooder.send(f"ECHO {number}")
    pupil.send(sum_of(25, 17))
    await until(lambda: bot.rows("SELECT 1 FROM messages WHERE user_id = ?", pupil.id))
    bot.api.sending.set()
    await bot.settled()
    texts = [text_of(sent) for sent in flooder.received]
    assert pupil.received[0].at < flooder.received[10].at
    texts.remove(say("trouble.flood"))
    assert texts == [str(number) for number in range(MOST_FROM_ONE_USER)]


async def test_429_is_waited_out(bot, person):
    bot.api.fail("sendMessage", Refusal(429, "Too Many Requests: retry after 1", retry_after=1))
    asked = time.monotonic()
    answer = await person().ask(sum_of(25, 17))
    assert 42 in numbers(answer)
    assert answer.at - asked >= 1


async def test_server_errors_and_timeouts(bot, person):
    pupil = person()
    bot.api.fail("getUpdates", 502, Refusal(429, "Too Many Requests", retry_after=1))
    bot.api.fail("sendChatAction", "hang")
    bot.api.fail("sendMessage", Refusal(500, "Internal Server Error"), 502, "hang")
    assert 42 in numbers(await pupil.ask(sum_of(25, 17)))
    assert 42 in numbers(await pupil.ask("why?"))
    assert len(pupil.received) == 2


async def test_an_outage_with_a_reply_in_hand(bot, person, tmp_path):
    pupil, signed = person(), tmp_path / "held"
    pupil.send(f"HOLD {signed} {sum_of(25, 17)}")
    await holder(signed)
    await bot.api.stop()
    try:
        signed.write_text("")
        health = await bot.troubled("sending", "telegram")
    finally:
        await bot.api.start()
    assert health.status_code == 503
    assert 42 in numbers((await pupil.replies(1))[0])


async def test_a_user_who_blocked_the_bot_is_not_tried_again(bot, person):
    pupil = person()
    bot.api.blocked.add(pupil.id)
    pupil.send(sum_of(25, 17))
    await bot.settled()
    assert [call["chat_id"] for call in bot.api.calls_to("sendMessage")].count(pupil.id) == 1
    bot.api.blocked.clear()
    assert 42 in numbers(await pupil.ask("why?"))


async def test_a_group_that_changed_its_id(bot, person):
    bot.api.fail("sendMessage", Refusal(400, "Bad Request: upgraded", migrate_to_chat_id=-202))
    person(chat_id=-201).send(f"/solve {sum_of(25, 17)}")
    [answer] = await until(lambda: bot.api.sent_to(-202))
    assert 42 in numbers(answer)


async def test_a_worker_killed_while_idle_and_then_one_while_busy(person, tmp_path):
    pupil, signed = person(), tmp_path / "held"
    idle = int(text_of(await pupil.ask("PID")))
    os.kill(idle, signal.SIGKILL)
    pupil.send(f"HOLD {signed} {sum_of(25, 17)}")
    busy, _ = await holder(signed)
    os.kill(busy, signal.SIGKILL)
    assert busy != idle
    assert 42 in numbers((await pupil.replies(2))[1])


async def test_a_fault_in_the_solver_gets_an_apology_and_is_logged(bot, person):
    pupil = person()
    assert text_of(await pupil.ask("RAISE")) == say("trouble.error")
    [(cause, result)] = bot.rows("SELECT cause, result FROM problems WHERE user_id = ?", pupil.id)
    assert cause == "error"
    assert "ZeroDivisionError" in result


async def test_a_locked_database(bot, person):
    pupil = person()
    with bot.database_locked():
        pupil.send(sum_of(25, 17))
        await bot.troubled("database")
        assert bot.api.updates, "it was acknowledged without being stored"
    assert 42 in numbers((await pupil.replies(1))[0])


@pytest.mark.skipif(not hasattr(resource, "prlimit"), reason="needs prlimit")
async def test_a_database_that_fills_in_mid_turn(bot, person, tmp_path):
    pupil, signed = person(), tmp_path / "held"
    pupil.send(f"HOLD {signed} {sum_of(25, 17)}")
    await holder(signed)
    room = resource.prlimit(bot.process.pid, resource.RLIMIT_FSIZE)
    resource.prlimit(bot.process.pid, resource.RLIMIT_FSIZE, (0, room[1]))
    try:
        signed.write_text("")
        await bot.troubled("database")
        pupil.send("why?")
    finally:
        resource.prlimit(bot.process.pid, resource.RLIMIT_FSIZE, room)
    await bot.settled()
    assert [42 in numbers(reply) for reply in pupil.received] == [True, True]
    assert len(bot.rows("SELECT 1 FROM problems WHERE user_id = ?", pupil.id)) == 1
