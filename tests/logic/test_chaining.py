from fractions import Fraction

import pytest

from mesys.logic.chaining import KnowledgeBase, Rule
from mesys.logic.terms import Variable, parse_atom, parse_conjunction
from mesys.logic.unify import substitute, unify

COST = Rule.parse(
    "cost",
    "quan(?q,#,?o)=?n & price(?o,?p) -> quan($q,dollar,#)=?c & of($q,?q) where ?c = ?n * ?p",
)


def base(text):
    return KnowledgeBase(parse_conjunction(text))


@pytest.mark.parametrize("text", ["verb(q1,buy)", "quan(?q,#,kite)=2.5", "quan(q1,cup,oil)=1/3"])
def test_an_atom_prints_as_it_was_written(text):
    assert str(parse_atom(text)) == text


@pytest.mark.parametrize("text", ["verb", "verb(q1", "(q1)", "verb(q1,)", "verb(q1) 3"])
def test_a_malformed_atom_is_rejected(text):
    with pytest.raises(ValueError):
        parse_atom(text)


def test_unification_binds_both_sides():
    left, right = parse_atom("p(?x,b,?x)"), parse_atom("p(?y,?z,a)")
    bindings = unify(left, right, {})
    assert substitute(left, bindings) == substitute(right, bindings) == parse_atom("p(a,b,a)")


@pytest.mark.parametrize("other", ["p(a,b)=1", "q(a,a)=1", "p(a)=1", "p(a,a)=2"])
def test_unification_fails_on_a_clash(other):
    assert unify(parse_atom("p(?x,?x)=1"), parse_atom(other), {}) is None


def test_a_derived_fact_has_a_new_identifier_an_exact_value_and_its_premises():
    known = base("quan(q1,#,kite)=3 & quan(q2,#,hoop)=4 & price(kite,0.1)")
    assert known.chain([COST])
    [(bindings, (cost, _))] = known.ask(parse_conjunction("quan(?q,dollar,#)=?c & of(?q,q1)"))
    assert bindings[Variable("?q")] == "q3"
    assert bindings[Variable("?c")] == Fraction(3, 10)
    assert cost.rule is COST
    assert [str(fact.atom) for fact in cost.premises] == ["quan(q1,#,kite)=3", "price(kite,0.1)"]


def test_chaining_reaches_a_fixed_point_on_a_cycle():
    known = base("in(a,b) & in(b,c) & in(c,a)")
    assert known.chain([Rule.parse("within", "in(?x,?y) & in(?y,?z) -> in(?x,?z)")])
    assert len(known.facts) == 9


def test_a_rule_that_feeds_itself_stops_at_the_limit():
    known = base("n(q1)=1")
    assert not known.chain([Rule.parse("next", "n(?q)=?a -> n($q)=?b where ?b = ?a + 1")], 100)
    assert 1 < len(known.facts) <= 100


def test_a_division_by_zero_derives_nothing():
    known = base("n(q1)=0")
    assert known.chain([Rule.parse("invert", "n(?q)=?a -> m(?q)=?b where ?b = 1 / ?a")])
    assert len(known.facts) == 1


def test_a_conclusion_may_not_use_an_unbound_variable():
    with pytest.raises(ValueError, match=r"\?y"):
        Rule.parse("loose", "p(?x) -> q(?y)")
