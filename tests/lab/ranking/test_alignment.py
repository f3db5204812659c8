import random

import pytest

from mesys.lab.example import Example
from mesys.lab.ranking.alignment import align
from mesys.lab.ranking.variants import with_gap, with_stated_answer
from mesys.meaning.reader import read
from mesys.selection.justification import as_proof
from mesys.selection.network.encoding import encode
from mesys.selection.network.parts import Part, parts_played
from mesys.text.normalise import normalise

TRAYS = "Uma had 50 buns. She sold 4 trays with 6 buns on each tray. How many buns are left?"


def reading_of(text):
    return read(normalise(text).problems[0])


def proof_of(text, equation, answer):
    reading = reading_of(text)
    encoding = encode(reading)
    program = align(encoding, equation, answer)
    return program and as_proof(program, encoding, reading.question)


@pytest.mark.parametrize(
    ("text", "equation", "answer", "written"),
    [
        (TRAYS, "50-4*6", 26, "50 - 4 * 6"),
        (TRAYS, None, 26, "50 - 4 * 6"),
        (TRAYS, "4", 4, "4"),
        ("Of 80 seats, 15% are free. How many are free?", "80*15/100", 12, "80 * (15 / 100)"),
        ("Of 80 seats, 3/4 are free. How many are free?", "80/4*3", 60, "80 * 0.75"),
        ("A trip lasts 3 weeks. How many days is that?", "3*7", 21, "3 * 7"),
        ("A van takes 8 kids. How many vans for 30 kids?", "ceil(30/8)", 4, "ceil(30 / 8)"),
    ],
)
def test_the_moves_give_the_equation_back(text, equation, answer, written):
    assert proof_of(text, equation, answer).equation() == written


@pytest.mark.parametrize(("equation", "answer"), [("50-24", 26), ("50-4", 26), (None, 17)])
def test_what_the_story_does_not_give_is_not_learnt(equation, answer):
    assert proof_of(TRAYS, equation, answer) is None


def test_a_step_gets_a_relation_only_where_the_tags_show_one():
    assert [step.rule for step in proof_of(TRAYS, "50-4*6", 26).steps()] == ["groups", "guessed"]
    assert [step.rule for step in proof_of(TRAYS, "50*4", 200).steps()] == ["guessed"]


def test_parts():
    ids = ["q1", "q2", "q3"]
    taken = [Part.ADDED, Part.FACTOR_TAKEN, Part.FACTOR_TAKEN]
    assert parts_played(proof_of(TRAYS, "50-4*6", 26), ids) == taken
    divided = [Part.DIVIDEND, Part.DIVISOR, Part.UNUSED]
    assert parts_played(proof_of(TRAYS, "50/4", 12.5), ids) == divided


def test_a_gap_takes_out_a_needed_number_and_never_a_spare_one():
    reading, chance = reading_of(TRAYS), random.Random(0)
    gap = with_gap(Example("a", TRAYS, 26, "50-4*6"), reading, chance)
    assert gap.answer is None and len(normalise(gap.text).problems[0].numbers) == 2
    assert with_gap(Example("a", TRAYS, 24, "4*6"), reading, chance) is None


def test_a_stated_answer_is_one_that_nothing_changes():
    text = "Uma has 9 figs. Vic has 4 figs. Uma eats 2 figs. How many figs are there now?"
    variant = with_stated_answer(Example("a", text, 11), reading_of(text), random.Random(0))
    assert variant.text.endswith("does Vic have?") and variant.answer == 4
