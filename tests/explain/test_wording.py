"""Every relation that a rule states, and every refusal, has its own words."""

import re
import string
from itertools import chain

import pytest

from mesys.explain import lessons, steps, whys
from mesys.explain.bars.model import panels
from mesys.explain.results import to_result
from mesys.explain.terms import Term, blanks
from mesys.explain.wording import fill, relations, table
from mesys.lab.equations import evaluate
from mesys.logic.arithmetic import Operator
from mesys.logic.proof import GUESSED, KNOWN
from mesys.refusal import Refusal
from mesys.result import Reason, Status
from mesys.rules.checks import CAUSES
from mesys.rules.registry import RULES
from mesys.selection.decision import Decision
from mesys.text.normalise import normalise
from tests.explain.proving import reading_of, voice_of

_INVERTIBLE = (Operator.ADD, Operator.SUBTRACT, Operator.MULTIPLY, Operator.DIVIDE)
#: Relations that the rules solve for one term only.
_ONE_WAY = ("square_side", "elapsed", "median", "mode")
_NUMBER = r"\d+ \d+/\d+|\d+/\d+|\d+(?:\.\d+)?"
_WORKING = re.compile(rf"((?:{_NUMBER})(?: [+−×÷] (?:{_NUMBER}))+) = ({_NUMBER})( with)?")


def roles_to_word(step):
    if step.operator not in _INVERTIBLE or step.rule in _ONE_WAY:
        return {step.role}
    terms = zip(step.roles, step.premises, strict=True)
    return {step.role, *(role for role, premise in terms if premise.rule != KNOWN)}


@pytest.mark.parametrize("rule", RULES, ids=lambda rule: rule.name)
def test_every_rule_is_worded_for_every_role(rule):
    for text in rule.examples:
        voice = voice_of(text)
        for step in voice.steps:
            for role in roles_to_word(step):
                assert steps.wording_of(step.rule, role), f"No wording for {step.rule}.{role}"
            own = steps.wording_of(step.rule, step.role)["reason"]
            assert fill(own, blanks(voice, step)), f"{step.rule}.{step.role} does not fit: {text}"


@pytest.mark.parametrize("rule", RULES, ids=lambda rule: rule.name)
def test_all_that_is_said_of_a_proof_is_arithmetically_true(rule):
    for text in rule.examples:
        voice = voice_of(text)
        said = whys.explanations(voice)
        assert len(set(said)) == len(said)
        for step in voice.steps:
            said += [lessons.ask(voice, step), *lessons.hints(voice, step)]
        said += [panel.title for panel in panels(voice)]
        plain = re.sub(r"[$£%]|(?<=\d),(?=\d)", "", "\n".join(said))
        for working, value, uneven in _WORKING.findall(plain):
            exact = evaluated(working)
            assert (exact // 1 if uneven else exact) == evaluated(value), f"{working} in: {text}"


def evaluated(working):
    bracketed = re.sub(_NUMBER, lambda found: f"({found[0].replace(' ', '+')})", working)
    return evaluate(bracketed.translate(str.maketrans("−×÷", "-*/")))


def test_every_blank_is_a_property_of_a_term():
    for rule, roles in relations().items():
        for role, wording in roles.items():
            for sentence in [] if role == "like" else chain(*wording.values()):
                for _, blank, _, _ in string.Formatter().parse(sentence):
                    name = (blank or "").partition(".")[2]
                    assert not name or hasattr(Term, name), f"{rule}.{role}: {blank}"


def test_every_operation_can_be_named():
    for operator in Operator:
        assert {"reason", "idea", "ask"} == set(relations()[GUESSED][operator.name.lower()])


def declined(refusal, text=None):
    return to_result(Decision(refusal=refusal, reading=reading_of(text) if text else None))


def test_every_check_of_a_story_has_its_own_refusal():
    assert set(CAUSES) <= set(table("refusals")["causes"])


@pytest.mark.parametrize("reason", Reason)
def test_an_unknown_cause_falls_back_on_its_reason(reason):
    result = declined(Refusal(reason, "never_heard_of"))
    assert (result.status, result.reason, result.answer) == (Status.DECLINED, reason, None)
    assert result.message == table("refusals")["reasons"][reason]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("pens " * 1000, "2000 characters"),
        ("Al has $5 and €3. How much does he have?", "$ and €"),
        ("12 + * 3", "12 + * 3"),
        ("Al has 5 pens. He buys 3 more.", "no question"),
    ],
)
def test_a_refusal_names_its_cause(text, words):
    assert words in declined(normalise(text).refusal).message


def test_a_missing_amount_is_asked_for():
    text = "Noor bought some kites at £6 each. How much did she spend?"
    assert declined(Refusal(Reason.MISSING_INFORMATION, "vague_amount"), text).message == (
        "I know that each kite costs £6, but not how many kites Noor bought. How many did Noor buy?"
    )
