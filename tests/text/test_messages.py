import pytest

from mesys.lab.retyping import RETYPINGS, retype
from mesys.result import Reason
from mesys.text import limits
from mesys.text.normalise import normalise

PLAIN = "Omar has 12 pencils. He gives 5 pencils to Lena. How many pencils does Omar have now?"
STORIES = [
    PLAIN,
    "A baker made 48 rolls. She sold 19 rolls in the morning. How many rolls are left?",
    "Priya's jar holds 30 marbles. She adds 14 more marbles. How many marbles are in Priya's jar?",
    "A ticket costs $7. Marco buys 6 tickets. How much does he pay?",
]


def sentences(problem):
    return [problem.text[start:end] for start, end in problem.sentences]


def questions(text):
    return [sentences(problem)[problem.question] for problem in normalise(text).problems]


@pytest.mark.parametrize(
    "text",
    [
        *STORIES,
        "How many figs are left? Mrs. Okoro's bowl held 9 figs, and she ate 2.",
        "Tripp packs 40 laddoos and 12 chikoos for Carys. How many laddoos does he pack?",
        "Ty has 5 M&Ms. Tia has 3. How many more does Ty have than Tia?",
        "Chapter 1 has 20 pages. Chapter 2 has 15. How many pages is that?",
        "Day 1: 20 km. Day 2: 5 km. How far is that in all?",
        "My son is 7 years old. I am 5 times as old. How old am I?",
        "Lena has 9 sums to solve. She writes 4 thank you cards. How many sums are there?",
        "Omar buys 3 more then gives away 2 of his 8 pens. How many has he?",
        "A card of 20 cm has a label of 5 cm stuck on it. How much is bare?",
        "How many days are in a week?",
    ],
)
def test_clean_text_passes_through(problem, text):
    assert problem(text).text == text


def test_the_benchmarks_style(problem):
    read = problem("Omar 's dog did n't eat 70.0 treats . how many treats are there ?")
    assert sentences(read) == ["Omar's dog didn't eat 70 treats.", "How many treats are there?"]


@pytest.mark.parametrize("text", STORIES)
@pytest.mark.parametrize("form", sorted(RETYPINGS.keys() - {"misspellings"}))
def test_a_retyped_problem_reads_the_same(problem, form, text):
    assert sorted(sentences(problem(retype(text, form)))) == sorted(sentences(problem(text)))


@pytest.mark.parametrize("form", RETYPINGS)
def test_each_retyping_changes_the_text_the_same_way_each_time(form):
    text = "Priya's ticket costs $7. She buys 6 tickets for her cousins. How much does she pay?"
    assert retype(text, form, seed=3) == retype(text, form, seed=3) != text


@pytest.mark.parametrize(
    "typed",
    [
        "Omar has 12 pencls. He givs 5 penicls to Lena. How meny pencils dose he have now?",
        "hi my son is in year 4 and hes stuck on this omar has 12 pencils he gives 5 pencils to "
        "lena how many pencils does he have now thanks",
        "Omar has 12 pencils\nHe gives 5 pencils to Lena\nHow many pencils does he have now",
        "omar has 12 pencils, he gives 5 pencils to lena, how many pencils does he have now",
        "Hi! 7) Omar has 12 pencils. He gives 5 pencils to Lena. "
        "How many pencils does he have now? A) 6 B) 7 C) 17",
        "Omar has 12 pencils. He gives 5 pencils to Lena. He has ____ pencils now.",
    ],
)
def test_messy_messages(problem, typed):
    assert problem(typed).text == PLAIN.replace("does Omar", "does he")


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("Unit 5 Review\n18. ", " /2"),
        ("Worksheet 11 – Money\nName: Sam\n4. ", "\n____ pencils"),
        ("Page 45, #7. ", " Explain how you know."),
        ("\x1b[32m", "\x1b[0m"),
        ("I've been at this for 20 minutes! ", " I got 8 but the book says 7."),
        ("i need help with number 5. ", " Is it 7?"),
        ("Good afternoon teacher. ", " God bless you x"),
    ],
)
def test_numbers_around_a_problem_are_not_quantities(problem, before, after):
    assert problem(before + PLAIN + after).text == PLAIN


def test_a_fact_after_the_question_stays(problem):
    text = "Omar has 12 pens. How many has Lena? Lena says that she has 3 more."
    assert problem(text).text == text


