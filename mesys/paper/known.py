"""A known quantity with the properties that section 2.1 gives it."""

from dataclasses import dataclass
from enum import IntEnum
from fractions import Fraction

from mesys.logic.proof import Proof
from mesys.meaning.quantity import Quantity, VerbClass
from mesys.paper.anchor import Role

EXACT_MATCH, QUASI_MATCH, UNMATCH = 1.0, 0.5, 0.0


class Relevance(IntEnum):
    UNRELATED = 0
    INDIRECT = 1
    DIRECT = 2


@dataclass(eq=False)
class Known:
    """A known quantity q_i. `analyse` fills in the properties, and nothing changes them after."""

    proof: Proof
    position: int
    time: int
    anchor_role: Role | None
    action: VerbClass
    entity_matches: bool = False
    entity_entails: bool = False
    subject_match: float = UNMATCH
    in_question: bool = False
    #: Whether it is the one thing that a rate is per: "each box", "an hour".
    has_each: bool = False
    is_mapped: bool = False
    relevance: Relevance = Relevance.UNRELATED

    @property
    def quantity(self) -> Quantity:
        return self.proof.quantity

    @property
    def value(self) -> Fraction:
        return self.proof.value


#: Two quantities of which one maps to the other.
Link = tuple[Known, Known]
