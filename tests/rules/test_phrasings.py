"""Ways of putting an amount that the reader must see through for a rule to apply."""

import pytest

from mesys.meaning.reader import read
from mesys.rules.checks import suspicions
from mesys.rules.prover import prove
from mesys.text.normalise import normalise

PHRASINGS = {
    "Buns are $7 a dozen. How much do 4 dozen buns cost?": 28,
    "Bo bought three $4 tickets. How much did he spend?": 12,
    "Bo has 4 five-dollar bills and 3 ten-dollar bills. How much money does he have?": 50,
    "How many $6 kites can be bought with $48?": 8,
    "A yard had 52 vans. 17 have left and 9 have arrived. How many vans are there now?": 44,
    "Ama has $41, Bo has $23 and Cy has $35. How much will Bo have if Ama gives him $6?": 29,
    "Pia has 4 tins of 8 corks. Ren has 11 more corks than Pia. How many corks does Ren have?": 43,
    "A hostel has 14 rooms with 6 pupils and 2 teachers in each. How many teachers are there?": 28,
    "Li had some clay. She makes 8 more oz and now has 21 oz. How many oz did she start with?": 13,
    "Sacks hold 38, 81 and 56 nuts. How many more nuts are in the fullest than the emptiest?": 43,
    "Al scored 13 points, Bo scored 22 and Cy scored 17. How many points did the three score?": 52,
    "Bo borrowed 17 books and returned 6. How many more did he borrow than return?": 11,
    "Zed had 31 conkers and 4 yo-yos. He lost 8 conkers. How many conkers does he have now?": 23,
    "Su has 26 hats. Lars has 18 more pens than Al. Lars has 53 pens. How many does Al have?": 35,
    "Bo has 5 pens and buys 7 more. Write an equation and find how many pens he has now.": 12,
    "Bo splits 38 buns evenly among 5 boxes. How many extra buns does he have?": 3,
    "Al spent 50 minutes digging and 45 minutes raking. How much time did he spend in all?": 95,
    "A tram had 21 people. 8 boarded and 3 left. How many more boarded than left?": 5,
    "Al's time was 52 seconds. Bo was 3 seconds slower than Al. What was Bo's time?": 55,
    "Li had 33 figs. She sold all but 9. How many figs did she sell?": 24,
    "Li had 33 figs. She sold all but 9. How many figs are left?": 9,
    "Bo caught 14 trout and 6 bass. Al caught 9 trout. How many trout did they catch?": 23,
    "A cap is $12 and a bat is $27. Bo has $30. How much more does he need to buy both?": 9,
}


@pytest.mark.parametrize(("text", "answer"), PHRASINGS.items())
def test_the_rules_prove_it_and_suspect_nothing(text, answer):
    reading = read(normalise(text).problems[0])
    proof = prove(reading)[0]
    assert proof.value == answer
    assert suspicions(reading, proof) == []
