"""What the solver concluded about one question, before it is put into words."""

from dataclasses import dataclass

from mesys.logic.proof import Proof
from mesys.meaning.quantity import Reading
from mesys.refusal import Refusal


@dataclass(frozen=True, kw_only=True)
class Decision:
    """Exactly one of `proof` and `refusal` is filled."""

    #: None for bare arithmetic, and for a message refused before it was read.
    reading: Reading | None = None
    proof: Proof | None = None
    refusal: Refusal | None = None
    confidence: float = 0.0
    #: False when the proof is only a best guess.
    sure: bool = False
    #: Derivations of other values that lost, the likeliest first.
    rivals: tuple[Proof, ...] = ()
