from fractions import Fraction

import pytest

from bot.conversation import phrases

WHOLE_PROBLEMS = [
    "How many tiles are there in 11 columns of 18 tiles?",
    "What if Al has 5 pens and buys 3 more, how many has he?",
    "I got 5 pens and 3 more. How many is that?",
    "12 x 7",
    "7 + _ = 12",
    "5 + ? = 9",
]


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("why didnt u use the 12", "unused"),
        ("Why did you ignore the pencils?", "unused"),
        ("what about the 12?", "unused"),
        ("where did 30 come from?", "number"),
        ("how did you get $2.50", "number"),
        ("why 30", "number"),
        ("why divide?", "divide"),
        ("why 5 x 6", "multiply"),
        ("why did you round up", "round"),
        ("explain step 2", "step"),
        ("why not 17?", "attempt"),
        ("why is the sky blue", None),
        *((text, None) for text in WHOLE_PROBLEMS),
    ],
)
def test_questions_about_the_working(text, kind):
    assert phrases.follow_up(text) == kind


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("17", 17),
        ("is it 17?", 17),
        ("seventeen apples", 17),
        ("I think it's $2.50", Fraction(5, 2)),
        ("Rs 40", 40),
        ("3/8", Fraction(3, 8)),
        ("2 1/2", Fraction(5, 2)),
        ("5 x 6 = 30", 30),
        ("4:15", 255),
    ],
)
def test_attempts(text, value):
    assert phrases.is_attempt(text)
    assert phrases.answer_in(text) == value


@pytest.mark.parametrize("text", ["im 9 years old", "5 birds are in a tree", *WHOLE_PROBLEMS])
def test_other_messages_are_no_attempt(text):
    assert not phrases.is_attempt(text)


@pytest.mark.parametrize(
    ("text", "supposed"),
    [
        ("and what if she had 60?", "she had 60"),
        ("What if it cost $2.50, how much then?", "it cost $2.50"),
        ("what about 7 friends", "7 friends"),
        ("what if", None),
        *((text, None) for text in WHOLE_PROBLEMS),
    ],
)
def test_suppositions(text, supposed):
    assert phrases.supposition(text) == supposed
