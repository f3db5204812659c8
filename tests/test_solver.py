import random
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import mesys
from mesys import Reason, Status
from mesys.lab import equations
from mesys.lab.ranking import material
from mesys.solver import default_solver

STORY = (
    "Priya had 40 beads and 15 buttons. Tomas had 22 beads. Priya gave 7 beads to Tomas. "
    "Then Priya bought 3 buttons. "
)
SHAPES = [
    (
        "{a} had {x} {things}. {a} lost {y} {things}. How many {things} does {a} have now?",
        "{x} - {y}",
    ),
    (
        "{a} has {y} more {things} than {b}. {a} has {x} {things}. How many does {b} have?",
        "{x} - {y}",
    ),
    (
        "{a} has {y} bags with {x} {things} in each bag. How many {things} does {a} have?",
        "{y} * {x}",
    ),
]


@pytest.mark.parametrize(
    ("question", "answer"),
    [
        ("How many beads does Priya have now?", 33),
        ("How many beads does Tomas have now?", 29),
        ("How many buttons does Priya have now?", 18),
        ("How many more beads than buttons did Priya have at first?", 25),
        ("How many beads did Priya give to Tomas?", 7),
    ],
)
def test_the_question_decides(question, answer):
    assert mesys.solve(STORY + question).answer == answer


@pytest.mark.parametrize(("shape", "equation"), SHAPES)
def test_other_names_numbers_and_an_irrelevant_sentence_change_nothing(shape, equation):
    chance = random.Random(0)
    for _ in range(12):
        a, b, c = chance.sample(["Aiko", "Rose", "Chidi", "Mateo", "Will", "Sunita", "Lars"], 3)
        things, others = chance.sample(["marbles", "plums", "stamps", "crayons", "shells"], 2)
        fill = {"x": chance.randint(30, 900), "y": chance.randint(3, 19), "things": things}
        text = shape.format(a=a, b=b, **fill)
        for variant in (text, f"{c} has {chance.randint(20, 29)} {others}. {text}"):
            result = mesys.solve(variant)
            assert result.answer == equations.evaluate(equation.format(**fill)), variant
            assert sorted(equations.constants(result.equation)) == [fill["y"], fill["x"]]


@pytest.mark.parametrize("solver", ["full", "paper"])
def test_every_result_keeps_the_contract(solver):
    texts = [example.text for example in material.sample(material.corpus("train"), 0.02)]
    results = default_solver(solver).solve_many(texts)
    assert sum(result.status is Status.ANSWERED for result in results) > len(texts) / 3
    for text, result in zip(texts, results, strict=True):
        assert result.reason is not Reason.ERROR, (text, result.trace)
        assert result.message and 0 <= result.confidence <= 1
        assert (result.reason is None) == (result.status is Status.ANSWERED)
        if result.status is Status.DECLINED:
            assert (result.answer, result.equation, result.steps) == (None, None, ())
            continue
        assert float(equations.evaluate(result.equation)) == pytest.approx(result.answer), text
        assert result.steps[-1].value == result.answer
        for step in result.steps:
            assert float(equations.evaluate(step.expression)) == pytest.approx(step.value), text


def test_arithmetic_is_exact():
    result = mesys.solve("0.1 + 0.2")
    assert (result.answer, result.display) == (0.3, "0.3")
    assert equations.evaluate(mesys.solve("1/3 + 1/2").equation) == Fraction(5, 6)


@pytest.mark.parametrize(
    ("question", "answer"),
    [
        ("How much do 4 stamps cost?", 1.4),
        ("How many cents do 4 stamps cost?", 140),
        ("How much do 4 stamps cost, in dollars?", 1.4),
        ("How many stamps can Jo buy with 70 cents?", 2),
    ],
)
def test_money_is_in_the_major_unit_unless_cents_are_asked(question, answer):
    assert mesys.solve(f"A stamp costs 35 cents. {question}").answer == answer


def test_cents_are_converted_before_they_meet_dollars():
    result = mesys.solve("Ann has $2. She spends 45 cents. How much money does she have left?")
    assert result.answer == 1.55


def test_each_question_gets_its_answer():
    result = mesys.solve(
        "Ada has 12 pens. Bo has 5 pens. (a) How many pens do they have altogether? "
        "(b) How many more pens does Ada have than Bo?"
    )
    assert [result.answer, result.further[0].answer] == [17, 7]
    assert "(a)" in result.message and "(b)" in result.message


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("good morning", Reason.NOT_A_PROBLEM),
        ("Ivo has 4 kites and buys 6 more kites.", Reason.NO_QUESTION),
        (
            "Ivo has 4 kites. He buys some more. How many kites has he now?",
            Reason.MISSING_INFORMATION,
        ),
        ("Ivo has 4 pears. He eats 9 of them. How many pears are left?", Reason.INCONSISTENT),
        ("12 / 0", Reason.INCONSISTENT),
        ("A bag has 3 red and 5 blue beads. What is the probability of red?", Reason.UNSUPPORTED),
        ("Ivo has 4 kites. " * 2000, Reason.TOO_LONG),
    ],
    ids=lambda value: value[:30],
)
def test_it_declines_with_the_cause(text, reason):
    result = mesys.solve(text)
    assert (result.status, result.reason, result.answer) == (Status.DECLINED, reason, None)


PIECES = (
    "Al Bo she they has had gives buys each per of than more less twice half some left total "
    "pens boxes $5 0 1 3 12 2.5 3/4 15% 4:30 -2 dozen hours km . , ? and to is how many much what"
)


@settings(max_examples=300, derandomize=True, deadline=None)
@given(
    st.text(max_size=200)
    | st.lists(st.sampled_from(PIECES.split()), max_size=30)
    .map(" ".join)
    .map("{} How many?".format)
)
def test_no_text_breaks_it(text):
    result = mesys.solve(text)
    assert result.reason is not Reason.ERROR, result.trace
    assert result.message


def test_missing_models_are_named(monkeypatch, tmp_path):
    monkeypatch.setenv("MESYS_MODEL_DIR", str(tmp_path))
    with pytest.raises(mesys.SetupError, match="MESYS_MODEL_DIR"):
        mesys.solve("2 + 2")


@pytest.mark.parametrize(
    ("text", "display"),
    [
        ("A ferry goes 90 km in 3 hours. What is its speed?", "30 km per hour"),
        ("Bo ran 100 m in 20 seconds. How fast did he run?", "5 m per second"),
        ("A ferry goes 90 km in 3 hours. How far does it go in one hour?", "30 km"),
    ],
)
def test_a_speed_has_both_its_units(text, display):
    assert mesys.solve(text).display == display
