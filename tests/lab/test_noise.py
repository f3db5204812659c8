import pytest

from mesys.lab.example import Example
from mesys.lab.noise import add_noise

OTHERS = [Example("other", "Peter has 4 blue hats. How many hats does Peter have?", None)]


def noisy(text, seed=0):
    return {e.kind: e for e in add_noise([Example("own", text, 12), *OTHERS], seed)}


def added_sentence(original, example):
    [sentence] = set(example.text.split(". ")) - set(original.split(". "))
    return sentence.split()


def test_each_kind_adds_one_sentence_in_the_words_of_the_set():
    text = "Maria has 9 red cups. Maria buys 3 red cups. How many red cups does Maria have?"
    made = noisy(text)
    sentences = {kind: added_sentence(text, example) for kind, example in made.items()}
    assert {kind: [words[0], *words[3:]] for kind, words in sentences.items()} == {
        "new-subject": ["Peter", "red", "cups"],
        "new-entity": ["Maria", "hats"],
        "new-modifier": ["Maria", "blue", "cups"],
    }
    assert all(words[2] not in ("9", "3") for words in sentences.values())
    assert {example.answer for example in made.values()} == {12}


@pytest.mark.parametrize(
    ("question", "kinds"),
    [
        ("How many cups do they have?", {"new-entity"}),
        ("How many cups are there in all?", {"new-entity"}),
        ("How many things does Maria have?", set()),
        ("How many does Maria have?", set()),
    ],
)
def test_no_noise_is_added_that_the_question_could_count(question, kinds):
    assert set(noisy(f"Maria has 9 cups. Susan has 3 cups. {question}")) == kinds


def test_a_new_entity_is_never_a_kind_of_the_one_asked_for():
    assert "new-entity" not in noisy("Maria has 9 scarves. How many clothes does Maria have?")


def test_the_seed_decides_the_noise(small_set):
    assert add_noise(small_set, 1) == add_noise(small_set, 1) != add_noise(small_set, 2)
