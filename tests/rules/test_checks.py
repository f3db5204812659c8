import random
from fractions import Fraction

import pytest

from mesys.logic.arithmetic import Operator
from mesys.logic.proof import GUESSED, Proof
from mesys.meaning.reader import read
from mesys.rules.checks import CAUSES, objection, suspicions
from mesys.rules.prover import prove
from mesys.text.normalise import normalise

# The cause, the words at fault, and the problem.
CERTAIN = [
    ("vague_amount", "some corks", "Ines had some corks. She lost 4. How many are left?"),
    ("vague_amount", "some money", "Li had some money. She spent $3. How much is left?"),
    ("bounded_amount", "fewer than 20", "Bo has fewer than 20 figs. He eats 3. How many are left?"),
    (
        "unequal_shares",
        "unequally",
        "Li shares 20 figs unequally among 4 friends. How many figs does each friend get?",
    ),
    (
        "unequal_shares",
        "different lengths",
        "Bo cuts a 60 cm cord into 5 pieces of different lengths. How long is each piece?",
    ),
    ("unknown_person", "Omar", "Ines has 8 corks. Bo has 5 corks. How many corks does Omar have?"),
    ("unknown_thing", "goats", "Bo has 9 hens. He sells 4 hens. How many goats does he have?"),
    (
        "unknown_occasion",
        "green",
        "Li has 4 red cups and 6 blue cups. How many green cups has she?",
    ),
    ("missing_measure", "mass", "Bo has 6 melons and 3 figs. How much do they weigh?"),
    ("missing_measure", "calendar", "Li has 7 figs. Bo has 3 figs. How old is Bo?"),
    ("missing_start", "How many figs", "Li ate 3 figs. Bo ate 5 figs. How many figs are left?"),
    ("lone_comparison", "4 more figs than Bo", "Li has 4 more figs than Bo. How many has Li?"),
    ("missing_figure", "table shows", "The table shows 5 scores. What is their total?"),
    ("unfinished_question", "What is the", "Li has 4 figs and 9 plums. What is the"),
    ("unfinished_question", "How many more did", "Li ate 4 figs. Bo ate 9. How many more did"),
    (
        "bounded_amount",
        "upwards of 90",
        "Li has upwards of 90 figs. She eats 4. How many are left?",
    ),
    ("broken_count", "6.5 geese", "A pond has 6.5 geese. 3 more land. How many geese are there?"),
    ("negative_amount", "-3 figs", "Li has -3 figs and buys 8. How many figs does she have?"),
    ("takes_too_many", "12 figs", "Li had 5 figs. She ate 12 figs. How many figs are left?"),
    ("part_above_whole", "14 of them", "A pen has 9 hens. 14 of them are red. How many are not?"),
    ("division_by_zero", "0 friends", "Li shares 8 figs among 0 friends. How many does each get?"),
    (
        "impossible_change",
        "11 figs",
        "Li had 6 figs. She ate some. Now she has 11 figs. How many did she eat?",
    ),
    ("broken_count", "2.5 pupils", "Each of 4 vans takes 2.5 pupils. How many pupils go?"),
    ("beyond_probability", "probability", "Bo rolls 2 dice. What is the probability of a 7?"),
    ("beyond_counting", "many ways", "In how many ways can 5 flags be hung in a row?"),
    ("beyond_interest", "compounded", "$500 earns 4% compounded yearly. What is it after 3 years?"),
    ("beyond_circles", "radius", "A pond has a radius of 6 m. What is its area?"),
    ("beyond_triangles", "hypotenuse", "A triangle has legs of 5 and 12. What is the hypotenuse?"),
    ("beyond_algebra", "its square", "A number and its square add up to 30. What is the number?"),
    (
        "time_of_day",
        "What time",
        "A play starts at 2:15 and lasts 50 minutes. What time does it end?",
    ),
]
SUSPECT = [
    ("unknown_action", "Bo rowed 4 km and hiked 7 km. How far did he swim?"),
    ("unknown_person", "A hare runs 12 m in 3 seconds. How far does a fox run in 5 seconds?"),
    ("missing_measure", "A chain has 14 red links and 9 blue links. How long is the chain?"),
    ("bounded_amount", "A jar has 50 figs. Over 20 of them are ripe. How many are not ripe?"),
    ("missing_count", "Each jar holds 6 figs. A jar costs $2. How many figs are there?"),
    ("missing_price", "Bo buys a hat for $9 and a scarf. How much does he pay?"),
    ("too_few_numbers", "Bo has 9 figs. How many figs are ripe?"),
]
ANSWERABLE = [
    "Ines had some corks. She lost 4 and has 9 left. How many did she have at first?",
    "Li picked some flowers: 3 roses and 4 tulips. How many flowers did she pick in all?",
    "Bo has 3 more than 5 figs. How many figs does he have?",
    "Li has 4 cats and 6 dogs. How many pets does she have?",
    "A pen has 23 hens. 9 are brown and the rest are white. How many are white?",
    "It was 3 degrees. The temperature fell 8 degrees. What is it now?",
    "Li had 2 dozen figs and ate 15. How many figs are left?",
    "Bo had 5 figs. Li gave him 12 figs. How many figs does he have now?",
    "Li buys a fig for $0.40 and pays with a $5 bill. How much change does she get?",
    "Li has 30 figs. Bo has 3 times as many as she does. How many figs does Bo have?",
    "The guests ate 2.5 chickens at lunch and 4 at supper. How many chickens did they eat?",
    "Li has 9 figs. Bo has 4. How many more figs does Li have than Bo does?",
    "Li has 20 pens, and 6 do not work. How many do?",
    "Li and Bo paid $30 together. Li's share was $18. How much was his?",
    "Bo cuts a 60 cm cord into 5 pieces of different lengths. What is their average length?",
    "Li shares 20 figs equally among 4 friends. How many does Omar, one of the friends, get?",
    "A barn cost $9000 and its value has gone up by $700. Find its present value.",
    "A hoop has a diameter of 80 cm. What is its radius?",
]


