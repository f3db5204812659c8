from dataclasses import replace
from fractions import Fraction

import pytest

from mesys.explain import english, numbers
from mesys.explain.results import to_result
from mesys.result import Reason, Status
from tests.explain.proving import STAMPS, STICKERS, guessed, result_of

PENS = "Ana has 9 pens. Bo has 4 pens. "


@pytest.mark.parametrize(
    ("question", "statement"),
    [
        ("How many pens do they have in all?", "They have 5 pens in all."),
        ("How many more pens does Ana have than Bo?", "Ana has 5 more pens than Bo."),
        ("How many pens did Ana give away?", "Ana gave away 5 pens."),
        ("How many pens did Ana give Bo?", "Ana gave Bo 5 pens."),
        ("How many pens did Ana carry to school?", "Ana carried 5 pens to school."),
        ("How many pens does Bo need to buy?", "Bo needs to buy 5 pens."),
        ("How many pens did Bo have to start with?", "Bo had 5 pens to start with."),
        ("How many pens will Bo have left over?", "Bo will have 5 pens left over."),
        ("How many pens are there now?", "There are 5 pens now."),
        ("How many pens are left?", "5 pens are left."),
        ("If Bo is tired, how many pens can Ana sell?", "Ana can sell 5 pens."),
        ("What is the difference?", "The difference is 5 pens."),
        ("How many pens do I have?", "You have 5 pens."),
        ("How many pens are not red?", "5 pens are not red."),
        ("How many pens did Ana give each child?", "Ana gave each child 5 pens."),
        ("How many pens was Ana able to sell?", "Ana was able to sell 5 pens."),
        ("How many days until Ana buys pens?", "The answer is 5 days."),
        ("How many pens has Ana left?", "Ana has 5 pens left."),
        ("How many pens is that?", "That is 5 pens."),
        ("How many more pens did Ana buy than sell?", "The answer is 5 pens."),
        ("How many pens?", "The answer is 5 pens."),
        ("How many days did Ana use the pens?", "The answer is 5 days."),
        ("How many more pens until he has enough?", "The answer is 5 pens."),
    ],
)
def test_the_question_becomes_the_answer(question, statement):
    message = to_result(guessed(PENS + question, "-", 9, 4)).message
    assert message.splitlines()[0] == statement


@pytest.mark.parametrize(
    ("question", "statement"),
    [
        ("How many boxes are left?", "1 box is left."),
        ("How many boxes are there now?", "There is 1 box now."),
        ("How many red boxes does Al have?", "Al has 1 red box."),
    ],
)
def test_one_is_singular(question, statement):
    message = to_result(guessed(f"Al had 5 boxes. He lost 4 boxes. {question}", "-", 5, 4)).message
    assert message.splitlines()[0] == statement


@pytest.mark.parametrize(
    ("text", "operator", "values", "display"),
    [
        ("Al had £4. He spent £1.50. How much is left?", "-", (4, "1.5"), "£2.50"),
        ("Al had Rs 90. He spent Rs 15. How much money is left?", "-", (90, 15), "Rs 75"),
        ("Al had 80p. He spent 35p. How many pence are left?", "-", (80, 35), "45p"),
        ("Al ran 0.1 km. Bo ran 0.2 km. How far did they run?", "+", ("0.1", "0.2"), "0.3 km"),
        ("Al has 1,200 pins. Bo has 300. How many pins in all?", "+", (1200, 300), "1,500 pins"),
        ("3 friends share $10 equally. How much does each get?", "/", (10, 3), "about $3.33"),
        (
            "Al ate 1/8 of a pie. Bo ate 1/4 of the pie. What fraction of the pie did they eat?",
            "+",
            ("1/8", "1/4"),
            "3/8 of the pie",
        ),
        (
            "Al used 3/4 cup of rice. Bo used 1/2 cup of rice. How much rice did they use?",
            "+",
            ("3/4", "1/2"),
            "1 1/4 cups of rice",
        ),
    ],
)
def test_the_answer_is_in_the_askers_own_form(text, operator, values, display):
    assert to_result(guessed(text, operator, *values)).display == display


