import re
from fractions import Fraction

import pytest

from mesys.explain import attempts, followups, lessons, methods, missing, rewriting, whys
from mesys.explain.practice import similar, starters
from mesys.explain.voice import Voice
from mesys.refusal import Refusal
from mesys.result import Reason
from tests.explain.proving import STAMPS, STICKERS, decided, guessed, story_of, voice_of


def test_the_first_why_has_the_goal_the_steps_what_was_left_out_and_a_check():
    assert whys.explanations(voice_of(STICKERS))[0].splitlines() == [
        "We want to know how many beads Tara has left.",
        "1. Tara gave 7 beads to each of her 4 cousins. That is 4 equal groups of 7: "
        "4 × 7 = 28 beads.",
        "2. Tara had 50 beads. Giving some away leaves fewer: 50 − 28 = 22 beads.",
        "I didn't use the 14 buttons, because the question is about beads.",
        "Check: 22 + 28 = 50.",
    ]


def test_deeper_whys_repeat_no_line():
    levels = whys.explanations(voice_of(STICKERS))
    lines = [line for level in levels for line in level.splitlines()]
    assert len(levels) == 3
    assert len(set(lines)) == len(lines)


def test_a_deeper_why_owns_up_to_a_guessed_step():
    decision = guessed(STAMPS, "-", 21, 8)
    assert "can't point to" in whys.explanations(Voice(decision.reading, decision.proof))[1]
    assert "can't point to" not in whys.explanations(voice_of(STAMPS))[1]


@pytest.mark.parametrize(
    ("operator", "first", "second", "method"),
    [
        ("-", "52", "17", "52 − 10 = 42, then 42 − 7 = 35"),
        ("+", "3", "18", "count on from 18: 19, 20, 21"),
        ("*", "6", "34", "6 × 30 = 180 and 6 × 4 = 24. Then 180 + 24 = 204"),
        ("/", "156", "12", "10 × 12 = 120 and 3 × 12 = 36. That is 13 lots"),
        ("%", "17", "5", "5, 10, 15. That took 3 steps. Then 2 is left over"),
        ("+", "1/2", "1/3", "3/6 + 2/6 = 5/6"),
        ("*", "3/4", "20", "20 ÷ 4 = 5. Take 3 of them: 3 × 5 = 15"),
        ("lcm", "4", "6", "Steps of 4: 4, 8, 12. Steps of 6: 6, 12."),
    ],
)
def test_arithmetic_by_hand(operator, first, second, method):
    text = f"Al has {first} kg. Bo has {second} kg. How many kg are there?"
    assert method in methods.by_hand(guessed(text, operator, first, second).proof)


@pytest.mark.parametrize(
    ("value", "thought_unused", "words"),
    [
        (14, True, "The 14 counts buttons, and the question asks about beads."),
        (28, False, "4 × 7 = 28 beads"),
        (50, False, 'from the story: "Tara had 50 beads and 14 buttons."'),
        (4, True, "I did use the 4."),
        (99, False, "I don't have 99"),
    ],
)
def test_a_number_is_accounted_for(value, thought_unused, words):
    said = followups.about_number(
        voice_of(STICKERS), Fraction(value), thought_unused=thought_unused
    )
    assert words in said


def test_an_operation_that_was_not_used_is_not_defended():
    assert followups.about_operation(voice_of(STICKERS), "divide").startswith("I didn't divide")
    assert "4 × 7 = 28" in followups.about_operation(voice_of(STICKERS), "multiply")


@pytest.mark.parametrize(
    ("said", "words"),
    [
        (78, "we need to subtract, not add"),
        (43, "That leaves out the 4 cousins"),
        (36, "The 14 counts buttons"),
        (28, "a step on the way"),
        (23, "close"),
    ],
)
def test_a_slip_is_named_without_giving_the_answer_away(said, words):
    voice = voice_of(STICKERS)
    slip = attempts.slip(voice, voice.proof, (), Fraction(said))
    assert words in slip
    assert "22" not in slip


def test_a_rival_derivation_explains_an_attempt_that_no_single_slip_gives():
    voice, rival = voice_of(STICKERS), guessed(STICKERS, "*", 50, 14).proof
    assert attempts.slip(voice, voice.proof, (), Fraction(700)) is None
    assert "50 × 14 = 700" in attempts.slip(voice, voice.proof, (rival,), Fraction(700))


@pytest.mark.parametrize("text", starters())
def test_no_question_or_hint_holds_its_answer(text):
    voice = voice_of(text)
    for step in voice.steps:
        for said in (lessons.ask(voice, step), *lessons.hints(voice, step)):
            assert str(step.value) not in re.findall(r"\d+", said)


@pytest.mark.parametrize(
    ("text", "supposed", "meant"),
    [
        (STICKERS, "she had 60 beads", [50]),
        (STICKERS, "she had 6 cousins", [4]),
        (STICKERS, "she gave 5 to each", [7]),
        (STICKERS, "it was 5", [50, 14, 7, 4]),
        (STICKERS, "she found 5 beads", []),
        (STAMPS, "ines had 30", [21]),
        (STAMPS, "ines had 5 more", [8]),
    ],
)
def test_which_amount_a_what_if_means(text, supposed, meant):
    assert [q.value for q in rewriting.meant_by(story_of(text), supposed.split())] == meant


def test_a_rewritten_story_keeps_its_currency_and_grammar():
    story = story_of("Al buys 1 kite for £2.50. How much does he pay?")
    count, price = story.reading.problem.numbers
    changes = rewriting.with_values(story, {count: Fraction(3), price: Fraction("1.5")})
    assert rewriting.rewritten(story, changes) == "Al buys 3 kites for £1.50. How much does he pay?"


def test_the_condition_of_a_question_stays_in_the_story():
    story = story_of("Al has 9 kites. If he sells 4 kites, how many are left?")
    assert rewriting.without_question(story) == "Al has 9 kites. He sells 4 kites."


@pytest.mark.parametrize(
    ("cause", "detail", "text", "filled"),
    [
        ("vague_amount", "", "Al has a few pens. He buys 2. How many has he?", "Al has 7 pens."),
        ("missing_count", "pen", "Each pen costs $2. What do the pens cost?", "There are 7 pens."),
        ("missing_start", "", "Al lost 2 pens. How many pens does Al have?", "Al had 7 pens."),
    ],
)
def test_a_missing_amount_is_filled_in(cause, detail, text, filled):
    gap = missing.find(Refusal(Reason.MISSING_INFORMATION, cause, detail), story_of(text))
    assert filled in gap.filled("7")


@pytest.mark.parametrize("text", [STICKERS, STAMPS, *starters()])
def test_a_practice_problem_has_the_same_steps_on_other_names_and_whole_numbers(text):
    old, new = decided(text), decided(similar(decided(text), decided, seed=3))
    assert [s.operator for s in new.proof.steps()] == [s.operator for s in old.proof.steps()]
    assert all(step.value.denominator == 1 and step.value > 0 for step in new.proof.steps())
    assert new.proof.value != old.proof.value
    assert new.reading.words[0].text != old.reading.words[0].text


def test_a_practice_problem_that_the_solver_gets_wrong_is_not_set():
    assert similar(decided(STICKERS), lambda _: decided(STICKERS), seed=3) is None
