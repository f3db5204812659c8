"""Manners and commands, against the real process."""

import csv
import io
import json
from pathlib import Path

import pytest

from tests.bot.api_server import FIRST_NAME, MENTION, USERNAME, Person, buttons, text_of, until
from tests.bot.processes import ADMIN
from tests.bot.stories import CHATTER, NO_QUESTION, numbers, sum_of

FILE = {"file_id": "f", "file_unique_id": "u"}
PHOTO = [FILE | {"width": 9, "height": 9}]
STICKER = PHOTO[0] | {"is_animated": False, "is_video": False, "type": "regular"}


async def test_a_problem_is_answered_explained_and_logged(bot, person):
    pupil = person()
    answer = await pupil.ask(sum_of(25, 17))
    assert 42 in numbers(answer)
    assert {25, 17, 42} <= numbers(await pupil.press(answer, "Why?"))
    await bot.settled()
    await until(
        lambda: (
            {"callback_query_id": f"press-{pupil.id}"} in bot.api.calls_to("answerCallbackQuery")
        )
    )
    await until(
        lambda: {"chat_id": pupil.id, "action": "typing"} in bot.api.calls_to("sendChatAction")
    )
    [(text, result, version, latency)] = bot.rows(
        "SELECT text, result, model_version, latency_ms FROM problems WHERE user_id = ?", pupil.id
    )
    assert (text, json.loads(result)["answer"]) == (sum_of(25, 17), 42)
    assert json.loads(result)["trace"] and version and latency > 0
    assert bot.rows("SELECT kind FROM messages WHERE user_id = ? ORDER BY id", pupil.id) == [
        ("text",),
        ("button",),
    ]
    logged = bot.rows("SELECT chat_message_id FROM replies WHERE chat_id = ? ORDER BY 1", pupil.id)
    assert logged == [(sent.message["message_id"],) for sent in pupil.received]


async def test_why_as_a_reply_explains_that_answer(person):
    pupil = person()
    earlier = await pupil.ask(sum_of(25, 17))
    await pupil.ask(sum_of(50, 11))
    explained = numbers(await pupil.ask("how did you get that", reply_to=earlier))
    assert 42 in explained and 61 not in explained


async def test_another_chats_problem_is_never_shown(bot, person):
    owner, other = person(), person()
    # "Try one like it" falls back on a stock story with random numbers, none of them this large.
    private = {25013, 17004, 42017}
    answer = await owner.ask(sum_of(25013, 17004))
    assert private <= numbers(answer)
    own_message = await other.ask("/help")
    for data in [*buttons(answer).values(), "why", ":::", "wrong:\0:'"]:
        assert all(number < 1000 for number in numbers(await other.press(own_message, data=data)))
    same_id = own_message.message | {"message_id": answer.message["message_id"]}
    assert not private & numbers(await other.ask("why?", reply_to=same_id))
    assert bot.rows("SELECT cause FROM problems WHERE user_id = ?", owner.id) == [(None,)]


async def test_the_menu_shows_admin_commands_to_admins_only(bot):
    await until(lambda: len(bot.api.calls_to("setMyCommands")) == 2)
    everyones, admins = bot.api.calls_to("setMyCommands")
    names = {each["command"] for each in everyones["commands"]}
    assert {"solve", "why", "help", "privacy", "forget"} <= names
    assert {each["command"] for each in admins["commands"]} - names == {"stats", "export"}
    assert admins["scope"] == {"type": "chat", "chat_id": ADMIN}


async def test_markup_stays_text_and_long_replies_are_split(person):
    pupil = person()
    markup = "<b>1 < 2</b> & <br> &amp; *x*"
    assert text_of(await pupil.ask(f"ECHO {markup}")) == markup
    long_text = "😀<" * 2000
    pupil.send(f"ECHO {long_text}")
    _, first, second = await pupil.replies(3)
    assert text_of(first) + text_of(second) == long_text
    assert not buttons(first) and buttons(second)


async def test_a_caption_is_read(person):
    assert 42 in numbers(await person().ask(photo=PHOTO, caption=sum_of(25, 17)))


@pytest.mark.parametrize(
    "media",
    [{"photo": PHOTO}, {"voice": FILE | {"duration": 2}}, {"sticker": STICKER}, {"document": FILE}],
)
async def test_media_without_words_gets_a_request_to_type(person, media):
    assert "type" in text_of(await person().ask(**media))


async def test_an_edited_problem_is_answered_again(person):
    pupil = person()
    message = pupil.send(sum_of(25, 17))
    await pupil.replies(1)
    assert 43 in numbers(await pupil.edit(message, sum_of(25, 18)))


