import random
from fractions import Fraction

import pytest

from mesys.meaning.quantity import Action, Comparison, Mark, Stage
from mesys.meaning.reader import read, read_many
from mesys.text.normalise import normalise


def problem(text):
    return normalise(text).problems[0]


def tags_of(text, value):
    return next(q for q in read(problem(text)).quantities if q.value == value)


@pytest.mark.parametrize(
    ("text", "value", "tags"),
    [
        (
            "Ines lent Omar 4 red pens on Monday. How many pens did she lend?",
            4,
            {"entity": "pen", "modifiers": ("red",), "subject": ("Ines",), "object": "Omar"}
            | {"verb": "lend", "action": Action.GIVE, "temporal": "monday", "time": 2},
        ),
        (
            "Bo has 5 kites. He buys 3 more. How many has he now?",
            3,
            {"entity": "kite", "subject": ("Bo",)},
        ),
        (
            "There are 30 geese in the yard. How many geese are there?",
            30,
            {"entity": "goose", "place": "yard"},
        ),
        (
            "A pond had 20 swans and 11 geese. 5 more geese landed. How many geese are there?",
            5,
            {"entity": "goose"},
        ),
        ("A bay had 9 boats. 4 boats sank. How many are afloat?", 4, {"verb": "sink"}),
        ("1 owl sat on a wall. Another owl came. How many owls are there?", 1, {"entity": "owl"}),
        ("Li poured 2 cups of rice. How much rice is that?", 2, {"unit": "cup", "entity": "rice"}),
        ("A pen costs $2. How much do 6 pens cost?", 2, {"unit": "dollar", "per": "pen"}),
        (
            "Li laid 4 rows of 5 tiles. How many tiles did she lay?",
            5,
            {"entity": "tile", "per": "row"},
        ),
        (
            "Bo rows 9 km a day. How far does he row in 3 days?",
            9,
            {"unit": "kilometer", "per": "day"},
        ),
        (
            "Ines sold 7 maps and Omar 8. How many maps did they sell?",
            8,
            {"subject": ("Omar",), "verb": "sell"},
        ),
        (
            "Bo ate 2 figs. He has 6 figs left. How many did he have?",
            6,
            {"stage": Stage.END, "verb": "have"},
        ),
        ("Bo gave Li 8 of his 31 corks. How many corks has he now?", 31, {"action": Action.HAVE}),
        ("Ines was given 7 corks. She had 2. How many has she now?", 7, {"action": Action.GET}),
    ],
)
def test_a_number_gets_its_role_tags(text, value, tags):
    quantity = tags_of(text, value)
    assert {name: getattr(quantity, name) for name in tags} == tags


def test_a_comparison_describes_its_other_side():
    stated = tags_of("Ines has 9 fewer corks than Bo. Bo has 20. How many has Ines?", 9)
    assert stated.comparison is Comparison.LESS
    assert (stated.subject, stated.reference.subject) == (("Ines",), ("Bo",))


def test_a_question_compares_two_kinds_of_thing():
    asked = read(
        problem("Li saw 12 herons and 7 swans. How many more herons than swans did she see?")
    ).question
    assert (asked.entity, asked.reference.entity, asked.reference.subject) == (
        "heron",
        "swan",
        ("Li",),
    )


def test_unknown_amounts_and_labels_are_marked():
    reading = read(
        problem("Bo in room 12 had some figs. He ate 3 and sold the rest. How many did he sell?")
    )
    marks = [
        quantity.marks & {Mark.LABEL, Mark.VAGUE, Mark.REST} for quantity in reading.quantities
    ]
    assert marks == [{Mark.LABEL}, {Mark.VAGUE}, set(), {Mark.REST}]


def test_a_batch_reads_as_its_problems_do_alone():
    problems = [problem(f"Bo has {n} figs and eats 2. How many figs are left?") for n in (5, 60)]
    assert read_many(problems) == [read(one) for one in problems]


@pytest.mark.parametrize("seed", range(20))
def test_every_number_of_a_jumbled_text_gets_a_quantity(seed):
    words = [
        "Bo",
        "has",
        "5",
        "more",
        "figs",
        "than",
        "each",
        "of",
        "the",
        "3",
        "boys",
        ",",
        "and",
        "he",
        "gave",
        "$2",
        "to",
        "her",
        "for",
        "1/2",
        "a",
        "day",
        "as",
        "many",
    ]
    random.Random(seed).shuffle(words)
    jumbled = problem(f"Li has 4 figs. {' '.join(words)}. How many figs are there?")
    numbered = [q.number for q in read(jumbled).quantities if q.number]
    assert numbered == list(jumbled.numbers)
    assert Fraction(4) in [number.value for number in numbered]
