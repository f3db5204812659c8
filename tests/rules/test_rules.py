import pytest

from mesys.meaning.reader import read
from mesys.rules.prover import prove
from mesys.rules.registry import RULES
from mesys.text.normalise import normalise

EXAMPLES = [(rule.name, *example) for rule in RULES for example in rule.examples.items()]
REJECTS = [(rule.name, text) for rule in RULES for text in rule.rejects]


def proofs_of(text):
    return prove(read(normalise(text).problems[0]))


def rules_used(proof):
    return {name.partition("|")[0].partition(".")[0] for name in proof.assumptions}


@pytest.mark.parametrize("rule", RULES, ids=lambda rule: rule.name)
def test_every_rule_has_two_examples_and_a_counterexample(rule):
    assert len(rule.examples) >= 2
    assert rule.rejects


@pytest.mark.parametrize(("name", "text", "equation"), EXAMPLES)
def test_a_rule_proves_its_examples(name, text, equation):
    best = proofs_of(text)[0]
    assert best.equation() == equation
    assert name in rules_used(best)


@pytest.mark.parametrize(("name", "text"), REJECTS)
def test_a_rule_keeps_out_of_its_counterexamples(name, text):
    assert all(name not in rules_used(best) for best in proofs_of(text)[:1])