def judged(text):
    reading = read(normalise(text).problems[0])
    return reading, next(iter(prove(reading)), None)


@pytest.mark.parametrize(("cause", "detail", "text"), CERTAIN)
def test_an_objection_names_its_cause_and_the_words_at_fault(cause, detail, text):
    reading, proof = judged(text)
    refusal = objection(reading, proof)
    assert (refusal.cause, refusal.detail) == (cause, detail)
    assert suspicions(reading, proof)[0] == refusal
    if cause != "missing_measure":
        assert reading.problem.text[slice(*refusal.span)] == detail


@pytest.mark.parametrize(("cause", "text"), SUSPECT)
def test_a_weak_sign_is_only_a_suspicion(cause, text):
    reading, proof = judged(text)
    assert objection(reading, proof) is None
    assert cause in [refusal.cause for refusal in suspicions(reading, proof)]


def test_every_cause_has_an_example():
    assert {case[0] for case in CERTAIN + SUSPECT} == set(CAUSES) - {"uneven_result"}


@pytest.mark.parametrize("text", ANSWERABLE)
def test_nothing_objects_to_a_lookalike_that_has_an_answer(text):
    assert objection(*judged(text)) is None


def test_a_vague_purchase_is_no_gap_unless_it_is_asked_about():
    story = "Li had won 15 tokens. She used 4 to buy some toys. "
    assert suspicions(*judged(story + "How many tokens does she have left?")) == []
    assert suspicions(*judged(story + "How many toys does she have?"))


def test_swapped_operands_do_not_hide_an_impossible_story():
    reading, _ = judged("Li had 5 figs. She ate 12 figs. How many figs are left?")
    had, ate = (Proof(quantity.value, quantity) for quantity in reading.quantities)
    swapped = Proof(Fraction(7), reading.question, GUESSED, Operator.SUBTRACT, (ate, had))
    assert objection(reading, swapped).cause == "takes_too_many"


def test_a_fraction_of_a_pupil_is_suspect():
    reading, _ = judged("17 pupils sit equally at 4 tables. How many pupils sit at each table?")
    given = tuple(Proof(quantity.value, quantity) for quantity in reading.quantities)
    shared = Proof(Fraction(17, 4), reading.question, GUESSED, Operator.DIVIDE, given)
    assert "uneven_result" in [refusal.cause for refusal in suspicions(reading, shared)]


def test_garbled_problems_never_raise():
    chance = random.Random(0)
    texts = [case[-1] for case in CERTAIN + SUSPECT] + ANSWERABLE
    for text in texts:
        words = [word for word in text.split() if chance.random() > 0.15]
        words[chance.randrange(len(words))] = chance.choice(["0", "1/2", "ratio", "than", "twice"])
        for problem in normalise(" ".join(words)).problems:
            reading = read(problem)
            found = suspicions(reading, next(iter(prove(reading)), None))
            assert {refusal.cause for refusal in found} <= set(CAUSES)
