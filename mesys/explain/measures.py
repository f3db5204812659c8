"""What each value in a proof counts, as far as the proof and the question make it certain."""

from mesys.explain.story import Story
from mesys.explain.wording import word_class
from mesys.language import lexicon
from mesys.logic.arithmetic import Operator
from mesys.logic.proof import GUESSED, KNOWN, Proof
from mesys.meaning.quantity import Mark, Quantity
from mesys.text.message import Form

CLOCK, PERCENT = "o'clock", "percent"
_BY_FORM = {Form.CLOCK: CLOCK, Form.PERCENT: PERCENT, Form.MULTIPLE: None, Form.GROUP: None}
_PURE_NUMBERS = ("factor", "fraction")
_CENTS_IN_A_DOLLAR = 100


def measure(proof: Proof) -> str | None:
    """A noun or unit as a lemma, or None where a bare number is the safer thing to write."""
    quantity = proof.quantity
    if not proof.premises:
        if quantity.number and quantity.number.form in _BY_FORM:
            return _BY_FORM[quantity.number.form]
        factor = quantity.comparison is not None and quantity.comparison.startswith("times")
        return None if factor else quantity.counted
    worked_out = _from_premises(proof)
    if (proof.rule, proof.role) == ("shares", "size") and not lexicon.unit(worked_out):
        return None  # One share of swans is as many herons.
    if proof.rule == GUESSED or worked_out == CLOCK:
        return worked_out
    if (proof.role in _PURE_NUMBERS and proof.operator is not Operator.GCD) or proof.rule in (
        "rest_of_whole",
        "more_than_whole",
    ):
        return PERCENT if worked_out == PERCENT else None
    return quantity.counted or worked_out


def measure_of_answer(proof: Proof, question: Quantity, *, counting: bool) -> str | None:
    """The question's own noun or unit if it names one, and else what the steps come to."""
    found = measure(proof)
    if found == CLOCK:
        return found
    if question.counted and Mark.ELIDED not in question.marks:
        # "The base angles" are measured in degrees, and "how much money" in dollars.
        unit = lexicon.unit(_from_premises(proof) if proof.premises else found)
        counts = counting and question.counted != "money"
        return unit if unit and question.unit is None and not counts else question.counted
    if proof.premises and proof.operator in (Operator.ADD, Operator.SUBTRACT):
        found = _from_premises(proof) or found
    if found and (question.dimension is None or lexicon.dimension(found) == question.dimension):
        return found
    units = {
        unit
        for leaf in proof.leaves()
        if (unit := measure(leaf)) and lexicon.dimension(unit) == question.dimension
    }
    return units.pop() if question.dimension and len(units) == 1 else found


def credible_nouns(story: Story, proof: Proof, opening: str) -> set[str | None]:
    """What an amount may be said to count when no noun stands beside it in the story.

    The reader always supplies a noun, and where the story has none it can be absurd: "23 ranges".
    """
    asked, counting = story.reading.question, opening in ("how many", "how much")
    used = [leaf.quantity for leaf in proof.leaves()]
    nouns: set[str | None] = {CLOCK, PERCENT, "dollar", "cent", "minute"}
    for quantity in (*used, *(story.reading.quantities if counting else ())):
        nouns.add(quantity.per)
        central = counting or quantity.unit or quantity.role in ("subject", "object", "of")
        if Mark.ELIDED not in quantity.marks and central:
            nouns.add(quantity.counted)
    after = story.text.rpartition("number of ")[2].split()[:3] if "number of " in story.text else []
    numbered = asked.counted in {lexicon.noun_lemma(word.strip("?.,")) for word in after}
    named = Mark.ELIDED not in asked.marks and (counting or numbered)
    if named or lexicon.unit(asked.counted):
        nouns.add(asked.counted)
    return nouns - word_class("uncounted")


def power(proof: Proof) -> int:
    """1 for a length, 2 for an area, 3 for a volume, and 0 for anything else."""
    quantity = proof.quantity
    if not proof.premises:
        own = 2 if "square" in quantity.modifiers else 3 if "cubic" in quantity.modifiers else 1
        return own * _is_length(quantity.counted) - _is_length(quantity.per)
    first, *others = map(power, proof.premises)
    if proof.operator is Operator.MULTIPLY:
        return first + sum(others)
    return first - others[0] if proof.operator is Operator.DIVIDE else max([first, *others])


def _is_length(noun: str | None) -> bool:
    return lexicon.dimension(noun) == "length"


def _from_premises(proof: Proof) -> str | None:
    measures = [measure(premise) for premise in proof.premises]
    named = {name for name in measures if name}
    match proof.operator:
        case Operator.ADD | Operator.SUBTRACT | Operator.GCD | Operator.LCM:
            if CLOCK in named:
                return CLOCK if measures.count(CLOCK) == 1 else "minute"
            return named.pop() if len(named) == 1 else None
        case Operator.MULTIPLY:
            return _of_product(proof, measures)
        case Operator.REMAINDER:
            return measures[0]
    return _of_quotient(proof.premises[1], *measures)


def _of_product(proof: Proof, measures: list[str | None]) -> str | None:
    pers = {premise.quantity.per for premise in proof.premises}
    rates = [
        name
        for premise, name in zip(proof.premises, measures, strict=True)
        if premise.quantity.per and name not in pers
    ]
    if len(rates) == 1:
        return rates[0]
    named = [name for name in measures if name]
    if named == ["dollar"] and any(map(_is_hundred, proof.premises)):
        return "cent"
    if len(set(named)) == 1 and _is_length(named[0]):
        return named[0]
    money = [name for name in named if lexicon.dimension(name) == "money"]
    if len(money) == 1:
        return money[0]
    return named[0] if len(named) == 1 and named != [PERCENT] else None


def _of_quotient(divisor: Proof, shared: str | None, among: str | None) -> str | None:
    if _is_hundred(divisor):
        return {"cent": "dollar", PERCENT: None}.get(shared or "", shared)
    if divisor.quantity.per:
        return divisor.quantity.per if shared == among else None
    return shared if shared != among and shared != PERCENT else None


def _is_hundred(proof: Proof) -> bool:
    return proof.rule == KNOWN and proof.value == _CENTS_IN_A_DOLLAR and not proof.quantity.per
