from hypothesis import given, settings
from hypothesis import strategies as st

from mesys.text.normalise import normalise
from mesys.text.replies import parse_number, words

PIECES = [
    *("Lena", "has", "how many", "what is", "find", "if", "and", "of", "a", "the", "is", "Mr."),
    *("one", "half", "dozen", "hundred", "twenty", "thirds", "point", "twice", "dollars", "pm"),
    *("0", "7", "250", "3/4", "2.5", "1,000", "3:40", "2nd", "½", "hi", "thanks", "(a)", "__"),
    *".,?!$£%-+x/=^():\n\"'",
]
WORDY = st.lists(st.tuples(st.sampled_from(PIECES), st.sampled_from(["", " ", " "])), max_size=25)
TEXTS = st.text(st.characters(), max_size=80) | WORDY.map(
    lambda parts: "".join(map("".join, parts))
)


@settings(derandomize=True, database=None, deadline=None, max_examples=600)
@given(TEXTS)
def test_any_string_gives_a_well_formed_message(text):
    message = normalise(text)
    assert [bool(message.problems), bool(message.arithmetic), bool(message.refusal)].count(
        True
    ) == 1
    for problem in message.problems:
        sentences = [problem.text[start:end] for start, end in problem.sentences]
        assert " ".join(sentences) == problem.text
        assert sentences[problem.question].endswith("?")
        assert "\x00" not in problem.text
        for number in problem.numbers:
            written = problem.text[slice(*number.span)]
            assert written.split() == [written]


@settings(derandomize=True, database=None, deadline=None, max_examples=200)
@given(TEXTS)
def test_any_reply_can_be_read(text):
    assert all(words(text))
    assert parse_number(text) == parse_number(f" {text} ")
