import subprocess
import sys
from fractions import Fraction

import pytest

from mesys.text.replies import parse_number, words


@pytest.mark.parametrize(
    ("reply", "expected"),
    [
        ("7", "7"),
        ("one", "1"),
        ("$4.50", "9/2"),
        ("three quarters", "3/4"),
        ("is it 17?", "17"),
        ("i think its twenty one apples", "21"),
        ("2 dozen", "24"),
        ("50p", "50"),
        ("25%", "25"),
        ("-3", "-3"),
    ],
)
def test_a_reply_with_one_number(reply, expected):
    assert parse_number(reply) == Fraction(expected)


@pytest.mark.parametrize("reply", ["", "no idea", "3 or 4", "the second one", "9" * 99, "1/0"])
def test_a_reply_without_exactly_one(reply):
    assert parse_number(reply) is None


def test_words_are_lower_case_and_mended():
    assert words("Why didnt u use 12?! 🤔") == ["why", "didn't", "you", "use", "12"]


def test_replies_load_no_model():
    script = "import sys, mesys.text.replies; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0