async def test_in_a_group_it_speaks_only_when_spoken_to(bot, person):
    member, other = person(chat_id=-101), person(chat_id=-101)
    overheard = other.send(sum_of(300, 400))
    member.send("/solve@other_bot 2 + 2")
    member.send("/roll")
    member.send(f"{MENTION}_fan what is 2 + 2?")
    member.send("why?", reply_to=overheard)
    member.send(new_chat_members=[other.user])
    bot.api.push(channel_post=member.compose("/solve 2 + 2"))
    answer = await member.ask(f"/solve {sum_of(25, 17)}")
    assert 42 in numbers(answer)
    assert not bot.rows("SELECT 1 FROM messages WHERE user_id = ?", other.id)
    assert 42 in numbers(await member.ask("why?", reply_to=answer))
    assert 61 in numbers(await member.ask(f"{MENTION.upper()}, {sum_of(50, 11)}"))
    assert 700 in numbers(await member.ask(f"/solve{MENTION}", reply_to=overheard))
    assert len(member.received) == 4


async def test_it_stays_in_its_topic_and_keeps_members_apart(person):
    one, two = person(chat_id=-102, topic=7), person(chat_id=-102, topic=7)
    asked = one.send(f"/solve {sum_of(25, 17)}")
    [answer] = await one.replies(1)
    await two.ask(f"/solve {sum_of(50, 11)}")
    assert 42 in numbers(await one.ask("/why"))
    assert 61 in numbers(await two.ask(f"/why{MENTION}"))
    assert answer.fields["reply_parameters"]["message_id"] == asked["message_id"]
    assert {sent.fields["message_thread_id"] for sent in one.received} == {7}


async def test_only_an_admin_in_a_private_chat_gets_the_export(bot, person):
    pupil = person()
    await pupil.press(await pupil.ask(sum_of(26, 17)), "That's wrong")
    await pupil.ask("44")
    for outsider in (pupil, Person(bot.api, ADMIN, chat_id=-103)):
        assert (await outsider.ask(f"/export{MENTION}")).method == "sendMessage"
        assert "Messages" not in text_of(await outsider.ask(f"/stats{MENTION}"))
    admin = Person(bot.api, ADMIN)
    name, data = (await admin.ask("/export")).fields["document"]
    rows = csv.DictReader(io.StringIO(data.decode("utf-8-sig")))
    [row] = [row for row in rows if row["text"] == sum_of(26, 17)]
    assert name.endswith(".csv")
    assert (row["our_answer"], row["user_correction"], row["right_answer"]) == ("43", "44", "")
    assert str(pupil.id).encode() not in data
    assert "marked_wrong" in text_of(await admin.ask("/stats"))
    await bot.settled()
    assert not list(bot.folder.glob("mesys-export-*"))


async def test_no_name_is_stored_or_logged(bot, person):
    await person().ask(CHATTER)
    await bot.settled()
    assert CHATTER.encode() in bot.stored_bytes()
    for name in (FIRST_NAME, USERNAME):
        assert name.encode() not in bot.stored_bytes()
        assert name not in bot.log


async def test_forget_erases_one_user_everywhere_down_to_the_bytes(bot, person):
    pupil, other = person(), person()
    await other.ask(sum_of(25, 17))
    await Person(bot.api, pupil.id, chat_id=-104).ask(
        f"/solve {NO_QUESTION.replace('Mia', 'Quillon')}"
    )
    await pupil.ask(sum_of(25, 17).replace("Mia", "Quillon"))
    await bot.settled()
    assert b"Quillon" in bot.stored_bytes()
    await pupil.ask("/forget")
    await bot.settled()
    assert b"Quillon" not in bot.stored_bytes()
    for table in ("messages", "problems", "states"):
        assert not bot.rows(f"SELECT 1 FROM {table} WHERE user_id = ?", pupil.id)
    assert not bot.rows("SELECT 1 FROM replies WHERE chat_id IN (?, -104)", pupil.id)
    assert 42 not in numbers(await pupil.ask("why?"))
    assert 42 in numbers(await other.ask("why?"))


async def test_the_database_is_for_its_owner_only(bot):
    modes = {path.name: path.stat().st_mode & 0o777 for path in bot.folder.glob("mesys.db*")}
    assert "mesys.db-wal" in modes
    assert set(modes.values()) == {0o600}


async def test_health_and_metrics(bot, person):
    await person().ask(sum_of(25, 17))
    await bot.settled()
    assert (await bot.get("/health")).json() == {"status": "ok", "troubles": {}}
    lines = (await bot.get("/metrics")).text.splitlines()
    metrics = dict(line.rsplit(" ", 1) for line in lines if not line.startswith("#"))
    assert float(metrics['mesys_problems_total{status="answered"}']) >= 1
    assert float(metrics["mesys_reply_seconds_count"]) >= 1


async def test_the_bots_own_process_never_loads_the_parser(bot, person):
    await person().ask(sum_of(25, 17))
    maps = Path(f"/proc/{bot.process.pid}/maps")
    if not maps.exists():
        pytest.skip("needs /proc")
    assert "sqlite" in maps.read_text()
    assert "/spacy/" not in maps.read_text()
