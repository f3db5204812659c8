import pytest

from mesys.logic.proof import Proof
from mesys.meaning.reader import read
from mesys.selection.grounding import groundings, passed_over
from mesys.text.normalise import normalise


def reading_of(text):
    return read(normalise(text).problems[0])


def signs_of(text):
    reading = reading_of(text)
    return {(reading.words[index].text, sign) for index, sign in groundings(reading)}


@pytest.mark.parametrize(
    ("text", "word", "sign"),
    [
        ("Li has 4 owls and 6 hawks. How many birds does she have?", "birds", "new n wider"),
        (
            "Li has 4 hens and 6 ducks. How many goats does she have?",
            "goats",
            "new n same field True",
        ),
        ("Li has 4 figs. Bo has 6. How many does Omar have?", "Omar", "new name among names True"),
        ("Li ran 4 km on Monday. How far did she run on Friday?", "Friday", "new rival True"),
        (
            "A small box has 6 pens. How many pens are in 4 large boxes?",
            "boxes",
            "described otherwise",
        ),
        (
            "Li has 4 figs, 6 plums and pears. How many pears has she?",
            "pears",
            "without a number NN",
        ),
    ],
)
def test_a_word_that_the_numbers_do_not_bear_out_is_marked(text, word, sign):
    assert (word, sign) in signs_of(text)


def test_a_question_in_the_storys_words_gets_no_mark():
    assert signs_of("Li has 4 red pens and 6 blue pens. How many red pens does Li have?") == set()


def test_a_proof_about_someone_else_passes_over_the_name():
    reading = reading_of("Ines has 4 figs. Omar has 6 figs. How many figs does Omar have?")
    hers, his = (Proof(quantity.value, quantity) for quantity in reading.quantities)
    assert list(passed_over(reading, hers)) == ["name"]
    assert list(passed_over(reading, his)) == []
