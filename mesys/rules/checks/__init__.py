"""Reasons to decline a problem: those that are nearly certain, and the weaker signs."""

from mesys.logic.proof import Proof
from mesys.meaning.quantity import Reading
from mesys.refusal import Refusal
from mesys.rules.checks import beyond, gaps, impossible, strangers, vagueness
from mesys.rules.checks.finding import CAUSES, Finding
from mesys.rules.topics.page import page_of

__all__ = ["CAUSES", "objection", "suspicions"]

#: In the order in which their causes are worth telling.
_CHECKS = (beyond.check, impossible.check, vagueness.check, strangers.check, gaps.check)
_latest: list[tuple[Reading, Proof | None, list[Finding]]] = []


def objection(reading: Reading, proof: Proof | None) -> Refusal | None:
    """Why no answer may be given, where that is nearly certain. `proof` is the best one found."""
    return next((found.refusal for found in _findings(reading, proof) if found.certain), None)


def suspicions(reading: Reading, proof: Proof | None) -> list[Refusal]:
    """Every sign that the problem has no answer, one for each cause, the certain ones first."""
    by_cause: dict[str, Refusal] = {}
    for found in sorted(_findings(reading, proof), key=lambda found: not found.certain):
        by_cause.setdefault(found.refusal.cause, found.refusal)
    return list(by_cause.values())


def _findings(reading: Reading, proof: Proof | None) -> list[Finding]:
    """Both questions are asked of one proof in turn, so the last findings are kept."""
    for last_reading, last_proof, found in _latest:
        if last_reading is reading and last_proof is proof:
            return found
    checks = _CHECKS if reading.words else ()
    found = [one for check in checks for one in check(page_of(reading), proof)]
    _latest[:] = [(reading, proof, found)]
    return found
