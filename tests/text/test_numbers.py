from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mesys.lab.retyping import in_words
from mesys.text.message import Form
from mesys.text.normalise import normalise
from mesys.text.replies import parse_number


def story(amount):
    return f"Ines has {amount} in a sack. How much is in the sack?"


@pytest.mark.parametrize(
    ("typed", "clean", "value", "form"),
    [
        ("70.0", "70", "70", Form.INTEGER),
        ("two hundred and forty", "240", "240", Form.INTEGER),
        ("a thousand and six", "1006", "1006", Form.INTEGER),
        ("thirty-three", "33", "33", Form.INTEGER),
        ("sevnteen", "17", "17", Form.INTEGER),
        ("ninety-seen", "97", "97", Form.INTEGER),
        ("two point five", "2.5", "5/2", Form.DECIMAL),
        ("1,250", "1250", "1250", Form.INTEGER),
        ("1\u202f250", "1250", "1250", Form.INTEGER),
        ("1,25,000", "125000", "125000", Form.INTEGER),
        ("1.250.000", "1250000", "1250000", Form.INTEGER),
        ("two lakh", "200000", "200000", Form.INTEGER),
        ("2k", "2000", "2000", Form.INTEGER),
        ("3.5 million", "3500000", "3500000", Form.INTEGER),
        ("half a million", "500000", "500000", Form.INTEGER),
        ("half a dozen", "6", "6", Form.INTEGER),
        ("４２", "42", "42", Form.INTEGER),
        ("٤٢", "42", "42", Form.INTEGER),
        ("−7", "-7", "-7", Form.INTEGER),
        ("negative seven", "-7", "-7", Form.INTEGER),
        (".5", "0.5", "1/2", Form.DECIMAL),
        ("2,5", "2.5", "5/2", Form.DECIMAL),
        ("0.30000000000000004", "0.3", "3/10", Form.DECIMAL),
        ("0.6666666666666666", "2/3", "2/3", Form.FRACTION),
        ("6/8", "6/8", "3/4", Form.FRACTION),
        ("¾", "3/4", "3/4", Form.FRACTION),
        ("5½", "11/2", "11/2", Form.FRACTION),
        ("2 1/2", "5/2", "5/2", Form.FRACTION),
        ("one and a half", "3/2", "3/2", Form.FRACTION),
        ("two-thirds", "2/3", "2/3", Form.FRACTION),
        ("half", "half", "1/2", Form.FRACTION),
        ("15%", "15", "15", Form.PERCENT),
        ("fifteen per cent", "15", "15", Form.PERCENT),
        ("twice", "twice", "2", Form.MULTIPLE),
    ],
)
def test_a_number_is_one_token_with_an_exact_value(problem, typed, clean, value, form):
    read = problem(story(typed))
    [number] = read.numbers
    assert (read.text[slice(*number.span)], number.value) == (clean, Fraction(value))
    assert number.form is form


@pytest.mark.parametrize(
    ("typed", "clean"),
    [
        ("three quarters of a pie", "3/4 of a pie"),
        ("three quarters and two dimes", "3 quarters and 2 dimes"),
        ("a third of a pie and a third bun", "1/3 of a pie and a third bun"),
        ("twenty five-dollar bills", "20 5-dollar bills"),
        ("3 250 ml cups", "3 250 ml cups"),
        ("3,4 and 5 pens", "3, 4 and 5 pens"),
        ("12 and 1/3 of them", "12 and 1/3 of them"),
        ("an hour and a half", "3/2 hours"),
        ("1 hour 30 minutes", "1 hour 30 minutes"),
        ("2h30", "2 hours 30 minutes"),
        ("5kg", "5 kg"),
        ("12cm²", "12 square cm"),
        ("60km/h", "60 km per hour"),
        ("eggs packed in sixes, 5 boxes", "eggs packed in groups of 6, 5 boxes"),
        ("beads in the ratio 3:5", "beads in the ratio 3 to 5"),
        ("beads in the ratio 2:15", "beads in the ratio 2 to 15"),
    ],
)
def test_clean_wording(problem, typed, clean):
    assert problem(story(typed)).text == story(clean)


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("Ines has 4 cups. Each one holds 2 litres. How much does the red one hold?", [4, 2]),
        ("One morning, Ines ate one of her 6 figs. How many are left?", [1, 6]),
        ("Class 3A has 3 dozen pens. How many pens is that?", [3, 12]),
        ("Ines reads a 36-chapter book. How many chapters is that?", [36]),
        ("Ines scored 4 goals in the second half. How many did she score?", [4]),
        ("A show runs from 11:30 a.m. to 2 pm. How long is it?", [690, 840]),
        ("A show runs from half past 3 to four o'clock. How long is it?", [210, 240]),
    ],
)
def test_which_words_are_numbers(problem, text, values):
    assert [number.value for number in problem(text).numbers] == values


@pytest.mark.parametrize(
    ("typed", "clean", "currency"),
    [
        ("$ 5.0", "$5", "$"),
        ("£1.50", "$1.50", "£"),
        ("3,50 €", "$3.50", "€"),
        ("€1.250", "$1250", "€"),
        ("Rs. 4,200/-", "$4200", "Rs "),
        ("N350", "$350", "₦"),
        ("90 rupees", "90 dollars", "₹"),
        ("50p", "50 cents", "£"),
        ("75¢", "75 cents", "$"),
        ("$2m", "$2000000", "$"),
        ("3 dollars and 20 cents", "$3.20", "$"),
        ("£3 and 5p", "$3.05", "£"),
        ("4 pounds of rice", "4 pounds of rice", None),
    ],
)
def test_money_reads_as_dollars_and_keeps_its_currency(problem, typed, clean, currency):
    read = problem(story(typed))
    assert (read.text, read.currency) == (story(clean), currency)


def test_a_number_remembers_how_it_was_typed(problem):
    read = problem("Ines has £1.50 and two hundred pens. How much has she?")
    assert [number.typed for number in read.numbers] == ["£1.50", "two hundred"]


@pytest.mark.parametrize(
    ("text", "notes"),
    [
        (story("2,5 kg"), ("I read 2,5 as 2.5.",)),
        (story("1 250 beans"), ("I read 1 250 as one number, 1250.",)),
        ("A hat costs 4 pounds. What do 2 cost?", ("I read pounds as money, not as weight.",)),
        (story("1,250 beans"), ()),
    ],
)
def test_only_ambiguous_forms_get_a_note(text, notes):
    assert normalise(text).notes == notes


@settings(derandomize=True, database=None, deadline=None)
@given(st.integers(0, 999_999_999))
def test_every_whole_number_is_read_back_from_words_and_digits(value):
    assert parse_number(in_words(value)) == parse_number(f"{value:,}") == value


def test_a_third_seller_is_no_fraction(problem):
    text = "One stall sold 41 figs, another sold 55 and a third sold 48. How many figs is that?"
    assert [number.value for number in problem(text).numbers][-3:] == [41, 55, 48]


def test_the_next_one_belongs_to_the_story(problem):
    text = "A row has 4 pots, then 8, then 12. How many go in the next one?"
    assert problem(text).text.endswith("the next one?")
