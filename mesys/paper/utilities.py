"""The utility functions of section 2.3, and TVQ-F. Each returns its result with a proof."""

from collections.abc import Callable
from fractions import Fraction

from mesys.logic.arithmetic import Operator, calculate
from mesys.logic.chaining import KnowledgeBase
from mesys.logic.proof import GUESSED, Proof
from mesys.logic.terms import Atom, Variable
from mesys.meaning.quantity import Action, Quantity, VerbClass
from mesys.paper import matching, relations
from mesys.paper.known import Known, Relevance
from mesys.paper.logic_form import role_tags
from mesys.paper.properties import Story
from mesys.paper.solution_type import OPERATORS, SolutionType

ANY_QUANTITY = Variable("?q")
#: The role tags that may pick out some of the related quantities. Relevance has used the others.
_NARROWING_TAGS = ("verb", "temporal", "place")


def arithmetic(
    solution_type: SolutionType, first: Known, second: Known, measured: Quantity
) -> Proof | None:
    """Addition, Subtraction, Multiplication or Division; None if it gives no amount."""
    operator = OPERATORS[solution_type]
    value = calculate(operator, (first.value, second.value))
    if value is None or value < 0:
        return None
    return Proof(value, measured, GUESSED, operator, (first.proof, second.proof))


def intermediate(solution_type: SolutionType, first: Known, second: Known) -> Proof | None:
    """The same, as a step to go on from: the result takes its role tags from the operands."""
    one, other = first.quantity, second.quantity
    changes: dict[str, object] = {}
    if solution_type is SolutionType.MULTIPLICATION:
        rate, count = (other, one) if other.per and not one.per else (one, other)
        one = count
        changes = {"entity": rate.entity, "unit": rate.unit, "dimension": rate.dimension}
    elif solution_type is SolutionType.DIVISION and other.per:
        changes = {"entity": other.per, "unit": None, "dimension": None}
    elif solution_type is SolutionType.DIVISION:
        changes = {"per": other.counted}
    measured = one.but(id=f"{one.id}{other.id}", value=None, number=None, span=None, phrase=-1)
    return arithmetic(solution_type, first, second, measured.but(**changes))


def total(story: Story) -> Proof | None:
    """Sum(function, condition)."""
    parts = _amounts_asked_about(story)
    if len(parts) > 2:
        parts, _ = summed(story)
    if len(parts) < 2:
        return None
    return Proof(
        sum((part.value for part in parts), Fraction(0)),
        story.asked,
        relations.PART_WHOLE,
        Operator.ADD,
        tuple(part.proof for part in parts),
        (relations.PART,) * len(parts),
        relations.WHOLE,
    )


def summed(story: Story) -> tuple[list[Known], list[Atom]]:
    """The quantities that Sum adds, and the question's role tags that make its condition.

    A tag is left out of the condition if fewer than two quantities have it.
    """
    parts, asked = _amounts_asked_about(story), story.asked
    if len(parts) < 2:
        return [], []
    atoms = [Atom(tag, (k.quantity.id, word)) for k in parts for tag, word in role_tags(k.quantity)]
    for part in parts:
        spent = asked.action is Action.PAY and matching.is_outlay(part.quantity)
        same_class = spent or part.quantity.action is asked.action is not Action.DO
        if asked.verb and (same_class or matching.verb_entails(part.quantity, asked)):
            atoms.append(Atom("verb", (part.quantity.id, asked.verb)))
    facts = KnowledgeBase(atoms)
    condition = []
    for tag, word in role_tags(asked):
        atom = Atom(tag, (ANY_QUANTITY, word))
        having = {bindings[ANY_QUANTITY] for bindings, _ in facts.ask([atom])}
        kept = [part for part in parts if part.quantity.id in having]
        narrows = tag in _NARROWING_TAGS and matching.is_event(asked) and len(kept) >= 2
        if narrows or len(kept) == len(parts):
            parts = kept
            condition.append(atom)
    return parts, condition


def final_state(story: Story) -> Proof | None:
    """TVQ-F: what was held at first, with every later gain added and every loss taken away."""
    amounts = _amounts_asked_about(story)
    held = [known for known in amounts if known.action is VerbClass.STATIVE]
    changes = [known for known in amounts if known.action is not VerbClass.STATIVE]
    if not held and changes and changes[0].action is VerbClass.POSITIVE:
        held, changes = changes[:1], changes[1:]
    if not held or not changes or story.asked.verb_class is not VerbClass.STATIVE:
        return None
    state = held[0].proof
    if len(held) > 1:
        parts = tuple(known.proof for known in held)
        value = sum((part.value for part in parts), Fraction(0))
        roles = (relations.PART,) * len(parts)
        so_far = story.asked.but(id="start", span=None)
        state = Proof(
            value, so_far, relations.PART_WHOLE, Operator.ADD, parts, roles, relations.WHOLE
        )
    for change in changes:
        gains = change.action is VerbClass.POSITIVE
        last = change is changes[-1]
        state = Proof(
            state.value + (change.value if gains else -change.value),
            story.asked if last else story.asked.but(id=f"after_{change.quantity.id}", span=None),
            relations.GAIN if gains else relations.LOSS,
            Operator.ADD if gains else Operator.SUBTRACT,
            (state, change.proof),
            (relations.BEFORE, relations.CHANGE),
            relations.AFTER,
        )
        if state.value < 0:
            return None
    return state


def _amounts_asked_about(story: Story) -> list[Known]:
    """The directly related quantities, unless a rate or a comparison keeps them from adding up."""
    direct = [known for known in story.known if known.relevance is Relevance.DIRECT]
    if story.asked.comparison or any(known.quantity.comparison for known in direct):
        return []
    return [known for known in direct if known.quantity.per in (None, story.asked.per)]


#: The solution types that find their operands by inference, not by the operand model.
INFERRED: dict[SolutionType, Callable[[Story], Proof | None]] = {
    SolutionType.SUM: total,
    SolutionType.TVQ_F: final_state,
}
