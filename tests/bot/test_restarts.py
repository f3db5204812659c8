"""Nothing is lost when the process stops, however it stops."""

import signal
from collections import Counter

import httpx

from bot.telegram.dispatcher import MOST_ATTEMPTS
from bot.wording import say
from tests.bot import faulty
from tests.bot.api_server import Person, Refusal, text_of, until
from tests.bot.processes import free_port, holder, run_command
from tests.bot.stories import numbers, sum_of


async def test_kill_9_in_a_burst(api, make_bot):
    bot = await make_bot().start()
    pupils, firsts = [Person(api, 100 + n) for n in range(25)], range(20, 80, 10)
    for first in firsts:
        for pupil in pupils:
            pupil.send(sum_of(first, pupil.id))
    await until(lambda: len(api.sent) >= 30 and not api.updates)
    await bot.kill()
    assert len(api.sent) < 150
    await bot.start()
    await bot.settled()
    for pupil in pupils:
        totals = [max(numbers(reply)) for reply in pupil.received]
        assert list(Counter(totals)) == [first + pupil.id for first in firsts]
        assert len(totals) <= len(firsts) + 1, "more than the reply in flight was repeated"
    assert bot.rows("SELECT count(*) FROM problems") == [(150,)]
    assert 170 in numbers(await pupils[0].ask("why?"))


async def test_an_update_that_crashes_the_bot_is_set_aside(api, make_bot):
    bot, guilty, bystander = make_bot(tasks=faulty.ECHO), Person(api, 1), Person(api, 2)
    guilty.send("CRASH")
    guilty.send("ECHO 42")
    bystander.send("ECHO 61")
    for _ in range(1 + MOST_ATTEMPTS):
        await bot.launch()
        assert await bot.ended() == -signal.SIGKILL
    await bot.start()
    await bot.settled()
    apology, answer = guilty.received
    assert text_of(apology) == say("trouble.error")
    assert 42 in numbers(answer)
    assert 61 in numbers(bystander.received[0])
    failures = bot.rows("SELECT text, cause FROM problems WHERE cause IS NOT NULL")
    assert failures == [("CRASH", "set_aside")]


async def test_sigterm_drains_what_it_can_and_keeps_the_rest(api, make_bot, tmp_path):
    bot = await make_bot(tasks=faulty.ECHO, MESYS_DRAIN_SECONDS="3").start()
    pupil, quick, stuck = Person(api, 1), tmp_path / "quick", tmp_path / "stuck"
    pupil.send(f"HOLD {quick} 42")
    pupil.send(f"HOLD {stuck} 61")
    await holder(quick)
    bot.process.terminate()
    await bot.logs("Stopping")
    quick.write_text("")
    assert await bot.ended() == 0
    assert [max(numbers(reply)) for reply in pupil.received] == [42]
    assert "Traceback" not in bot.log
    await bot.start()
    await bot.settled()
    assert [max(numbers(reply)) for reply in pupil.received] == [42, 61]


async def test_an_outage_at_start_a_second_poller_and_a_revoked_token(api, make_bot, tmp_path):
    pupil = Person(api, 1)
    pupil.send(sum_of(25, 17))
    await api.stop()
    bot = await make_bot().launch()
    await bot.logs("Cannot reach Telegram")
    assert (await bot.get("/health")).status_code == 503
    await api.start()
    assert 42 in numbers((await pupil.replies(1))[0])

    status, _, errors = await run_command(tmp_path, "run", **bot.settings)
    assert (status, errors.count("\n")) == (1, 1)
    assert "already running" in errors

    async with httpx.AsyncClient(trust_env=False) as rival:
        await rival.post(f"{api.url}/bot{bot.settings['TELEGRAM_BOT_TOKEN']}/getUpdates")
    await bot.logs("a second poller")
    assert 61 in numbers(await pupil.ask(sum_of(50, 11)))

    api.fail("getUpdates", Refusal(401, "Unauthorized"))
    pupil.send("why?")
    await bot.logs("Telegram refused TELEGRAM_BOT_TOKEN")
    assert await bot.ended() == 1
    assert "Traceback" not in bot.log


async def test_a_problem_past_its_deadline_is_told_and_logged(api, make_bot):
    bot = await make_bot(tasks=faulty.ECHO, MESYS_SOLVE_SECONDS="1").start()
    pupil = Person(api, 1)
    assert text_of(await pupil.ask("HANG")) == say("trouble.timeout")
    assert text_of(await pupil.ask("ECHO 42")) == "42"
    assert bot.rows("SELECT cause FROM problems ORDER BY id") == [("timeout",), (None,)]


async def test_sending_keeps_to_the_limits(api, make_bot):
    api.flood_limits = True
    bot = await make_bot(
        tasks=faulty.ECHO, MESYS_SENDS_PER_SECOND="", MESYS_CHAT_SENDS_PER_SECOND=""
    ).start()
    pupils = [Person(api, 100 + n) for n in range(70)]
    for pupil in [*pupils, *[pupils[0]] * 4]:
        pupil.send("/help")
    await bot.settled()
    assert (len(api.sent), api.violations) == (74, [])


async def test_a_group_gets_twenty_messages_a_minute(api, make_bot):
    await make_bot(tasks=faulty.ECHO).start()
    for member in range(100, 125):
        Person(api, member, chat_id=-5).send("/help")
    await until(lambda: len(api.sent_to(-5)) >= 20)
    pupil = Person(api, 1)
    for _ in range(10):
        await pupil.ask("/help")
    assert len(api.sent_to(-5)) == 20


async def test_a_webhook_checks_its_secret_and_commits_before_the_200(api, make_bot):
    port, pupil = free_port(), Person(api, 1)
    url = f"http://127.0.0.1:{port}/hook"
    bot = await make_bot(MESYS_WEBHOOK_URL=url, MESYS_WEBHOOK_LISTEN=str(port)).start()
    update = {"update_id": 5, "message": pupil.compose(sum_of(25, 17))}

    async def post(secret, **body):
        headers = {"X-Telegram-Bot-Api-Secret-Token": secret} if secret else {}
        async with httpx.AsyncClient(trust_env=False, timeout=30) as client:
            return (await client.post(api.webhook["url"], headers=headers, **body)).status_code

    secret = api.webhook["secret_token"]
    assert [await post(wrong, json=update) for wrong in ("", secret[:-1])] == [403, 403]
    assert [await post(secret, content=body) for body in ("{", "[]", "{}", "null")] == [400] * 4
    with bot.database_locked():
        assert await post(secret, json=update) == 503
    assert not bot.rows("SELECT 1 FROM inbox")

    api.sending.clear()
    assert await post(secret, json=update) == 200
    await bot.kill()
    await bot.start()
    api.sending.set()
    assert 42 in numbers((await pupil.replies(1))[0])
    await bot.settled()
    why = {"update_id": 6, "message": pupil.compose("why?")}
    for each in (update, why):
        assert await post(api.webhook["secret_token"], json=each) == 200
    await bot.settled()
    assert len(pupil.received) == 2
    assert not api.calls_to("getUpdates")
