import random
from fractions import Fraction

import pytest

from mesys.logic.arithmetic import calculate
from mesys.meaning.reader import read
from mesys.rules.prover import prove
from mesys.text.normalise import normalise

NAMES = ["Ines", "Tariq", "Wen", "Olu", "Marisol", "Dmitri", "Keiko", "Farah", "Bram", "Yusuf"]
THINGS = ["corks", "acorns", "badges", "ribbons", "marbles", "stamps"]
ASIDES = [
    "{C} has {z} kittens.",
    "{A} is {z} years old.",
    "{C} lives in room {z}.",
    "The bus comes at 4:15.",
]
# Each story, as its sentences and question, with the equation that it must be given.
STORIES = [
    (
        ["{A} had {x} {t}.", "{A} gave {y} {t} to {B}."],
        "How many {t} does {A} have now?",
        "{x} - {y}",
    ),
    (["{A} had {x} {t}.", "{B} gave {A} {y} {t}."], "How many {t} does {A} have now?", "{x} + {y}"),
    (
        ["{A} lost {y} {t}.", "Now {A} has {x} {t}."],
        "How many {t} did {A} have at first?",
        "{x} + {y}",
    ),
    (
        ["{A} has {x} {t}.", "{A} has {y} more {t} than {B}."],
        "How many {t} does {B} have?",
        "{x} - {y}",
    ),
    (
        ["{A} has {x} {t}.", "{B} has {y} times as many {t} as {A}."],
        "How many {t} does {B} have?",
        "{y} * {x}",
    ),
    (
        ["{A} has {x} {t}.", "{B} has {y} {t}."],
        "How many fewer {t} does {B} have than {A}?",
        "{x} - {y}",
    ),
    (["{A} has {y} jars.", "Each jar holds {x} {t}."], "How many {t} does {A} have?", "{y} * {x}"),
]
SEEDS = range(4)


def best_proof(text):
    return prove(read(normalise(text).problems[0]))[0]


def cast(seed):
    chance = random.Random(seed)
    first, second, third = chance.sample(NAMES, 3)
    numbers = {"x": chance.randint(20, 900), "y": chance.randint(2, 9), "z": chance.randint(10, 19)}
    return {"A": first, "B": second, "C": third, "t": chance.choice(THINGS), **numbers}


def equation_of(sentences, question, seed):
    return best_proof(" ".join([*sentences, question]).format(**cast(seed))).equation()


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize(("sentences", "question", "equation"), STORIES)
def test_other_names_and_numbers_give_the_same_derivation(sentences, question, equation, seed):
    assert equation_of(sentences, question, seed) == equation.format(**cast(seed))


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize(("sentences", "question", "equation"), STORIES)
def test_an_irrelevant_sentence_changes_nothing(sentences, question, equation, seed):
    noisy = list(sentences)
    noisy.insert(random.Random(seed).randint(0, len(noisy)), ASIDES[seed])
    assert equation_of(noisy, question, seed) == equation.format(**cast(seed))


@pytest.mark.parametrize("seed", SEEDS[:2])
@pytest.mark.parametrize(("sentences", "question", "equation"), STORIES)
def test_reordered_sentences_change_nothing(sentences, question, equation, seed):
    assert equation_of(sentences[::-1], question, seed) == equation.format(**cast(seed))


@pytest.mark.parametrize(
    ("question", "answer"),
    [
        ("How many corks does Ines have now?", 31),
        ("How many corks does Omar have now?", 21),
        ("How many corks did they have in all at first?", 52),
        ("How many more corks did Ines have than Omar at first?", 28),
        ("How many more corks does Ines have than Omar now?", 10),
    ],
)
def test_the_question_decides(question, answer):
    story = "Ines had 40 corks and 7 shells. Omar had 12 corks. Ines gave Omar 9 corks."
    assert best_proof(f"{story} {question}").value == answer


def test_each_step_says_what_it_measures_and_follows_from_its_premises():
    proof = best_proof(
        "Nadia had 48 stickers and 12 pencils. She gave 6 stickers to each of her 5 friends. "
        "How many stickers does she have left?"
    )
    given, left = proof.steps()
    assert (given.rule, given.roles, given.role) == ("groups", ("count", "size"), "total")
    assert (given.quantity.entity, given.quantity.verb) == ("sticker", "give")
    assert (left.rule, left.roles, left.role) == ("loss", ("before", "change"), "after")
    for step in proof.steps():
        assert calculate(step.operator, [premise.value for premise in step.premises]) == step.value


def test_no_proof_is_offered_for_an_amount_that_the_story_cannot_give():
    text = "Ines has 14 corks and 9 shells. How many miles did Omar drive?"
    assert prove(read(normalise(text).problems[0])) == []


def test_fifteen_numbers_stay_within_the_limits():
    story = " ".join(f"Ines found {n} corks on day {n + 20}." for n in range(2, 9))
    proof = best_proof(f"{story} Omar found 50 corks. How many corks did Ines find?")
    assert proof.value == Fraction(sum(range(2, 9)))
