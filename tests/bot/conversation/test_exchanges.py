"""Whole exchanges with the running bot, through the Bot API server."""

import shutil
from dataclasses import replace

from mesys import paths
from mesys.selection.linear import Judge
from tests.bot.api_server import Person, buttons, text_of
from tests.bot.stories import numbers

BEADS = (
    "Tara had 50 beads and 14 buttons. She gave 7 beads to each of her 4 cousins. "
    "How many beads does she have left?"
)
STAMPS = "Ines has 8 more stamps than Omar. Ines has 21 stamps. How many does Omar have?"


async def said(pupil, text):
    return text_of(await pupil.ask(text))


async def test_an_answer_and_its_follow_ups(person):
    pupil = person()
    answer = await pupil.ask(BEADS)
    assert text_of(answer).splitlines() == [
        "Tara has 22 beads left.",
        "She gave away 4 × 7 = 28 beads, and 50 − 28 = 22.",
    ]
    assert list(buttons(answer)) == ["Why?", "Picture", "Try one like it", "That's wrong"]
    why = await said(pupil, "why?")
    assert why.startswith("We want to know how many beads Tara has left.\n1. ")
    assert why.endswith("because the question is about beads.\nCheck: 22 + 28 = 50.")
    assert await said(pupil, "why didnt you use 14") == (
        "The 14 counts buttons, and the question asks about beads."
    )
    assert await said(pupil, "how many did she give away?") == (
        "Tara gave away 28 beads: 4 × 7 = 28."
    )
    changed = await said(pupil, "what if she had 70 beads")
    assert changed.startswith("Then Tara has 42 beads left: 70 − 28 = 42.")


async def test_a_comparison_is_turned_round_and_drawn(person):
    lines = (await said(person(), STAMPS)).splitlines()
    assert lines[:2] == [
        "Omar has 13 stamps.",
        "Ines has 8 more stamps than Omar, so Omar has 8 fewer stamps than Ines: 21 − 8 = 13.",
    ]
    assert [line.split()[0] for line in lines[2:]] == ["Ines", "Omar"]


async def test_a_missing_amount_is_asked_for_and_taken(person):
    pupil = person()
    request = await said(pupil, "Noor bought some kites at $6 each. How much did she spend?")
    assert request.startswith("I know that each kite costs $6, but not how many kites Noor bought.")
    assert await said(pupil, "9") == "Noor spent $54: 9 × $6 = $54."


async def test_a_bare_what_if_changes_the_thing_that_is_asked_about(person):
    pupil = person()
    await pupil.ask("Ivo had 40 corks and 9 maps. He lost 6 corks. How many corks has he left?")
    assert "70 − 6 = 64" in await said(pupil, "what if he had 70?")


async def test_chatter_gets_an_example(person):
    pupil = person()
    await pupil.ask(BEADS)
    assert (await said(pupil, "im 8 years old")).startswith("Hello! Send me a math story")


async def test_the_picture_is_a_photo(person):
    pupil = person()
    picture = await pupil.press(await pupil.ask(BEADS), "Picture")
    assert picture.method == "sendPhoto"
    assert picture.fields["caption"] == "Tara has 22 beads left."


async def test_tutor_mode_holds_the_answer_back(person):
    pupil = person()
    await pupil.ask("/tutor")
    first = await pupil.ask(BEADS)
    hint = await pupil.press(first, "Hint")
    wrong = await pupil.ask("11")
    assert text_of(first).splitlines()[1].startswith("Step 1 of 2.")
    assert "multiply, not add" in text_of(wrong)
    assert not {22, 28} & (numbers(first) | numbers(hint) | numbers(wrong))
    second = await pupil.ask("4 x 7 = 28")
    assert "Step 2 of 2." in text_of(second)
    assert 22 not in numbers(second) | numbers(await pupil.ask("why?"))
    assert await said(pupil, "22") == "Yes! 50 − 28 = 22 beads. Tara has 22 beads left."


async def test_a_practice_problem_is_set_and_marked(person):
    pupil = person()
    answer = await pupil.ask("Mia has 34 beads. She buys 18 more beads. How many has she now?")
    problem = await pupil.press(answer, "Try one like it")
    total = sum(numbers(problem))
    assert "Mia" not in text_of(problem)
    assert (await said(pupil, str(total + 1))).startswith("Not quite.")
    assert (await said(pupil, str(total))).startswith("Yes!")


async def test_a_problem_in_three_messages(person):
    pupil = person()
    await pupil.ask("Leo has 15 marbles.")
    await pupil.ask("He loses 6 marbles")
    assert (await said(pupil, "how many does he have now")).startswith("Leo has 9 marbles now.")


async def test_an_edited_what_if_changes_the_first_story_again(person):
    pupil = person()
    await pupil.ask(STAMPS)
    message = pupil.compose("what if Ines had 30 stamps")
    await pupil.reply_to(message=message)
    assert numbers(await pupil.edit(message, "what if Ines had 40 stamps")) == {8, 21, 32, 40}


async def test_an_older_answer_is_explained_after_a_restart(api, make_bot):
    pupil, bot = Person(api, 77), await make_bot().start()
    older = await pupil.ask(BEADS)
    await pupil.ask(STAMPS)
    await bot.settled()
    await bot.kill()
    await make_bot().start()
    for question in ("why?", "where did 28 come from?"):
        assert "4 × 7 = 28 beads" in text_of(await pupil.ask(question, reply_to=older))


async def test_a_guess_is_shown_as_one_and_may_be_confirmed_or_denied(api, make_bot, tmp_path):
    models = shutil.copytree(paths.model_dir(), tmp_path / "never_sure")
    replace(Judge.load(models), answer_from=2.0).save(models)
    pupil, bot = Person(api, 78), make_bot(MESYS_MODEL_DIR=str(models))
    await bot.start()
    story = "A farm has 72 eggs. There are 6 eggs in each tray. How many trays are there?"
    guess = await pupil.ask(story)
    assert text_of(guess).splitlines() == [
        "I'm not sure about this one. My best guess is 12 trays: 72 ÷ 6 = 12.",
        "I read it as 72 eggs, with 6 eggs for each tray. Is that right?",
    ]
    assert "12 trays" in await said(pupil, "yes")
    assert "you may be right" in await said(pupil, "is it 13?")
    assert "misread" in text_of(await pupil.press(guess, "No"))
    assert "saved your answer" in await said(pupil, "13")
