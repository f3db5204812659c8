"""The properties of each quantity that the features of sections 2.1 and 2.4 are made of."""

from collections.abc import Sequence
from dataclasses import dataclass

from mesys.logic.proof import Proof
from mesys.meaning.quantity import (
    Action,
    Comparison,
    Mark,
    Quantity,
    Reading,
    Stage,
    VerbClass,
    Word,
)
from mesys.paper import inference, matching
from mesys.paper.anchor import Anchor, Role, action, anchor_role, find_anchor
from mesys.paper.known import EXACT_MATCH, QUASI_MATCH, UNMATCH, Known, Link, Relevance
from mesys.paper.logic_form import amounts
from mesys.paper.relevance import find_maps, judge_relevance
from mesys.paper.words import WORDS

#: The Time of "at first": before the simple past.
_START_TIME = 1
_DIFFERENCES = (Comparison.MORE, Comparison.LESS, Comparison.DIFFERENCE)


@dataclass(frozen=True)
class Story:
    reading: Reading
    question_words: Sequence[Word]
    anchor: Anchor
    asked_time: int
    #: The candidates for operands, in text order.
    known: Sequence[Known]
    #: The 1 of each rate, which takes part in the features but is never an operand.
    implied: Sequence[Known]
    maps: Sequence[Link]

    @property
    def asked(self) -> Quantity:
        return self.reading.question

    @property
    def direct(self) -> list[Known]:
        return [k for k in (*self.known, *self.implied) if k.relevance is Relevance.DIRECT]

    @property
    def is_inferred(self) -> bool:
        """Whether the amounts are derived by rule. Those are added by Sum, never by Addition."""
        return any(known.proof.premises for known in self.known)

    def after_step(self, first: Known, second: Known, derived: Proof) -> "Story":
        """The story with two quantities replaced by what they make."""
        rest = [derived if k is first else k.proof for k in self.known if k is not second]
        return _analyse(self.reading, self.question_words, rest)


def analyse(reading: Reading) -> Story:
    question = [word for word in reading.words if word.sentence == reading.problem.question]
    proofs = [inference.given(quantity) for quantity in amounts(reading)]
    return _analyse(reading, question, _with_payments(reading, proofs))


def _with_payments(reading: Reading, proofs: list[Proof]) -> list[Proof]:
    """Where a bill has several items, their costs stand in for the prices and the counts."""
    asked = reading.question
    paid = inference.payments(reading) if asked.counted == "dollar" else []
    others = [proof for proof in paid if set(proof.quantity.subject).isdisjoint(asked.subject)]
    if len(paid) - (len(others) if len(others) < len(paid) else 0) < 2:
        return proofs
    used = {leaf.quantity.id for proof in paid for leaf in proof.premises}
    return [p for p in proofs if p.quantity.id not in used and not p.quantity.per] + paid


def _analyse(reading: Reading, question: Sequence[Word], proofs: Sequence[Proof]) -> Story:
    asked = reading.question
    anchor = find_anchor(asked, question, [proof.quantity for proof in proofs])
    known: list[Known] = []
    for position, proof in enumerate(proofs):
        quantity = proof.quantity
        role = anchor_role(anchor, quantity)
        known.append(
            Known(
                proof,
                position,
                _time(quantity, known),
                role,
                action(quantity, role),
                subject_match=_subject_match(anchor, role),
                in_question=quantity.sentence == reading.problem.question,
                has_each=proof.value == 1,
            )
        )
    implied, maps = find_maps(asked, known)
    maps = judge_relevance(asked, anchor, known, implied, maps)
    asked_time = _time(asked, known)
    _relate_to_question(asked, asked_time, anchor, known)
    return Story(reading, question, anchor, asked_time, known, implied, maps)


def _relate_to_question(
    asked: Quantity, asked_time: int, anchor: Anchor, known: Sequence[Known]
) -> None:
    """Action is what a quantity does to the asked amount, which its verb does not always say."""
    direct = [one for one in known if one.relevance is Relevance.DIRECT]
    for one in direct:
        if _is_the_asked_event(one.quantity, asked):
            one.action = VerbClass.POSITIVE
        elif one.anchor_role is None and anchor.names and not matching.is_event(asked):
            # The story has no other amount to go on, so this one must bear on the anchor's.
            one.action = action(one.quantity, Role.NMOD)
    if len(direct) != 2:
        return
    smaller, larger = sorted(direct, key=lambda one: one.value)
    if asked.comparison in _DIFFERENCES:
        larger.action, smaller.action = VerbClass.STATIVE, VerbClass.NEGATIVE
        larger.time = smaller.time = asked_time
    elif _is_whole(larger.quantity, asked):
        larger.action = VerbClass.STATIVE
        larger.time = max(asked_time, smaller.time, larger.time) + 1


def _is_the_asked_event(quantity: Quantity, asked: Quantity) -> bool:
    """Eating takes from what one has, but adds to what one has eaten."""
    if asked.action is Action.PAY and matching.is_outlay(quantity):
        return True
    if quantity.per != asked.per or quantity.comparison or not matching.is_event(asked):
        return False
    ingredient = asked.action is Action.MAKE and quantity.verb in WORDS["using"]
    return ingredient or matching.verb_entails(quantity, asked)


def _is_whole(quantity: Quantity, asked: Quantity) -> bool:
    """Whether this is a stated total of which a part is asked: a state that follows its parts."""
    return Mark.TOTAL in quantity.marks and not asked.marks & {Mark.TOTAL, Mark.LEFT}


def _time(quantity: Quantity, earlier: Sequence[Known]) -> int:
    """Tense and aspect, except where the text says outright that an amount is first or last."""
    if quantity.stage is Stage.START and Mark.FURTHER not in quantity.marks:
        return _START_TIME
    ends = quantity.stage is Stage.END or Mark.LEFT in quantity.marks
    if ends and quantity.verb_class is VerbClass.STATIVE:
        changes = (known.time + 1 for known in earlier if known.quantity.stage is not Stage.END)
        return max([quantity.time, *changes])
    return quantity.time


def _subject_match(anchor: Anchor, role: Role | None) -> float:
    if not anchor.names:
        return QUASI_MATCH
    return {Role.NSUBJ: EXACT_MATCH, None: UNMATCH}.get(role, QUASI_MATCH)