def test_a_word_broken_at_the_end_of_a_line(problem):
    assert problem(PLAIN.replace("5 pencils", "5 pen-\ncils")).text == PLAIN


def test_a_rare_word_is_mended_to_one_in_the_message(problem):
    text = "Omar taught for 8 years, then 3 more {}. How many years is that?"
    assert problem(text.format("yeas")).text == text.format("years")


def test_letters_as_names(problem):
    read = problem("team a has 4 goals. team b has 6. how many goals has team a?")
    assert (
        read.text.lower().count("team a") == read.text.replace("Team", "team").count("team A") == 2
    )


def test_names_that_are_also_words(problem):
    read = problem("rose has 5 roses mark has 3 roses how many more roses does rose have than mark")
    assert sentences(read) == [
        "Rose has 5 roses.",
        "Mark has 3 roses.",
        "How many more roses does Rose have than Mark?",
    ]


@pytest.mark.parametrize(
    ("asked", "expected"),
    [
        ("Find the total.", ["What is the total?"]),
        ("Find each share.", ["What is each share?"]),
        ("If one is 4, find the other.", ["If 1 is 4, what is the other?"]),
        ("Work out how many are left.", ["How many are left?"]),
        ("Can you tell me how many there are?", ["How many there are?"]),
        ("Give the number of figs.", ["What is the number of figs?"]),
        ("The total is what?", ["What is the total?"]),
        ("There are ___ figs left.", ["How many figs are there left?"]),
        ("Convert 3 kg to grams.", ["How many grams are in 3 kg?"]),
        ("How heavy are they? Give your answer in grams.", ["How heavy are they, in grams?"]),
        ("Who has more? How many more?", ["How many more?"]),
        (
            "(a) How many are ripe? (b) How many are not?",
            ["How many are ripe?", "How many are not?"],
        ),
        ("Find (a) the sum and (b) the product.", ["What is the sum?", "What is the product?"]),
        ("How many are ripe and how many are not?", ["How many are ripe?", "How many are not?"]),
    ],
)
def test_ways_of_asking(asked, expected):
    assert questions(f"Lena has 8 figs and Omar has 3. {asked}") == expected


def test_what_is_told_between_questions_belongs_to_the_later_one():
    first, second = normalise(
        "Lena has 8 figs and eats 3. How many are left? She buys 4. How many has she then?"
    ).problems
    assert [number.value for number in first.numbers] == [8, 3]
    assert [number.value for number in second.numbers] == [8, 3, 4]


def test_later_questions_share_the_first_ones_premise():
    _, second = normalise(
        "If Lena has 8 figs and 3 are ripe, how many are not? How many are ripe?"
    ).problems
    assert second.text == "Lena has 8 figs and 3 are ripe. How many are ripe?"


@pytest.mark.parametrize(
    ("text", "reason", "cause"),
    [
        (" \n", Reason.NOT_A_PROBLEM, "empty"),
        ("🙂", Reason.NOT_A_PROBLEM, "chatter"),
        ("hello, how are you?", Reason.NOT_A_PROBLEM, "chatter"),
        ("im 9 years old", Reason.NOT_A_PROBLEM, "chatter"),
        ("Who was king in 1066?", Reason.NOT_A_PROBLEM, "chatter"),
        ("Lena has 8 figs and eats 3.", Reason.NO_QUESTION, "no_question"),
        ("Lena tiene 8 higos y come 3. ¿Cuántos quedan?", Reason.NOT_ENGLISH, "not_english"),
        ("У Лены 8 груш. Сколько осталось?", Reason.NOT_ENGLISH, "not_english"),
        ("Lena has $4 and €3. How much has she?", Reason.UNSUPPORTED, "mixed_currencies"),
        ("What is the derivative of 3x?", Reason.UNSUPPORTED, "advanced_math"),
        ("a" * (limits.MAX_CHARACTERS + 1), Reason.TOO_LONG, "too_long"),
        ("Add 2 figs, " * (limits.MAX_NUMBERS + 1), Reason.TOO_LONG, "too_many_numbers"),
        (f"Lena has {10**limits.MAX_DIGITS} figs. How many?", Reason.TOO_LONG, "number_too_large"),
        (PLAIN + " How many?" * limits.MAX_QUESTIONS, Reason.TOO_LONG, "too_many_questions"),
    ],
)
def test_refusals_name_their_cause(text, reason, cause):
    refusal = normalise(text).refusal
    assert (refusal.reason, refusal.cause) == (reason, cause)
