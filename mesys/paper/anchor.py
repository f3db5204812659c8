"""Anchor, Anchor-Role and Action (section 2.1): whose amount is asked, and what happens to it."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum

from mesys.language.lexicon import is_person
from mesys.meaning.quantity import Action, Comparison, Mark, Quantity, VerbClass, Word
from mesys.paper import matching
from mesys.paper.words import WORDS

_OPPOSITE = {VerbClass.POSITIVE: VerbClass.NEGATIVE, VerbClass.NEGATIVE: VerbClass.POSITIVE}
_COMPARED = {Comparison.MORE: VerbClass.POSITIVE, Comparison.LESS: VerbClass.NEGATIVE}
#: Nothing passes between two parties, so the effect is the same whoever does it.
_ONE_SIDED = frozenset({Action.LOSE, Action.MAKE, Action.ARRIVE, Action.LEAVE})
#: Wording that points back at an amount already in the story.
_POINTING_BACK = frozenset({Mark.PARTITIVE, Mark.DEFINITE, Mark.ELIDED, Mark.FURTHER})


class Role(StrEnum):
    NSUBJ = "nsubj"
    OBJ = "obj"
    NMOD = "nmod"


@dataclass(frozen=True)
class Anchor:
    """The holder that the question asks about. With no names it is the paper's Unknown."""

    names: frozenset[str] = frozenset()
    is_subject: bool = False
    #: Whom the question or the story compares the holder with.
    rivals: frozenset[str] = frozenset()

    @property
    def is_person(self) -> bool:
        return any(map(is_person, self.names))


def find_anchor(asked: Quantity, question: Sequence[Word], given: Sequence[Quantity]) -> Anchor:
    names = frozenset(asked.subject) - {asked.entity, asked.per}
    if any(word.text.lower() in WORDS["plural_pronouns"] for word in question):
        return Anchor(is_subject=True)
    if names:
        rivals = set(asked.reference.subject if asked.reference else ())
        for quantity in given:
            if quantity.reference:
                sides = {*quantity.subject, *quantity.reference.subject}
                rivals |= sides if sides & names else set()
        return Anchor(names, True, frozenset(rivals))
    if asked.per:
        # "How many does each friend get?" is about whoever shares among the friends.
        sharers = (q.subject for q in given if q.counted == asked.per and q.role != "subject")
        return Anchor(frozenset(filter(is_person, next(sharers, ()))), bool(asked.subject))
    if asked.verb_class is not VerbClass.STATIVE:
        return Anchor(is_subject=True)  # a passive: "How many were picked?"
    return Anchor(frozenset([asked.place] if asked.place else []))


def anchor_role(anchor: Anchor, quantity: Quantity) -> Role | None:
    """The role that the anchor has, or is understood to have, in the quantity's clause."""
    names = anchor.names
    if not names.isdisjoint(quantity.subject):
        return Role.NSUBJ
    compared = quantity.reference.subject if quantity.reference else ()
    if quantity.object in names or not names.isdisjoint(compared):
        return Role.OBJ
    if quantity.place in names or any(name.lower() in quantity.cues.who for name in names):
        return Role.NMOD
    if not anchor.rivals.isdisjoint(quantity.subject):
        return Role.NMOD
    changes = quantity.verb_class is not VerbClass.STATIVE
    someone_else = any(map(is_person, quantity.subject)) and quantity.role != "subject"
    if anchor.is_person:
        understood = not someone_else or (changes and bool(quantity.marks & _POINTING_BACK))
    elif names:
        understood = quantity.place is None and (changes or not someone_else)
    else:
        understood = changes and not anchor.is_subject
    return Role.NMOD if understood else None


def action(quantity: Quantity, role: Role | None) -> VerbClass:
    """What happens to the anchor's amount. Having more than another counts as positive."""
    effect = quantity.verb_class
    if quantity.comparison:
        effect = _COMPARED.get(quantity.comparison, VerbClass.STATIVE)
    elif matching.is_outlay(quantity):
        return VerbClass.POSITIVE if role is Role.OBJ else VerbClass.NEGATIVE
    elif quantity.action is Action.PUT and quantity.from_source and role is Role.NMOD:
        return VerbClass.NEGATIVE
    elif quantity.action is Action.PUT and quantity.marks & {Mark.FURTHER, Mark.PASSIVE}:
        return VerbClass.POSITIVE
    elif quantity.action in _ONE_SIDED:
        return effect
    elif not quantity.subject and quantity.action not in (Action.PUT, Action.TAKE):
        return effect  # "4 are sold": the one who is left unsaid is the holder
    return effect if role in (None, Role.NSUBJ) else _OPPOSITE.get(effect, effect)
