import random
from fractions import Fraction
from pathlib import Path

import pytest

from mesys.lab.equations import evaluate
from mesys.meaning.reader import read
from mesys.rules.checks import objection
from mesys.rules.prover import prove
from mesys.rules.topics import formulas
from mesys.rules.topics.equations import solve, solve_for
from mesys.rules.topics.working import TOPIC, Amount, known
from mesys.text.normalise import normalise

LINES = Path(__file__).with_name("topic_problems.txt").read_text(encoding="utf-8").splitlines()
PROBLEMS = [line.split(" => ") for line in LINES if not line.startswith("#")]


def reading_of(text):
    return read(normalise(text).problems[0])


@pytest.mark.parametrize(("text", "answer"), PROBLEMS)
def test_a_topic_proves_the_answer_and_nothing_objects(text, answer):
    reading = reading_of(text)
    best = prove(reading)[0]
    assert best.value == evaluate(best.equation()) == Fraction(answer)
    assert TOPIC in best.assumptions
    assert objection(reading, best) is None


@pytest.mark.parametrize(
    "text",
    [
        "A hall has 200 guests and 9 tables. For an equal number at each table, "
        "at least how many more guests must come?",
        "A mast is 18 m tall, which is 6 times the height of a hut. How tall is the hut?",
        "9 skiers ride a lift every 3 minutes. How many skiers ride the lift in 12 minutes?",
        "Ines sold 90 corks. Bo sold 14 more than she did. How many did they sell altogether?",
        "A square has an area of 50 square feet. How long is each side?",
        "A rectangle is 3 m longer than it is wide. Its area is 70 square metres. How wide is it?",
        "A rug is 2 m long and 80 cm wide. What is its area?",
        "What is the next number in the pattern 3, 8, 9, 20?",
        "What is the mode of 3, 3, 5, 5 and 8?",
        "Three consecutive numbers add up to 50. What is the smallest?",
        "Ines and Bo have 10 corks in all. Ines has 3 more corks than Bo. How many does Bo have?",
        "The ratio of owls to bats is 0 to 4. There are 12 owls. How many bats are there?",
    ],
)
def test_no_topic_offers_a_groundless_proof(text):
    assert not [proof for proof in prove(reading_of(text)) if TOPIC in proof.assumptions]


@pytest.mark.parametrize(
    ("question", "answer"),
    [
        ("How many owls are there?", 15),
        ("How many bats are there?", 25),
        ("How many more bats than owls are there?", 10),
        ("How many animals are there altogether?", 40),
    ],
)
@pytest.mark.parametrize("fact", ["There are 10 more bats than owls.", "There are 40 in all."])
def test_any_term_of_a_ratio_gives_any_other(fact, question, answer):
    if str(answer) in fact:
        fact = "There are 25 bats."
    text = f"The ratio of owls to bats in a barn is 3:5. {fact} {question}"
    assert prove(reading_of(text))[0].value == answer


@pytest.mark.parametrize("seed", range(40))
def test_linear_equations_are_solved_by_arithmetic_steps(seed):
    chance = random.Random(seed)
    secret, factor, gap = chance.randint(20, 90), chance.randint(2, 9), chance.randint(1, 19)
    one, other = Amount(), Amount()
    scaled = formulas.TIMES.of(known(factor), one)
    sign = chance.choice([1, -1])
    tied = (formulas.COMPARE.of if sign > 0 else formulas.COMPARE.first)(scaled, known(gap))
    expected = factor * secret + sign * gap
    equations = [(other, tied), (formulas.PART_WHOLE.of(one, other), known(secret + expected))]
    chance.shuffle(equations)
    assert [amount.value for amount in solve(equations, [one, other])] == [secret, expected]


def test_open_or_contradictory_equations_have_no_solution():
    one, other = Amount(), Amount()
    assert solve_for([(formulas.PART_WHOLE.of(one, other), known(9))], one) is None
    assert solve_for([(one, known(4)), (one, known(5))], one) is None
    assert solve_for([(formulas.AREA.of(one, one), known(49))], one) is None
