import pytest

from bot.conversation import phrases
from bot.store.failures import Period, logged_problems
from tests.bot.chatting import Chat
from tests.bot.stories import CHATTER, NO_QUESTION, numbers, sum_of


async def failures(database):
    return [each async for each in logged_problems(database, Period(), failures_only=True)]


async def test_a_problem_is_answered_and_explained(chat):
    [answer] = await chat.send(sum_of(25, 17))
    [typed] = await chat.send("why?")
    assert 42 in numbers(answer)
    assert {25, 17, 42} <= numbers(typed)
    assert 42 in numbers((await chat.press(answer, "Why?"))[0])
    assert 42 in numbers((await chat.send("/why"))[0])


@pytest.mark.parametrize(
    "text",
    ["Why", "WHY??", "but why", "how did u get that", "Explain, please 🙂", "I don’t get it"],
)
def test_why_as_people_type_it(text):
    assert phrases.intent(text) == "why"


@pytest.mark.parametrize("text", ["How many apples are left?", "why is 6 x 7 42", "ok", "?"])
def test_other_words_are_no_set_phrase(text):
    assert phrases.intent(text) is None


async def test_the_example_of_start_can_be_solved(chat):
    [welcome] = await chat.send("/start")
    [example] = [line for line in welcome.text.splitlines() if numbers(line)]
    assert sum(numbers(example)) in numbers((await chat.send(example))[0])


async def test_chatter_leaves_the_problem_in_focus(chat):
    await chat.send(sum_of(25, 17))
    await chat.send(CHATTER)
    assert 42 in numbers((await chat.send("why"))[0])


async def test_why_after_a_refusal_does_not_explain_an_older_problem(chat):
    await chat.send(sum_of(25, 17))
    await chat.send(NO_QUESTION)
    assert 42 not in numbers((await chat.send("why"))[0])


async def test_members_and_topics_are_kept_apart(responder):
    await Chat(responder, 1, chat_id=-5, topic_id=2).send(sum_of(25, 17))
    others = [Chat(responder, 2, -5, topic_id=2), Chat(responder, 1, -5), Chat(responder, 1)]
    for other in others:
        assert not numbers((await other.send("why?"))[0])


async def test_an_edit_is_answered_again_unless_no_word_changed(chat):
    await chat.send(sum_of(25, 17))
    assert await chat.edit(chat.message_id, sum_of(25, 17)) == []
    assert 43 in numbers((await chat.edit(chat.message_id, sum_of(25, 18)))[0])


async def test_a_correction_is_stored(chat, database):
    [answer] = await chat.send(sum_of(25, 17))
    await chat.press(answer, "That's wrong")
    await chat.send("it should be 43")
    [failure] = await failures(database)
    assert (failure.cause, failure.correction) == ("marked_wrong", "it should be 43")


async def test_a_correction_may_be_skipped(chat, database):
    await chat.send(sum_of(25, 17))
    [question] = await chat.send("thats wrong")
    await chat.press(question, "Skip")
    await chat.send("43")
    failure = (await failures(database))[0]
    assert (failure.cause, failure.correction) == ("marked_wrong", None)


async def test_a_new_problem_is_not_taken_for_a_correction(chat, database):
    [answer] = await chat.send(sum_of(25, 17))
    await chat.press(answer, "That's wrong")
    assert 31 in numbers((await chat.send(sum_of(20, 11)))[0])
    assert [failure.correction for failure in await failures(database)] == [None]


async def test_only_the_asker_marks_an_answer_wrong(responder, database):
    [answer] = await Chat(responder, 1, chat_id=-5).send(sum_of(25, 17))
    await Chat(responder, 2, chat_id=-5).press(answer, "That's wrong")
    assert await failures(database) == []


@pytest.mark.parametrize("text", ["/help", "/solve", "/nonsense", "why", "skip", "thanks", ""])
async def test_no_message_meets_silence(chat, database, text):
    [reply] = await chat.send(text)
    assert reply.text
    assert await failures(database) == []
