"""The published method on stories of our own, with the real parser and the shipped weights."""

from fractions import Fraction

import pytest

from mesys import paths
from mesys.lab.equations import evaluate
from mesys.logic.proof import GUESSED
from mesys.meaning.reader import read
from mesys.paper.logic_form import logic_form
from mesys.paper.model import PaperModel
from mesys.paper.operand_features import OperandFeatures, operand_features
from mesys.paper.properties import analyse
from mesys.paper.solution_type import SolutionType
from mesys.paper.trace import trace
from mesys.paper.type_features import TypeFeatures, type_features
from mesys.text.normalise import normalise

BILL = (
    "A kite costs $0.75. A hoop costs $0.25. Ines bought 2 kites and 4 hoops. "
    "Omar bought 3 hoops. How much money should Ines pay?"
)
FLOWERS = (
    "Ines bought 2 tulips and 6 daisies. Omar bought 4 tulips and 5 daisies. "
    "How many flowers did Ines buy?"
)
GAVE = "Ines had 12 figs. She gave Omar 5 figs. How many figs does Ines have left?"
AT_FIRST = "Ines sold 5 figs. Now she has 7 figs. How many figs did she have at first?"
FOUND = "Ines found 4 shells. Omar found 9 shells. How many shells did they find in all?"
THREE = (
    "Ines picked 4 plums, Omar picked 9 plums and Li picked 2 plums. "
    "How many plums did they pick in all?"
)
CHANGES = "Ines had 12 figs. She ate 3 figs. She bought 5 figs. How many figs does she have now?"
TINS = "Ines has 4 tins. Each tin holds 6 figs. How many figs does Ines have?"
FILL = "Ines has 24 figs. She puts 6 figs in each tin. How many tins does she fill?"
SHARE = "Ines shares 24 figs among 4 friends. How many figs does each friend get?"


def reading(text):
    return read(normalise(text).problems[0])


@pytest.fixture(scope="module")
def model():
    return PaperModel.load(paths.bundled("models"))


@pytest.mark.parametrize(
    ("text", "solution_type", "equation"),
    [
        (FOUND, "Addition", "4 + 9"),
        (AT_FIRST, "Addition", "5 + 7"),
        (FLOWERS, "Addition", "2 + 6"),
        (GAVE, "Subtraction", "12 - 5"),
        (TINS, "Multiplication", "4 * 6"),
        (FILL, "Division", "24 / 6"),
        (SHARE, "Division", "24 / 4"),
        (THREE, "Sum", "4 + 9 + 2"),
        (BILL, "Sum", "0.75 * 2 + 0.25 * 4"),
        (CHANGES, "TVQ-F", "12 - 3 + 5"),
    ],
)
def test_each_solution_type(model, text, solution_type, equation):
    best = model.choose(analyse(reading(text)))[0]
    assert (best.solution_type, best.proof.equation()) == (solution_type, equation)


def test_inferred_steps_name_their_relation_and_chosen_steps_do_not(model):
    def rules(text):
        return [step.rule for step in model.propose(reading(text))[0][1].steps()]

    assert rules(BILL) == ["price", "price", "part_whole"]
    assert rules(CHANGES) == ["loss", "gain"]
    assert rules(GAVE) == [GUESSED]


def test_the_trace_is_in_the_papers_notation(model):
    written = trace(model, reading(BILL))
    assert "price(kite,0.75)" in written
    assert "quan(q3,#,kite)=2&verb(q3,buy)&nsubj(q3,Ines)" in written
    assert ",dollar,#)=0.75&verb(q10,pay)&nsubj(q10,Omar)" in written
    assert written.endswith("ASK Sum(quan(?q,dollar,#),verb(?q,pay)&nsubj(?q,Ines)) = 2.5")


def test_a_rate_is_a_map_from_an_implied_one():
    assert "quan(q2u,#,tin)=1&qmap(m1,q2u,q2)" in logic_form(reading(TINS))


@pytest.mark.parametrize(
    ("holder", "role", "action"), [("Ines", "nsubj", "positive"), ("Omar", "obj", "negative")]
)
def test_the_action_depends_on_who_is_asked_about(holder, role, action):
    text = f"{holder} had 9 pens. Ines borrowed 3 pens from Omar. How many pens has {holder} now?"
    borrowed = analyse(reading(text.replace(f"has {holder}", f"does {holder} have"))).known[1]
    assert (borrowed.anchor_role, borrowed.action) == (role, action)


