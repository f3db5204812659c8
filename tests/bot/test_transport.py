"""The transport in this process: unusual replies, and limits too large to reach for real."""

import asyncio

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bot.bench.api import TOKEN
from bot.messages import Button, Document, Incoming, Picture, Press, Reply
from bot.settings import Settings
from bot.store.inbox import Inbox
from bot.telegram import layout
from bot.telegram.client import make_bot
from bot.telegram.dispatcher import Dispatcher
from bot.telegram.intake import Intake
from bot.telegram.limits import SendLimits
from bot.telegram.monitor import Monitor
from bot.telegram.sender import Sender
from bot.telegram.updates import Translator
from bot.wording import say
from tests.bot.api_server import Person, Refusal, buttons, plain_text, text_of, until

PICTURE = Picture(b"\x89PNG\r\n\x1a\n", "Ben [--<?>--]")
AGAIN = (Button("Again", Press("again")),)


@pytest.fixture
async def client(api):
    chosen = Settings.read({"TELEGRAM_BOT_TOKEN": TOKEN, "MESYS_TELEGRAM_API_URL": api.url})
    async with make_bot(chosen) as bot:
        yield bot


@pytest.fixture
def send(client, workers):
    sender = Sender(client, SendLimits(1000, 1000), Monitor(workers, []))
    return lambda reply: sender.send(Incoming(chat_id=1, user_id=1), reply)


async def test_a_full_queue_leaves_updates_with_telegram(api, client, responder, monkeypatch):
    monkeypatch.setattr("bot.telegram.dispatcher.MOST_WAITING", 2)
    monitor = Monitor(responder.workers, [])
    sender = Sender(client, SendLimits(1000, 1000), monitor)
    dispatcher = Dispatcher(Inbox(responder.journal, client.id), responder, sender, monitor)
    intake = Intake(client, Translator(client.id, client.username, ()), dispatcher, sender, monitor)
    api.sending.clear()
    Person(api, 1).send("/help")
    Person(api, 2).send("/help")
    await dispatcher.resume()
    polling = asyncio.create_task(intake.poll())
    try:
        await until(lambda: len(api.calls_to("sendMessage")) == 2)
        assert len(api.calls_to("getUpdates")) == 1
        Person(api, 3).send("/help")
        api.sending.set()
        await until(lambda: len(api.sent) == 3)
    finally:
        polling.cancel()
        await asyncio.wait([polling])
        await dispatcher.drain(5)


async def test_a_picture_goes_with_its_caption_and_buttons(api, send):
    await send(Reply("1 < 2", AGAIN, picture=PICTURE))
    [sent] = api.sent
    assert (sent.fields["photo"][1], text_of(sent)) == (PICTURE.png, "1 < 2")
    assert list(buttons(sent)) == ["Again"]


async def test_a_text_too_long_for_a_caption_goes_first(api, send):
    await send(Reply("word " * 300, picture=PICTURE))
    assert [sent.method for sent in api.sent] == ["sendMessage", "sendPhoto"]


async def test_a_refused_picture_is_sent_as_text(api, send):
    api.fail("sendPhoto", Refusal(400, "Bad Request: not enough rights to send photos"))
    await send(Reply("Look:", picture=PICTURE))
    assert [text_of(sent) for sent in api.sent] == [f"Look:\n{PICTURE.fallback}"]


async def test_an_upload_is_whole_on_its_second_try(api, send, tmp_path):
    (tmp_path / "export").write_bytes(b"rows" * 100_000)
    reply = Reply("Here", document=Document("failures.csv", str(tmp_path / "export")))
    api.fail("sendDocument", 502)
    await send(reply)
    await send(reply)
    assert api.sent[0].fields["document"] == ("failures.csv", b"rows" * 100_000)
    assert text_of(api.sent[1]) == say("trouble.lost_document")


@settings(derandomize=True, max_examples=40, deadline=None)
@given(st.text("a <&>😀\n", min_size=1, max_size=9), st.integers(1, 3000))
def test_pages_fit_and_lose_no_word(unit, times):
    pages = [plain_text(page) for page in layout.pages(Reply(unit * times))]
    assert all(0 < layout.length(page) <= 4096 for page in pages)
    assert "".join("".join(pages).split()) == "".join((unit * times).split())


@pytest.mark.parametrize("markup", ["a < b", "<br>", "<b>open", "<b><i>x</b></i>", "&nbsp;"])
def test_the_test_server_refuses_bad_html(markup):
    with pytest.raises(Refusal):
        plain_text(markup)