@pytest.mark.parametrize(
    ("text", "operator", "values", "display"),
    [
        ("What is the range of 31, 8 and 15?", "-", (31, 8), "23"),
        ("Li scored 12 and 19 in two quizzes. What was her total?", "+", (12, 19), "31"),
        ("Al has 9 cobs of corn. He eats 4 cobs. How many are left?", "-", (9, 4), "5 cobs"),
        ("Al did 9 sit-ups and then 4 more. How many did he do?", "+", (9, 4), "13 sit-ups"),
        ("Al has $12. How many 4 dollar kites can he buy?", "/", (12, 4), "3 kites"),
        ("A rug is 5 m long and 3 m wide. What is its area?", "*", (5, 3), "15 square m"),
        ("A car goes 5 km each minute. How far does it go in 3 minutes?", "*", (5, 3), "15 km"),
    ],
)
def test_an_answer_gets_no_noun_that_it_does_not_count(text, operator, values, display):
    assert to_result(guessed(text, operator, *values)).display == display


def test_a_result_holds_the_whole_proof():
    result = result_of(STICKERS)
    assert (result.status, result.answer, result.display) == (Status.ANSWERED, 22, "22 beads")
    assert result.message == (
        "Tara has 22 beads left.\nShe gave away 4 × 7 = 28 beads, and 50 − 28 = 22."
    )
    assert [(step.expression, step.value) for step in result.steps] == [
        ("4 * 7", 28),
        ("50 - 28", 22),
    ]
    [ignored] = result.ignored
    assert (ignored.text, ignored.reason) == ("14 buttons", "the question is about beads")


def test_a_comparison_is_turned_round_and_never_keyed_on_more():
    assert "so Omar has 8 fewer stamps than Ines: 21 − 8 = 13" in result_of(STAMPS).message


def test_a_guessed_step_names_the_operation_and_no_reason():
    decision = guessed("Al has 9 red pens. Bo lost 4 pens. How many are there?", "-", 9, 4)
    [step] = to_result(decision).steps
    assert step.text.startswith("We take 4 pens away from 9 red pens: 9 − 4 = 5")


def test_a_comparison_is_not_explained_as_a_part_of_a_whole():
    decision = guessed(PENS + "How many more pens does Ana have than Bo?", "-", 9, 4)
    proof = replace(decision.proof, rule="part_whole", roles=("whole", "part"), role="part")
    [step] = to_result(replace(decision, proof=proof)).steps
    assert step.text == "We take 4 pens away from 9 pens: 9 − 4 = 5 pens."


def test_no_reason_is_made_up_for_leaving_out_a_number_of_the_right_kind():
    text = "Al has 9 pens. Al finds 4 pens. Al finds 2 pens. How many pens does Al have?"
    [ignored] = to_result(guessed(text, "+", 9, 4)).ignored
    assert (ignored.text, ignored.reason) == ("2 pens", "none of the steps needs it")


def test_a_guess_is_shown_as_a_guess_with_its_reading():
    text = "A farm has 72 eggs. There are 6 eggs in each tray. How many trays are there?"
    result = to_result(guessed(text, "/", 72, 6, sure=False))
    assert (result.status, result.reason) == (Status.UNSURE, Reason.LOW_CONFIDENCE)
    assert result.message == (
        "I'm not sure about this one. My best guess is 12 trays: 72 ÷ 6 = 12.\n"
        "I read it as 72 eggs, with 6 eggs for each tray. Is that right?"
    )


def test_braces_in_a_story_are_not_blanks():
    text = "Al has 9 {first} pens. He loses 4 {0} pens. How many pens are left?"
    assert to_result(guessed(text, "-", 9, 4)).answer == 5


@pytest.mark.parametrize(
    ("inflect", "forms"),
    [
        (english.plural, "box:boxes city:cities day:days shelf:shelves sheep:sheep"),
        (english.past, "stop:stopped carry:carried play:played buy:bought put:put visit:visited"),
        (english.third_person, "have:has watch:watches fly:flies buy:buys"),
        (english.gerund, "give:giving win:winning eat:eating"),
    ],
)
def test_inflection(inflect, forms):
    pairs = dict(pair.split(":") for pair in forms.split())
    assert {word: inflect(word) for word in pairs} == pairs


def test_numbers_are_written_exactly():
    assert numbers.exact(Fraction(-7, 2)) == "−3.5"
    assert numbers.exact(Fraction(10, 3)) == "3 1/3"
    assert numbers.exact(Fraction(1234567, 100)) == "12,345.67"
    assert numbers.rounded(Fraction(1, 3000)) == Fraction(33, 100_000)
