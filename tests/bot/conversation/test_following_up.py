"""Messages that build on an earlier problem, and those that only seem to."""

import pytest

from bot.conversation.tasks import TASKS
from bot.messages import Incoming, Press
from bot.store.journal import Changes, Problem, new_problem_id
from bot.store.tables import now
from tests.bot.processes import run_command
from tests.bot.stories import NO_QUESTION, numbers, sum_of

BOOKS = "Nina had $50. She bought 4 books for $7 each. How much money does she have left?"


async def last(chat, *texts):
    for text in texts:
        [reply] = await chat.send(text)
    return reply


async def test_why_goes_deeper_and_then_says_that_it_has_no_more(chat):
    await chat.send(BOOKS)
    said = [(await last(chat, "why")).text for _ in range(4)]
    assert len(set(said)) == 4
    assert "all the ways I have" in said[-1]
    assert "Check:" in (await last(chat, sum_of(25, 17), "why")).text


async def test_an_answer_that_the_solver_no_longer_gives_is_explained_as_it_was_logged(
    chat, responder
):
    step = {"text": "An old step: 25 × 17 = 425.", "expression": "25 * 17", "value": 425}
    result = TASKS["solve"]({"text": sum_of(25, 17)}) | {"equation": "17 * 25 * 1", "steps": [step]}
    problem = Problem(new_problem_id(), chat.place["user_id"], sum_of(25, 17), result, 0.0)
    state = {"problem": problem.id}
    await responder.journal.commit(
        Changes(Incoming(**chat.place), now(), [], [problem], state=state)
    )
    for question in ("why", "/picture", "is it 42?"):
        said = numbers(await last(chat, question))
        assert 425 in said
        assert 42 not in said


@pytest.mark.parametrize(
    ("question", "words"),
    [
        ("is it 22?", "Yes, that's right!"),
        ("i got 78", "we need to subtract, not add"),
        ("why multiply?", "4 × $7 = $28"),
        ("where did 28 come from", "I worked out $28"),
        ("what if they cost $9 each", "Then Nina has $14 left"),
        ("what if the 50 was 60", "Then Nina has $32 left"),
        ("what if she had 60 instead of 50", "Then Nina has $32 left"),
        ("what if a dragon had 3 caves", "not sure what to change"),
    ],
)
async def test_follow_ups(chat, question, words):
    assert words in (await last(chat, BOOKS, question)).text


async def test_an_unclear_what_if_asks_which_amount(chat):
    which = await last(chat, sum_of(25, 17), "what if it was 30")
    assert [button.label for button in which.buttons] == ["25 apples", "17 more apples"]
    assert 55 in numbers((await chat.press(which, "17 more apples"))[0])


@pytest.mark.parametrize("action", ["change", "hint", "reveal", "yes", "no", "picture", "deeper"])
async def test_a_button_of_an_unknown_problem_shows_nothing_of_the_current_one(chat, action):
    await chat.send(sum_of(25, 17))
    [reply] = await chat._take_turn(press=Press(action, "gone", "7"))
    assert reply.text
    assert not numbers(reply)


async def test_the_question_may_come_first(chat):
    reply = await last(chat, "How many apples does Mia have now?", NO_QUESTION)
    assert reply.text.startswith("Mia has 8 apples now.")


@pytest.mark.parametrize("before", [NO_QUESTION, sum_of(5, 3), "How many apples has Mia?"])
async def test_a_whole_problem_is_not_joined_to_the_last(chat, before):
    assert numbers(await last(chat, before, sum_of(25, 17))) == {25, 17, 42}


async def test_a_question_that_stands_alone_is_not_about_the_last_story(chat):
    assert 21 in numbers(await last(chat, sum_of(25, 17), "How many days are in 3 weeks?"))


async def test_a_question_to_the_bot_is_not_about_the_last_story(chat):
    assert 42 not in numbers(await last(chat, sum_of(25, 17), "how old are you"))


async def test_a_what_if_answers_every_question_again(chat):
    story = "Al has 12 pens. Bo has 5 pens. (a) How many pens do they have in all? "
    asked = f"{story}(b) How many more pens does Al have than Bo?"
    assert {25, 15} <= numbers(await last(chat, asked, "what if Al had 20"))


async def test_a_lesson_can_be_skipped_through_and_switched_off(chat):
    assert 28 in numbers(await last(chat, "/tutor", BOOKS, "tell me"))
    assert "Nina has $22 left" in (await last(chat, "skip")).text
    assert 22 in numbers(await last(chat, "/tutor", BOOKS))


async def test_a_pupil_may_jump_to_the_final_answer(chat):
    assert "Nina has $22 left" in (await last(chat, "/tutor", BOOKS, "$22")).text


async def test_practice_needs_no_earlier_problem(chat):
    problem = await last(chat, "/practice")
    assert len(numbers(problem)) >= 2
    assert "=" in (await chat.press(problem, "Show me"))[0].text


async def test_the_terminal_tutors_and_draws_in_text(tmp_path):
    typed = "\n".join(["/tutor", BOOKS, "hint", "28", "22", "/picture"])
    status, output, _ = await run_command(tmp_path, "chat", stdin=typed.encode())
    assert status == 0
    assert output.index("Step 1 of 2") < output.index("Hint:") < output.index("Nina has $22 left")
    assert "[ $7 ][ $7 ][ $7 ][ $7 ]" in output
