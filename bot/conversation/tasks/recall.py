"""Finds the proof behind a logged answer again: proofs are not stored, but solving repeats."""

from dataclasses import replace
from functools import lru_cache

from bot.messages import Json
from mesys.selection.decision import Decision
from mesys.solver import default_solver


@lru_cache(maxsize=16)
def decisions(text: str) -> tuple[Decision, ...]:
    return default_solver().work_out(text)[1]  # Unlike `decide`, it never raises.


def recall(payload: Json) -> list[Decision] | None:
    """The decisions for the questions that were answered, each with the proof that was shown.

    None if the solver has changed since, and no longer finds one of those proofs.
    """
    logged, now = payload["equations"], decisions(payload["text"])
    if len(logged) != len(now):
        return None
    found = []
    for equation, decision in zip(logged, now, strict=True):
        if equation is None:
            continue
        proofs = [*filter(None, [decision.proof]), *decision.rivals]
        shown = next((proof for proof in proofs if proof.equation() == equation), None)
        if shown is None:
            return None
        rivals = tuple(proof for proof in proofs if proof is not shown)
        found.append(replace(decision, proof=shown, refusal=None, rivals=rivals))
    return found or None