@pytest.mark.parametrize(
    ("noise", "relevance"),
    [
        ("Omar has 7 red pens.", [2, 2, 0]),
        ("Ines has 7 hats.", [2, 2, 0]),
        ("Ines has 7 blue pens.", [2, 2, 0]),
        ("Ines finds 7 red pens.", [2, 2, 2]),
    ],
)
def test_relevance_rules_out_another_subject_entity_or_modifier(noise, relevance):
    text = f"Ines has 9 red pens. She buys 3 red pens. {noise} How many red pens does Ines have?"
    assert [known.relevance for known in analyse(reading(text)).known] == relevance


def test_the_count_of_a_rate_is_indirectly_related():
    story = analyse(reading(TINS.replace("How", "Ines has 7 hats. How")))
    assert [known.relevance for known in story.known] == [1, 2, 0]


#: For each feature of section 2.1, a story that has it and one that does not.
WITNESSES = {
    1: (FOUND, GAVE),
    2: (FOUND, GAVE),
    3: (GAVE, FOUND),
    4: (GAVE, FOUND),
    5: (THREE, FOUND),
    6: (FOUND, THREE),
    7: (AT_FIRST.replace("sold", "bought"), AT_FIRST),
    8: (AT_FIRST, GAVE),
    9: (AT_FIRST, FOUND),
    10: (GAVE, AT_FIRST),
    11: (GAVE, AT_FIRST),
    12: (AT_FIRST, GAVE),
    13: (FOUND, GAVE),
    14: (FOUND, GAVE),
    15: (FOUND, AT_FIRST),
    16: (TINS, FILL),
    17: (FILL, TINS),
    18: (TINS, FILL),
    19: (THREE, CHANGES),
    20: (FOUND, GAVE),
    21: ("Ines has 9 figs. Omar has 4 figs. How many more figs does Ines have than Omar?", GAVE),
    22: (GAVE, CHANGES),
    23: ("Ines has 9 figs. If she eats 4 figs, how many figs will she have?", GAVE),
    24: ("Ines has 9 figs. She eats 4 and sells the rest. How many figs does she sell?", GAVE),
    25: (SHARE, FILL),
    26: ("There are 9 figs in a bowl. Ines eats 4 figs. How many figs are in the bowl?", GAVE),
}


@pytest.mark.parametrize("number", range(1, 27))
def test_each_type_feature(number):
    assert TypeFeatures._fields[number - 1].startswith(f"f{number:02}_")
    having, lacking = (type_features(analyse(reading(text))) for text in WITNESSES[number])
    assert having[number - 1]
    assert not lacking[number - 1]


def test_operand_features_compare_role_tags_with_the_question():
    assert [name[:3] for name in OperandFeatures._fields] == [f"f{n:02}" for n in range(1, 26)]
    story = analyse(reading(FLOWERS))
    hers, _, his, _ = (operand_features(story, k, SolutionType.ADDITION) for k in story.known)
    assert {int(name[1:3]) for name in hers._fields if getattr(hers, name)} == {
        *(1, 10, 13, 14, 15, 16, 17)
    }
    assert his == hers._replace(f17_nsubj_match=0)


def test_a_second_step_builds_on_the_first(model):
    packed = reading(FILL.replace("She puts", "She eats 12 figs. She puts"))
    assert 2 not in [proof.value for _, proof in model.propose(packed) if len(proof.steps()) > 1]
    equations = [proof.equation() for _, proof in model.propose(packed, two_steps=True)]
    assert "(24 - 12) / 6" in equations


@pytest.mark.parametrize("text", [BILL, FLOWERS, CHANGES, SHARE.replace(" 4 ", " 0 ")])
def test_every_proposal_is_an_amount_that_its_equation_gives(model, text):
    proposals = model.propose(reading(text), two_steps=True)
    assert proposals
    for probability, proof in proposals:
        assert 0 <= probability <= 1
        assert evaluate(proof.equation()) == proof.value >= Fraction(0)


def test_one_number_gives_no_proposal(model):
    assert model.propose(reading("Ines has 9 figs. How many figs does Omar have?")) == []
