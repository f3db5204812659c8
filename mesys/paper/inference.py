"""Logic inference (section 2.3): quantities that follow from the story by common sense."""

from fractions import Fraction

from mesys.logic.arithmetic import Operator
from mesys.logic.chaining import Fact, KnowledgeBase, Rule
from mesys.logic.proof import Proof
from mesys.meaning.quantity import Action, Quantity, Reading, VerbClass
from mesys.paper import relations
from mesys.paper.logic_form import amounts, facts_by_quantity

#: Figure 4(c): who buys must pay.
BUY_TO_PAY = Rule.parse(
    "buy-to-pay",
    "quan(?q,?u,?o)=?n & verb(?q,buy) & nsubj(?q,?a) & price(?o,?p)"
    " -> quan($q,dollar,#)=?c & verb($q,pay) & nsubj($q,?a) where ?c = ?n * ?p",
)
RULES = (BUY_TO_PAY,)


def derived_facts(reading: Reading) -> list[Fact]:
    known = KnowledgeBase(atom for atoms in facts_by_quantity(reading) for atom in atoms)
    known.chain(RULES)
    return [fact for fact in known.facts if fact.rule]


def payments(reading: Reading) -> list[Proof]:
    """What each purchase costs, by the buy-to-pay rule."""
    stated = amounts(reading)
    prices = {(q.per, q.value): q for q in stated if q.per and q.counted == "dollar"}
    if not prices or all(quantity.action is not Action.BUY for quantity in stated):
        return []
    by_id = {quantity.id: quantity for quantity in stated}
    found: dict[str, Proof] = {}
    for fact in derived_facts(reading):
        if isinstance(cost := fact.atom.value, Fraction):
            purchase, _, _, price = (premise.atom.arguments for premise in fact.premises)
            bought, rate = by_id[str(purchase[0])], prices[str(price[0]), Fraction(str(price[1]))]
            # "Ann and Bo bought" fires the rule once for each buyer, but is one purchase.
            found.setdefault(bought.id, _payment(str(fact.atom.arguments[0]), cost, rate, bought))
    return list(found.values())


def given(quantity: Quantity) -> Proof:
    assert quantity.value is not None
    return Proof(quantity.value, quantity)


def _payment(name: str, cost: Fraction, rate: Quantity, bought: Quantity) -> Proof:
    paid = Quantity(
        id=name,
        value=cost,
        sentence=bought.sentence,
        entity="dollar",
        unit="dollar",
        dimension="money",
        verb="pay",
        verb_class=VerbClass.NEGATIVE,
        action=Action.PAY,
        subject=bought.subject,
        temporal=bought.temporal,
        time=bought.time,
        cues=bought.cues,
    )
    roles = (relations.SIZE, relations.COUNT)
    premises = (given(rate), given(bought))
    return Proof(cost, paid, relations.PRICE, Operator.MULTIPLY, premises, roles, relations.TOTAL)
